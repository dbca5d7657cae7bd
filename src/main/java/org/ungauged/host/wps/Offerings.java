package org.ungauged.host.wps;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.ProcessFactory;

/** A factory's processes, by their WPS identifiers. */
final class Offerings {
    private final ProcessFactory factory;
    private final Map<String, Offering> byIdentifier = new TreeMap<>();

    Offerings(ProcessFactory factory) {
        this.factory = factory;
        for (Name name : factory.getNames()) {
            var offering = new Offering(
                    name,
                    Objects.toString(factory.getTitle(name), name.getLocalPart()),
                    Objects.toString(factory.getDescription(name), ""),
                    factory.getParameterInfo(name),
                    factory.getResultInfo(name, Map.of()));
            byIdentifier.put(offering.identifier(), offering);
        }
    }

    String title() {
        return factory.getTitle().toString();
    }

    List<Offering> all() {
        return List.copyOf(byIdentifier.values());
    }

    Offering get(String identifier) {
        Offering offering = byIdentifier.get(identifier);
        if (offering == null) {
            throw new WpsException("Unknown process " + identifier);
        }
        return offering;
    }

    Map<String, Object> execute(Offering process, Map<String, Object> inputs, ProgressListener listener) {
        return factory.create(process.name()).execute(inputs, listener);
    }
}
