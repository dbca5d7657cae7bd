package org.ungauged.host.cli;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.jspecify.annotations.Nullable;

/** An input or output of a process, in the words that the help and the reference page share. */
record Slot(Parameter<?> parameter) {
    private static final String FIT_KEY = "fit";

    String key() {
        return parameter.key;
    }

    Kind kind() {
        return Kind.of(parameter);
    }

    boolean repeatable() {
        return parameter.maxOccurs != 1;
    }

    /** Whether a run needs it, unless perhaps it has a model. */
    boolean needed() {
        return parameter.sample == null && (parameter.required || "required".equals(parameter.metadata.get(FIT_KEY)));
    }

    /** With a full stop. */
    String description() {
        String text = Objects.toString(parameter.description, "").strip();
        return text.isEmpty() || text.endsWith(".") ? text : text + ".";
    }

    /** What it holds and within what bounds, such as "number, 0.5 to 0.999". */
    String type() {
        String noun =
                switch (kind()) {
                    case CHOICE ->
                        Stream.of(parameter.type.getEnumConstants())
                                .map(Object::toString)
                                .collect(Collectors.joining(", ", "one of ", ""));
                    case DOCUMENT -> documentExtension().toUpperCase(Locale.ROOT);
                    default -> kind().noun();
                };
        Object least = parameter.metadata.get(Parameter.MIN);
        Object most = parameter.metadata.get(Parameter.MAX);
        if (least != null && most != null) {
            noun += ", " + plain(least) + " to " + plain(most);
        } else if (least != null || most != null) {
            noun += least != null ? ", at least " + plain(least) : ", at most " + plain(most);
        }
        return repeatable() ? noun + "; repeatable" : noun;
    }

    Optional<String> defaultValue() {
        return Optional.ofNullable(parameter.sample).map(Slot::plain);
    }

    /** When it has to be given and when it is ignored; empty for an input that is simply optional. */
    Optional<String> need() {
        Object fit = parameter.metadata.get(FIT_KEY);
        if (needed()) {
            return Optional.of(fit == null ? "required" : "required unless a model is given");
        }
        return fit == null ? Optional.empty() : Optional.of("ignored with a model");
    }

    /** The extension of the file that holds an output; empty for a value that is printed instead. */
    Optional<String> extension(FeatureFormat format) {
        return switch (kind()) {
            case FEATURES -> Optional.of(format.extension());
            case RASTER -> Optional.of("tif");
            case DOCUMENT -> Optional.of(documentExtension());
            default -> Optional.empty();
        };
    }

    private String documentExtension() {
        return String.valueOf(parameter.metadata.get(Kind.DOCUMENT_KEY));
    }

    private static String plain(@Nullable Object value) {
        return value instanceof Number number && Double.isFinite(number.doubleValue())
                ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
