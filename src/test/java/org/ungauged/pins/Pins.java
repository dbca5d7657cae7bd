package org.ungauged.pins;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A file of what some runs gave in the release that first had them. Whether that is right is for the tests of each
 * method. Whatever is pinned must still be there, and anything may be added.
 *
 * <p>A line is {@code run/output part=digest part=digest,digest}, or {@code run/output run/output} where it repeats an
 * earlier one. A digest {@code 7fk2@…} is of the JSON keys on the line {@code @7fk2}.
 *
 * <p>With {@code -Dpins=flood-map,TopKriging} only those runs are made. With {@code -Dregenerate} an output that has no
 * line gets one; no line is ever rewritten.
 */
public final class Pins {
    private static final Path FOLDER = Path.of("src/test/resources/pins");
    private static final List<String> NO_KEYS = List.of("");

    private static final double TOLERANCE = 1e-7;
    // With Java's portable exp and log in place of those for x86, the documents' columns moved by up to 2e-3.
    private static final double ROUGH_TOLERANCE = 1e-2;
    private static final int PINNED_ARITHMETIC = -870522991;

    private final Path file;
    private final boolean rough;
    private final Map<String, String> lines = new LinkedHashMap<>();

    Pins(Path file, boolean rough) throws IOException {
        this.file = file;
        this.rough = rough;
        for (String line : Files.readAllLines(file)) {
            if (!line.startsWith("#")) {
                String[] halves = line.split(" ", 2);
                lines.put(halves[0], lines.getOrDefault(halves[1], halves[1]));
            }
        }
    }

    /**
     * Of the documents in wps-config, which fit anew. A likelihood is flat near its top, so other last digits of exp and
     * log move a fit, and a rejected candidate's parameters by much. On a machine with such digits, tables and rasters
     * are compared roughly, and the parts of other outputs need only be there.
     */
    public static Pins ofDocuments() throws IOException {
        return new Pins(FOLDER.resolve("documents.txt"), arithmetic() != PINNED_ARITHMETIC);
    }

    /** Of the stored models, which give the same numbers on any machine. */
    public static Pins ofModels() throws IOException {
        return new Pins(FOLDER.resolve("models.txt"), false);
    }

    private static int arithmetic() {
        return Arrays.hashCode(new Random(1)
                .doubles(5000, 0, 20)
                .flatMap(x -> DoubleStream.of(
                        Math.exp(-x),
                        Math.log(x),
                        Math.log1p(x),
                        Math.expm1(x),
                        Math.pow(x, 0.37),
                        Math.sin(x),
                        Math.cos(x)))
                .toArray());
    }

    public boolean isRough() {
        return rough;
    }

    /** Skips the test if {@code -Dpins} names other runs. A name also stands for the runs {@code name.variant}. */
    public static void assumeChosen(String run) throws IOException {
        String chosen = System.getProperty("pins", "");
        if (chosen.isEmpty() || Boolean.getBoolean("regenerate")) {
            return;
        }
        List<String> names = List.of(chosen.split(","));
        List<String> known = new ArrayList<>(ofDocuments().lines.keySet());
        known.addAll(ofModels().lines.keySet());
        assertThat(names)
                .as("-Dpins takes the names of runs in %s", FOLDER)
                .allMatch(name -> known.stream().anyMatch(label -> isOf(name, label)));
        assumeTrue(names.stream().anyMatch(name -> isOf(name, run + "/")));
    }

    private static boolean isOf(String name, String label) {
        return label.startsWith(name + "/") || label.startsWith(name + ".");
    }

    public void check(String run, Map<String, Parts> outputs) throws IOException {
        if (Boolean.getBoolean("regenerate")) {
            add(run, outputs);
        }
        List<String> faults = faults(run, outputs);
        if (!faults.isEmpty()) {
            throw new AssertionError(run + " differs from " + file + ":\n" + String.join("\n", faults));
        }
    }

    List<String> faults(String run, Map<String, Parts> outputs) {
        List<String> labels = lines.keySet().stream()
                .filter(label -> label.startsWith(run + "/"))
                .toList();
        if (labels.isEmpty()) {
            return List.of("it has no pins; add them with -Dregenerate");
        }
        List<String> faults = new ArrayList<>();
        for (String label : labels) {
            Parts parts = outputs.get(label.substring(run.length() + 1));
            List<String> found = parts == null ? List.of("is gone") : faults(lines.get(label), parts);
            if (!found.isEmpty()) {
                faults.add(label + ": " + String.join("; ", found));
            }
        }
        return faults;
    }

    private List<String> faults(String line, Parts parts) {
        List<String> faults = new ArrayList<>();
        for (String entry : line.split(" ")) {
            String name = entry.substring(0, entry.indexOf('='));
            String[] pins = entry.substring(name.length() + 1).split(",");
            List<Digest> now = parts.named().getOrDefault(name, List.of());
            for (int i = 0; i < pins.length; i++) {
                String fault = fault(pins[i], now, rough && parts.isText());
                if (!fault.isEmpty()) {
                    faults.add(name + (pins.length > 1 ? " (released member " + (i + 1) + ") " : " ") + fault);
                }
            }
        }
        return faults;
    }

    private String fault(String pin, List<Digest> now, boolean keysSuffice) {
        int at = pin.indexOf('@');
        List<String> keys =
                at < 0 ? NO_KEYS : List.of(lines.get("@" + pin.substring(0, at)).split(" ", -1));
        double nearest = now.stream()
                .mapToDouble(digest -> Digest.distance(pin.substring(at + 1), digest.text(keys)))
                .min()
                .orElse(Double.NaN);
        if (Double.isNaN(nearest)) {
            return "is gone";
        }
        if (Double.isFinite(nearest) && !keysSuffice) {
            double tolerance = rough ? ROUGH_TOLERANCE : TOLERANCE;
            return nearest <= tolerance ? "" : String.format(Locale.ROOT, "moved by about %.0e", nearest);
        }
        List<String> lost = keys.stream()
                .filter(key -> now.stream().noneMatch(digest -> digest.keys().contains(key)))
                .toList();
        if (!lost.isEmpty()) {
            return "has lost the keys " + lost;
        }
        return keysSuffice ? "" : "differs in text, count or gaps";
    }

    void add(String run, Map<String, Parts> outputs) throws IOException {
        for (var output : outputs.entrySet()) {
            String label = run + "/" + output.getKey();
            if (lines.containsKey(label) || output.getValue().named().isEmpty()) {
                continue;
            }
            assertThat(rough)
                    .as("%s must be pinned on a machine with the others' arithmetic", label)
                    .isFalse();
            List<String> entries = new ArrayList<>();
            for (var part : output.getValue().named().entrySet()) {
                List<String> pins = new ArrayList<>();
                for (Digest digest : part.getValue()) {
                    pins.add(listed(digest.keys()) + digest.text(digest.keys()));
                }
                entries.add(pins.stream().distinct().collect(Collectors.joining(",", part.getKey() + "=", "")));
            }
            append(label, String.join(" ", entries));
        }
    }

    /** Many parts have the same keys, so each list of them is written once. */
    private String listed(Collection<String> keys) throws IOException {
        if (List.copyOf(keys).equals(NO_KEYS)) {
            return "";
        }
        String text = String.join(" ", keys);
        String id = Digest.brief(text.hashCode());
        if (!lines.containsKey("@" + id)) {
            append("@" + id, text);
        }
        assertThat(lines.get("@" + id)).as("two lists of keys with one hash").isEqualTo(text);
        return id + "@";
    }

    private void append(String label, String text) throws IOException {
        String written = lines.keySet().stream()
                .filter(earlier -> lines.get(earlier).equals(text))
                .findFirst()
                .orElse(text);
        Files.writeString(file, label + " " + written + "\n", APPEND);
        lines.put(label, text);
    }
}
