package org.ungauged.table.layout;

/** The table attributes_other of Caravan, which gives the areas to the basins' files that are read after it. */
final class CaravanAreas implements Layout {
    @Override
    public String name() {
        return "Caravan's attributes";
    }

    @Override
    public boolean holds(Source source) {
        return source.has("gaugeid", "gaugelat", "gaugelon", "area");
    }

    @Override
    public void read(Source source, Reading into) {
        while (source.next()) {
            into.areasKm2().put(source.cell(source.column("gaugeid")), source.number(source.column("area")));
        }
    }
}
