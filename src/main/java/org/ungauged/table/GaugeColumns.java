package org.ungauged.table;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;

/** Holds the headers of a wide table of discharges against its cells, where the headers alone may mislead. */
final class GaugeColumns {
    // A table with more columns is one of many gauges, of which some may well move together.
    private static final int MOST_OF_ONE_STATION = 6;
    private static final int MOST_COMPARED = 20;

    private final Layer layer;
    private final Quantity quantity;
    private final List<String> plain;
    private final List<String> stated;

    /** Of the headers, the stated ones have a word or a unit of discharge, and the others tell nothing. */
    GaugeColumns(Layer layer, Quantity quantity, List<String> headers, List<String> stated) {
        this.layer = layer;
        this.quantity = quantity;
        plain = headers.stream().filter(header -> !stated.contains(header)).toList();
        this.stated = stated;
    }

    /** The gauges among all columns, given those whose names are of another quantity, but could be of a place. */
    List<String> choose(List<String> namesakes) {
        List<String> all = Stream.concat(stated.stream(), plain.stream()).toList();
        boolean few = all.size() <= MOST_OF_ONE_STATION;
        List<String> kept = plain.stream()
                .filter(header -> !few || !isLevel(header, stated))
                .toList();
        List<String> levels =
                kept.stream().filter(header -> few && isLevel(header, kept)).toList();
        List<String> places = namesakes.stream()
                .filter(header -> all.stream()
                                .limit(MOST_COMPARED)
                                .anyMatch(gauge ->
                                        Likeness.of(layer, header, gauge).isOfNeighbour())
                        && !(few && isLevel(header, all)))
                .toList();
        doubt(levels, "follow another as a water level follows its flow");
        doubt(places, "are named like another quantity, but rise and fall like the other gauges");
        if (few && !stated.isEmpty()) {
            doubt(kept, "do not say what they hold, unlike " + Notices.names(stated));
        }
        return layer.names().stream()
                .filter(Set.copyOf(
                        Stream.of(stated, kept, places).flatMap(List::stream).toList())::contains)
                .toList();
    }

    private boolean isLevel(String header, List<String> flows) {
        return flows.stream().anyMatch(flow -> Likeness.of(layer, header, flow).isOfLevel());
    }

    private void doubt(List<String> headers, String why) {
        if (!headers.isEmpty()) {
            layer.notices()
                    .add(
                            Concern.DOUBTFUL_VALUE,
                            layer.name(),
                            "These columns of the %s %s, and are taken as the %ss of gauges: %s. Remove any that is none.",
                            layer.name(),
                            why,
                            quantity.noun,
                            Notices.names(headers));
        }
    }
}
