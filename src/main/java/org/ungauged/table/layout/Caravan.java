package org.ungauged.table.layout;

import org.ungauged.run.Concern;

/** A basin of Caravan, whose streamflow is in mm a day and so needs the area that it was divided by. */
final class Caravan implements Layout {
    private static final double MM_KM2_IN_A_CUMEC = 86.4;

    @Override
    public String name() {
        return "Caravan flows";
    }

    @Override
    public boolean holds(Source source) {
        boolean forced = source.keys().stream()
                .anyMatch(key -> key.matches("totalprecipitationsum|temperature2mmean|potentialevaporationsum.*"));
        return forced && source.has("date") && source.mayRead(source.column("streamflow"));
    }

    @Override
    public void read(Source source, Reading into) {
        Sink out = into.sink(Form.SERIES);
        int ids = source.ids("gaugeid", "id");
        String own = ids >= 0 ? "" : into.idFromName(source.stem());
        int date = source.columnFor("date");
        int flow = source.column("streamflow");
        int area = source.columnFor("area_km2", "area");
        out.note(Concern.UNIT_CONVERTED, "mm a day were converted to m3/s with the area of each basin");
        while (source.next()) {
            String id = ids < 0 ? own : source.cell(ids);
            out.attempt(id, () -> {
                double areaKm2 = area < 0 ? into.areasKm2().getOrDefault(id, Double.NaN) : source.number(area);
                if (!(areaKm2 > 0)) {
                    throw source.fault(
                            "Caravan's streamflow is in mm a day, and the area of %s is not known; leave the file in Caravan's"
                                    + " folders, put its attributes_other file in one folder with it, or add a column area_km2",
                            id);
                }
                out.add(id, source.value(date), source.number(flow) * areaKm2 / MM_KM2_IN_A_CUMEC, Measure.CUMECS);
            });
        }
    }

    @Override
    public boolean comesWith(String file) {
        return file.startsWith("attributes_");
    }
}
