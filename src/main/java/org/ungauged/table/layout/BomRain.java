package org.ungauged.table.layout;

import org.ungauged.run.Concern;
import org.ungauged.run.Notices.Mention;

/** The daily rain of the Bureau of Meteorology's Climate Data Online, product IDCJAC0009. */
final class BomRain implements Layout {
    @Override
    public String name() {
        return "daily rain of the Bureau of Meteorology";
    }

    @Override
    public boolean holds(Source source) {
        return source.has("bureauofmeteorologystationnumber", "year", "month", "day")
                && source.mayRead(source.column("rainfallamountmillimetres"));
    }

    @Override
    public boolean comesWith(String file) {
        return file.endsWith("_Note.txt");
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int station = source.ids("bureauofmeteorologystationnumber");
        int year = source.column("year");
        int month = source.column("month");
        int day = source.column("day");
        int depth = source.column("rainfallamountmillimetres");
        int period = source.column("periodoverwhichrainfallwasmeasureddays");
        while (source.next()) {
            String id = source.cell(station);
            out.attempt(id, () -> {
                String date = source.date(source.cell(year), source.cell(month), source.cell(day));
                boolean summed = source.number(period) > 1;
                if (summed) {
                    out.note(
                            Concern.LOW_MAXIMA,
                            "depths that were gathered over several days are taken as gaps",
                            new Mention(source.cell(depth) + " mm at " + id + " on " + date, id));
                }
                out.add(id, date, summed ? Double.NaN : source.number(depth), Measure.MM);
            });
        }
    }
}
