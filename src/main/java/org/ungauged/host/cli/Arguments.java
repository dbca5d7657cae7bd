package org.ungauged.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.host.files.Layers;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/** Turns {@code --name=value} options into the inputs of a process: files are read, and the rest stays as typed. */
final class Arguments {
    private final List<Slot> declared;
    private final Map<String, List<String>> typed = new LinkedHashMap<>();

    Arguments(Entry process, List<String> options) {
        declared = process.inputs();
        Deque<String> rest = new ArrayDeque<>(options);
        while (!rest.isEmpty()) {
            String option = rest.remove();
            if (!option.startsWith("--")) {
                throw new InputException(
                        "%s is not an option; give each input as --name=value, and put no spaces in a list", option);
            }
            String name = StringUtils.substringBefore(option.substring(2), '=');
            Optional<Slot> slot = slot(name);
            String value = option.contains("=") ? StringUtils.substringAfter(option, '=') : detachedValue(slot, rest);
            // A script can pass the same --crs to every process, whether that one needs it or not.
            if (slot.isPresent() || !name.equals("crs")) {
                typed.computeIfAbsent(slot.map(Slot::key).orElse(name), key -> new ArrayList<>())
                        .add(value);
            }
        }
    }

    /** So that --return-period finds returnPeriod. */
    private Optional<Slot> slot(String name) {
        return declared.stream()
                .filter(slot -> slot.key().equalsIgnoreCase(name.replace("-", "")))
                .findFirst();
    }

    private static String detachedValue(Optional<Slot> slot, Deque<String> rest) {
        if (!rest.isEmpty() && !rest.element().startsWith("--")) {
            return rest.remove();
        }
        return slot.map(Slot::kind).orElse(Kind.TEXT) == Kind.FLAG ? "true" : "";
    }

    /** Unknown, missing and doubled inputs are left for the factory to refuse, in the words that it uses over WPS. */
    Map<String, Object> read(Consumer<String> task) {
        Map<String, Object> inputs = new LinkedHashMap<>();
        typed.forEach((name, texts) -> {
            Optional<Slot> slot = slot(name);
            List<?> values = texts;
            if (slot.isPresent() && slot.get().kind().isFile()) {
                task.accept("Reading " + name);
                values = files(slot.get(), texts);
            }
            boolean single = values.size() == 1 && !slot.map(Slot::repeatable).orElse(false);
            inputs.put(name, single ? values.get(0) : values);
        });
        return inputs;
    }

    private static List<Object> files(Slot slot, List<String> texts) {
        try {
            return texts.stream()
                    .flatMap(text -> slot.repeatable() && !Files.exists(path(text))
                            ? Stream.of(text.split(",", -1))
                            : Stream.of(text))
                    .map(text -> file(slot, text))
                    .toList();
        } catch (InputException e) {
            throw e.in(slot.key());
        }
    }

    private static Object file(Slot slot, String text) {
        if (text.isBlank()) {
            throw new InputException("the value is empty; name a file");
        }
        return switch (slot.kind()) {
            case FEATURES -> Layers.readInput(path(text), slot.key());
            case RASTER -> Layers.readRaster(path(text));
            default -> document(path(text));
        };
    }

    private static String document(Path file) {
        if (!Files.exists(file)) {
            throw new InputException("%s does not exist; check the path", file);
        }
        try {
            long size = Files.size(file);
            if (size > Limits.DOCUMENT.most()) {
                throw Limits.DOCUMENT.exceeded();
            }
            Memory.check(2.0 * size);
            return StringUtils.removeStart(Files.readString(file), '\uFEFF');
        } catch (IOException e) {
            throw new InputException(e, "%s cannot be read as text in UTF-8; name a file that a run wrote", file);
        }
    }

    /** A shell does not expand the tilde in {@code --gauges=~/g.csv}. */
    static Path path(String text) {
        try {
            return Path.of(text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text);
        } catch (InvalidPathException e) {
            throw new InputException(
                    e, "%s is not a path that Java can use here; set a UTF-8 locale, or rename the file", text);
        }
    }
}
