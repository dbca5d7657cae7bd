package org.ungauged.host.wps;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.w3c.dom.Element;

/** An Execute request, whether it came by GET or POST. Its inputs are still as the client wrote them. */
record ExecuteRequest(Offering process, List<Input> inputs, Form form) {
    ExecuteRequest {
        inputs.stream()
                .collect(Collectors.groupingBy(Input::id, Collectors.counting()))
                .forEach((id, times) -> Limits.VALUES.check(id, times.doubleValue()));
        // Known before the run, so that nobody waits for a result that cannot be sent.
        form.outputs().forEach(output -> output.format(process));
    }

    record Input(String id, Value value) {}

    sealed interface Value {}

    record Literal(String text) implements Value {}

    /** Corners as numbers between spaces. */
    record Box(String lower, String upper, @Nullable String crs) implements Value {
        ReferencedEnvelope envelope() {
            return SrsName.envelope(lower, upper, crs);
        }
    }

    record Complex(Content content, @Nullable String mimeType, boolean base64) implements Value {}

    /** A URL, with a body if it is to be posted. */
    record Reference(
            String href, @Nullable Content body, @Nullable String mimeType) implements Value {}

    /** What an element holds: another element or, failing that, text. */
    record Content(@Nullable Element element, String text) {
        Element asXml() {
            return element != null ? element : Xml.parse(text);
        }
    }

    record Output(String id, @Nullable String mimeType, boolean base64, boolean asReference) {
        private static final Set<String> TEXT_TYPES = Set.of("text/plain", "application/json");

        /** The format asked for; none for a literal. */
        Optional<Format> format(Offering process) {
            Kind kind = Kind.of(process.output(id));
            if (!kind.isLayer()) {
                if (mimeType != null && !TEXT_TYPES.contains(Format.essence(mimeType))) {
                    throw WpsException.invalid(id, "Output " + id + " is text; it cannot be had as " + mimeType);
                }
                return Optional.empty();
            }
            try {
                return Optional.of(Format.choose(Format.writable(kind), mimeType));
            } catch (InputException e) {
                throw WpsException.invalid(id, "Output " + id + ": " + e.getMessage());
            }
        }
    }

    /** How to answer. No outputs means all of them. */
    record Form(List<Output> outputs, boolean raw, boolean store, boolean status, boolean lineage) {
        static final Form DEFAULT = new Form(List.of(), false, false, false, false);

        Form {
            if (status && !store) {
                throw WpsException.invalid("status", "status=true needs storeExecuteResponse=true");
            }
            if (raw && (store || outputs.size() != 1 || outputs.get(0).asReference())) {
                throw WpsException.invalid(
                        "RawDataOutput", "RawDataOutput gives one output at once; for more, use a ResponseDocument");
            }
        }
    }

    /** The outputs to send, if the process gives them. */
    List<Output> outputs() {
        return form.outputs().isEmpty()
                ? process.outputs().keySet().stream()
                        .map(id -> new Output(id, null, false, false))
                        .toList()
                : form.outputs();
    }
}
