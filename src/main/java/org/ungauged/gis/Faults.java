package org.ungauged.gis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;

/** Gathers the bad cells of a layer, so that its user hears of them all in one run. */
public final class Faults {
    private static final int SHOWN = 40;

    private record Fault(String station, int row, String what, String remedy) {}

    private final Layer layer;
    private final List<Fault> shown = new ArrayList<>();
    private final Map<String, Fault> firsts = new LinkedHashMap<>();
    private long count;

    public Faults(Layer layer) {
        this.layer = layer;
    }

    /** Adds a fault, which is charged to a station where that matters. */
    public void add(String station, int row, String what, String remedy) {
        var fault = new Fault(station, row, what, remedy);
        boolean first = firsts.putIfAbsent(Ids.key(station), fault) == null;
        // One station full of faults must not hide those of the others.
        if (count++ < SHOWN || (first && shown.size() < SHOWN + SHOWN / 2)) {
            shown.add(fault);
        }
    }

    public void addNoNumber(String station, int row, String header, String text) {
        add(
                station,
                row,
                "column " + header + " holds " + text + ", which is not a number",
                "write it with a decimal point, or leave it empty");
    }

    public boolean has(String station) {
        return count > 0 && firsts.containsKey(Ids.key(station));
    }

    /** Whether there are more than a message can show. */
    public boolean isFull() {
        return count > shown.size();
    }

    /** Refuses the layer if it has any. */
    public void refuse() {
        if (count > 0) {
            throw refusal();
        }
    }

    /** Refuses the layer if more than so many stations have faults. Else the caller is to leave those out. */
    public void leaveOut(int most) {
        if (firsts.size() > most) {
            refuse();
        }
        if (count > 0) {
            layer.notices()
                    .addRows(
                            Concern.STATION_LEFT_OUT,
                            layer.name(),
                            firsts.values().stream().map(Fault::station).toList(),
                            "Input %s, %s: %s. These stations have faults, and were left out: %s.",
                            layer.name(),
                            layer.place(shown.get(0).row()),
                            text());
        }
    }

    /** Of a layer that has some. */
    public InputException refusal() {
        return layer.error(shown.get(0).row(), "%s", text());
    }

    /** Each remedy is given once. */
    private String text() {
        Set<String> remedies = new HashSet<>();
        var text = new StringBuilder();
        for (Fault fault : shown) {
            text.append(text.isEmpty() ? "" : ". Also " + layer.place(fault.row()) + ": ")
                    .append(fault.what());
            text.append(remedies.add(fault.remedy()) ? "; " + fault.remedy() : "");
        }
        return text + (isFull() ? ". There are more" : "");
    }
}
