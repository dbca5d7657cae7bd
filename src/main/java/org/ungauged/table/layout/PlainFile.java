package org.ungauged.table.layout;

import java.util.List;
import org.apache.commons.lang3.Strings;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Notice;
import org.ungauged.run.Progress;
import org.ungauged.table.FloodMaxima;
import org.ungauged.table.Runoff;
import org.ungauged.table.TimeSeries;

/** A station's file of no agency, among others. */
record PlainFile(Layer layer) implements Layout {
    @Override
    public String name() {
        return "ordinary tables, one file at a time";
    }

    @Override
    public boolean holds(Source source) {
        return false;
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out;
        if (layer.has("q_peak") || (layer.has("year") && !layer.has("month") && !layer.has("date"))) {
            FloodMaxima maxima = FloodMaxima.read(layer, null, layer.notices());
            out = into.sink(Form.MAXIMA);
            for (int gauge = 0; gauge < maxima.ids().size(); gauge++) {
                String id = layer.has("id") || maxima.ids().size() > 1
                        ? maxima.ids().get(gauge)
                        : source.stem();
                AnnualPeaks peaks = maxima.records().get(gauge);
                for (int i = 0; i < peaks.size(); i++) {
                    out.add(id, (long) peaks.years()[i], peaks.peaks()[i], Measure.CUMECS);
                }
            }
        } else {
            Measure measure = layer.has("depth_mm") ? Measure.MM : Measure.CUMECS;
            List<TimeSeries> gauges =
                    TimeSeries.read(layer, measure.column, Runoff.REQUIRED, layer.notices(), Progress.NONE);
            out = into.sink(Form.SERIES);
            for (TimeSeries gauge : gauges) {
                String id = layer.has("id") || gauges.size() > 1 ? gauge.id() : into.idFromName(source.stem());
                for (int i = 0; i < gauge.size(); i++) {
                    out.add(id, TimeSeries.time(gauge.minutes()[i]).toString(), gauge.values()[i], measure);
                }
            }
        }
        for (Notice notice : layer.notices().all()) {
            if (notice.code() instanceof Concern code) {
                String text = Strings.CS.removeStart(notice.text(), "Input " + layer.name() + ": ");
                out.note(code, Strings.CS.removeEnd(text, ".") + ", in the files", source.stem());
            }
        }
    }
}
