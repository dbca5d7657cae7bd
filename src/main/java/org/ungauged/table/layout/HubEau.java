package org.ungauged.table.layout;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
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
        int station = source.ids("codestation");
        int site = source.column("codesite");
        int quantity = source.column("grandeurhydroelab", "grandeurhydro");
        Set<String> quantities = new HashSet<>();
        while (source.next()) {
            quantities.add(source.cell(quantity));
        }
        source.rewind();
        boolean peaks = quantities.stream().anyMatch(text -> FrenchPeaks.Span.of(text) != FrenchPeaks.Span.NONE);
        boolean means = !peaks || quantities.stream().anyMatch(text -> FLOWS.contains(Source.key(text)));
        String own = station >= 0 || site >= 0 ? "" : into.idFromName(source.stem(), means ? Form.SERIES : Form.MAXIMA);
        // The flows of a site as a whole have no station.
        Supplier<String> ids =
                () -> Objects.toString(StringUtils.firstNonEmpty(source.cell(station), source.cell(site)), own);
        int date = source.columnFor("date", "dateobselab", "dateobs");
        int value = source.column("resultatobselab", "resultatobs");
        int quality = source.column("codequalification", "codequalificationobs");
        if (peaks) {
            Sink maxima = into.sink(Form.MAXIMA);
            quantities.stream()
                    .filter(text -> FrenchPeaks.Span.of(text) == FrenchPeaks.Span.NONE)
                    .sorted()
                    .forEach(text ->
                            maxima.note(Concern.ROWS_PASSED_OVER, "rows of the quantity " + text + " were left out"));
            new FrenchPeaks(source, date, value)
                    .read(ids, () -> FrenchPeaks.Span.of(source.cell(quantity)), quality, Measure.LITRES, maxima);
            source.rewind();
        }
        if (!means) {
            return;
        }
        Sink out = into.sink(Form.SERIES);
        if (quantity < 0) {
            out.note(
                    Concern.DOUBTFUL_UNIT,
                    "it has no column grandeur_hydro, so its values are taken as mean flows, though they may be levels");
        }
        Map<String, Boolean> flows = new HashMap<>();
        while (source.next()) {
            String id = ids.get();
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
