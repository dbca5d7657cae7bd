package org.ungauged.host.files;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;

/** Picks from a file of several layers, and never takes the first for want of a choice. */
final class LayerChoice {
    private LayerChoice() {}

    static String among(Set<String> layers, @Nullable String chosen, String name) {
        String first = layers.iterator().next();
        if (chosen == null && layers.size() > 1) {
            throw new InputException(
                    "%s holds the layers %s; choose one, as in %s#%s", name, Notices.names(layers), name, first);
        }
        String wanted = chosen == null ? first : chosen;
        return layers.stream()
                .filter(wanted::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() ->
                        new InputException("%s has no layer %s; choose from %s", name, wanted, Notices.names(layers)));
    }
}
