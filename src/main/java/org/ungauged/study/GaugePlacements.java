package org.ungauged.study;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;

/**
 * The rivers of one run, and the networks on which it has placed its gauges. A fit and its estimates are given the same
 * one, so that no network is built twice. It is for one thread, and no model keeps it.
 */
public final class GaugePlacements {
    final @Nullable Layer rivers;
    final Map<Layer, GaugedNetwork> networks = new HashMap<>();

    public GaugePlacements(@Nullable Layer rivers) {
        this.rivers = rivers;
    }

    public @Nullable Layer rivers() {
        return rivers;
    }
}
