package org.ungauged.host.wps;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.data.Parameter;
import org.ungauged.host.wps.ExecuteRequest.Box;
import org.ungauged.host.wps.ExecuteRequest.Complex;
import org.ungauged.host.wps.ExecuteRequest.Content;
import org.ungauged.host.wps.ExecuteRequest.Input;
import org.ungauged.host.wps.ExecuteRequest.Output;
import org.ungauged.host.wps.ExecuteRequest.Reference;
import org.ungauged.host.wps.ExecuteRequest.Value;

/** Reads an Execute request from a URL, where a list looks like {@code id=value@attribute=value;id=value}. */
final class ExecuteKvp {
    private static final List<String> ATTRIBUTES =
            List.of("mimeType", "encoding", "schema", "uom", "dataType", "href", "method", "asReference");

    private record Item(String id, String value, Attributes attributes) {}

    private ExecuteKvp() {}

    static ExecuteRequest parse(Kvp query, Offerings offerings) {
        Offering process = offerings.get(query.require("identifier"));
        List<Input> inputs = items(query, "DataInputs").stream()
                .map(item -> new Input(item.id(), value(item, process)))
                .toList();
        List<Output> raw = outputs(query, "RawDataOutput");
        List<Output> document = outputs(query, "ResponseDocument");
        if (!raw.isEmpty() && !document.isEmpty()) {
            throw WpsException.invalid("RawDataOutput", "Give RawDataOutput or ResponseDocument, not both");
        }
        var options = new Attributes(query::get);
        return new ExecuteRequest(
                process, inputs, raw.isEmpty() ? options.form(document, false) : options.form(raw, true));
    }

    private static List<Output> outputs(Kvp query, String key) {
        return items(query, key).stream()
                .map(item -> item.attributes().output(item.id()))
                .toList();
    }

    private static Value value(Item item, Offering process) {
        Attributes attributes = item.attributes();
        String href = attributes.get("href");
        if (href != null) {
            return new Reference(href, null, attributes.get("mimeType"));
        }
        Parameter<?> parameter = process.inputs().get(item.id());
        return switch (parameter == null ? Kind.LITERAL : Kind.of(parameter)) {
            case LITERAL -> attributes.literal(item.id(), item.value());
            case BOX -> box(item.id(), item.value());
            case FEATURES, RASTER ->
                new Complex(new Content(null, item.value()), attributes.get("mimeType"), attributes.base64());
        };
    }

    /** Two corners, then perhaps a CRS and the number of dimensions. */
    static Box box(String id, String text) {
        String[] parts = text.split(",", -1);
        if (parts.length < 4 || parts.length > 6 || (parts.length == 6 && !parts[5].equals("2"))) {
            throw WpsException.invalid(id, id + " is " + text + "; give a box as west,south,east,north,CRS");
        }
        return new Box(parts[0] + " " + parts[1], parts[2] + " " + parts[3], parts.length > 4 ? parts[4] : null);
    }

    private static List<Item> items(Kvp query, String key) {
        String encoded = query.encoded(key).orElse("");
        // The standard encodes each value and leaves the separators; most HTTP libraries encode the list as a whole.
        boolean whole = !encoded.contains("=");
        Function<String, String> decode = whole ? Function.identity() : Kvp::decode;
        return Stream.of(StringUtils.split(whole ? Kvp.decode(encoded) : encoded, ';'))
                .map(item -> item(item, decode))
                .toList();
    }

    private static Item item(String text, Function<String, String> decode) {
        String[] fields = text.split("@", -1);
        String id = decode.apply(StringUtils.substringBefore(fields[0], '=')).strip();
        var attributes = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 1; i < fields.length; i++) {
            String name =
                    decode.apply(StringUtils.substringBefore(fields[i], '=')).replaceFirst("^xlink:", "");
            if (ATTRIBUTES.stream().noneMatch(name::equalsIgnoreCase)) {
                throw WpsException.invalid(
                        id, id + " has the unknown attribute " + name + "; in a value, write @ as %40");
            }
            attributes.put(name, decode.apply(StringUtils.substringAfter(fields[i], '=')));
        }
        String value = decode.apply(StringUtils.substringAfter(fields[0], '='));
        return new Item(id, value, new Attributes(name -> Optional.ofNullable(attributes.get(name))));
    }
}
