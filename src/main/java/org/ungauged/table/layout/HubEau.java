package org.ungauged.table.layout;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.ungauged.run.Concern;

/** The tables obs_elab and observations_tr of France's Hub'Eau, whose flows are in l/s and whose levels are in mm. */
final class HubEau implements Layout {
    private static final Set<String> FLOWS = Set.of("qmj", "qmnj", "q");

    @Override
    public String name() {
        return "flows of Hub'Eau";
    }

    @Override
    public boolean holds(Source source) {
        return source.column("dateobselab", "dateobs") >= 0
                && source.mayRead(source.column("resultatobselab", "resultatobs"));
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int station = source.ids("codestation");
        int site = source.column("codesite");
        String own = station >= 0 || site >= 0 ? "" : into.idFromName(source.stem());
        int quantity = source.column("grandeurhydroelab", "grandeurhydro");
        int date = source.columnFor("date", "dateobselab", "dateobs");
        int value = source.column("resultatobselab", "resultatobs");
        int quality = source.column("codequalification", "codequalificationobs");
        if (quantity < 0) {
            out.note(
                    Concern.DOUBTFUL_UNIT,
                    "it has no column grandeur_hydro, so its values are taken as mean flows, though they may be levels");
        }
        Map<String, Boolean> flows = new HashMap<>();
        while (source.next()) {
            // The flows of a site as a whole have no station.
            String id = Objects.toString(StringUtils.firstNonEmpty(source.cell(station), source.cell(site)), own);
            if (quantity >= 0
                    && !flows.computeIfAbsent(source.cell(quantity), text -> FLOWS.contains(Source.key(text)))) {
                out.passOver("the quantity " + source.cell(quantity) + ", which is not QmnJ or Q,");
            } else {
                Hydroportail.noteDoubt(id, source.cell(quality), out);
                out.attempt(id, () -> out.add(id, source.value(date), source.number(value), Measure.LITRES));
            }
        }
    }
}
