package org.ungauged.host.wps;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** The attributes of a part of an Execute request, which mean the same in XML and in a URL. */
record Attributes(Function<String, Optional<String>> lookup) {
    static Attributes of(Element element) {
        return new Attributes(name -> Xml.attribute(element, name));
    }

    @Nullable
    String get(String name) {
        return lookup.apply(name).orElse(null);
    }

    boolean flag(String name) {
        String value = lookup.apply(name).orElse("false");
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw WpsException.invalid(name, name + " is " + value + "; give true or false");
        };
    }

    boolean base64() {
        String encoding = lookup.apply("encoding").orElse("UTF-8");
        return switch (encoding.toLowerCase(Locale.ROOT)) {
            case "base64" -> true;
            case "utf-8" -> false;
            default -> throw WpsException.invalid("encoding", "encoding is " + encoding + "; give UTF-8 or base64");
        };
    }

    ExecuteRequest.Literal literal(String id, String text) {
        refuseUnit(id);
        return new ExecuteRequest.Literal(text.strip());
    }

    ExecuteRequest.Output output(String id) {
        refuseUnit(id);
        return new ExecuteRequest.Output(id, get("mimeType"), base64(), flag("asReference"));
    }

    ExecuteRequest.Form form(List<ExecuteRequest.Output> outputs, boolean raw) {
        return new ExecuteRequest.Form(outputs, raw, flag("storeExecuteResponse"), flag("status"), flag("lineage"));
    }

    private void refuseUnit(String id) {
        if (get("uom") != null) {
            throw WpsException.invalid(
                    id, "Units are not converted; leave out uom and use the unit described for " + id);
        }
    }
}
