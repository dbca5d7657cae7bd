package org.ungauged.host.cli;

import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.ProcessFactory;

/** One process of a catalog. */
record Entry(ProcessFactory factory, Name name) {
    String shortName() {
        return name.getLocalPart();
    }

    String fullName() {
        return name.getURI();
    }

    String title() {
        return String.valueOf(factory.getTitle(name));
    }

    String description() {
        return String.valueOf(factory.getDescription(name));
    }

    List<Slot> inputs() {
        return slots(factory.getParameterInfo(name));
    }

    List<Slot> outputs() {
        return slots(factory.getResultInfo(name, null));
    }

    Map<String, Object> execute(Map<String, Object> inputs, ProgressListener listener) {
        return factory.create(name).execute(inputs, listener);
    }

    private static List<Slot> slots(Map<String, Parameter<?>> parameters) {
        return parameters.values().stream().map(Slot::new).toList();
    }
}
