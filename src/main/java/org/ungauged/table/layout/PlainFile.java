package org.ungauged.table.layout;

import java.util.List;
import org.apache.commons.lang3.Strings;
import org.ungauged.gis.Layer;
import org.ungauged.run.Concern;
import org.ungauged.run.Notice;
import org.ungauged.run.Progress;
import org.ungauged.table.TimeSeries;
import org.ungauged.table.Years;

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
        if (layer.has("q_peak")) {
            out = into.sink(Form.MAXIMA);
            double[] years = Years.read(layer, "q_peak", layer.notices());
            double[] peaks = layer.measurements("q_peak");
            String[] ids = layer.has("id") ? layer.texts("id") : new String[0];
            for (int row = 0; row < peaks.length; row++) {
                Long year = years[row] == Math.rint(years[row]) ? Long.valueOf((long) years[row]) : null;
                out.add(ids.length == 0 ? source.stem() : ids[row], year, peaks[row], Measure.CUMECS);
            }
        } else {
            Measure measure = layer.has("depth_mm") ? Measure.MM : Measure.CUMECS;
            List<TimeSeries> gauges = TimeSeries.read(layer, measure.column, layer.notices(), Progress.NONE);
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
