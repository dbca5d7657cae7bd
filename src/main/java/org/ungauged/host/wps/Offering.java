package org.ungauged.host.wps;

import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;

/** A process as its factory declares it. Inputs and outputs keep their declared order. */
record Offering(
        Name name,
        String title,
        String description,
        Map<String, Parameter<?>> inputs,
        Map<String, Parameter<?>> outputs) {
    Offering {
        // A type that cannot travel should stop the server from starting, not surprise its first user.
        inputs.values().forEach(Kind::of);
        if (outputs.values().stream().map(Kind::of).toList().contains(Kind.BOX)) {
            throw new IllegalArgumentException(name + " gives a bounding box, which has no format here");
        }
    }

    String identifier() {
        return name.getURI();
    }

    String firstOutput() {
        return outputs.keySet().iterator().next();
    }

    Parameter<?> output(String id) {
        Parameter<?> output = outputs.get(id);
        if (output == null) {
            throw WpsException.invalid(
                    id, identifier() + " has no output " + id + "; it has " + String.join(", ", outputs.keySet()));
        }
        return output;
    }

    /** Writes the identifier, title and abstract into the open element. */
    XmlWriter brief(XmlWriter xml) {
        return xml.leaf("ows:Identifier", identifier()).leaf("ows:Title", title).leaf("ows:Abstract", description);
    }
}
