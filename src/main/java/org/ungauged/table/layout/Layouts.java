package org.ungauged.table.layout;

import java.util.List;
import java.util.Optional;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;

/** The known layouts. */
public final class Layouts {
    private static final List<Layout> ALL = List.of(
            new UsgsRdb(),
            new UsgsPeaks(),
            new UsgsService(),
            new DataRetrieval(),
            new Watstore(),
            new Camels(),
            new CamelsTable(),
            new Lamah(),
            new Caravan(),
            new CaravanAreas(),
            new Grdc(),
            new CanadaFlows(),
            new CanadaPeaks(),
            new NrfaDaily(),
            new NrfaMaxima(),
            new NrfaPot(),
            new NrfaDescriptors(),
            new Hydroportail(),
            new HubEau(),
            new Ehyd(),
            new Gkd(),
            new Zrxp(),
            new BomWater(),
            new BomReference(),
            new BomRain(),
            new GhcnText(),
            new GhcnTable(),
            new Dwd());

    private Layouts() {}

    static Optional<Layout> of(Source source) {
        return ALL.stream().filter(layout -> layout.holds(source)).findFirst();
    }

    /** Whether a text is of a layout that is no ordinary table. */
    public static boolean holdText(String text) {
        return of(Source.ofText("", text)).isPresent();
    }

    /** Whether a layout knows a table by these columns. */
    public static boolean holdColumns(List<String> names) {
        return of(Source.ofHeader(names)).isPresent();
    }

    /**
     * An input's table in our plain columns if it is an agency's, or else as it is. A mapping may name other columns for
     * the id and the date. One that names other values than the layout would read sets the layout aside.
     */
    public static Table plain(String input, Table table, Columns mapping) {
        Source source = Source.ofTable("Input " + input, table, column -> mapping.meaning(input, column));
        // The areas of Caravan only serve its flows, and on their own they are an ordinary table of gauges.
        Optional<Layout> layout = of(source).filter(found -> !(found instanceof CaravanAreas));
        if (layout.isEmpty() || table.geometries().isEmpty()) {
            return table;
        }
        Table plain = Reading.ofInput(input, layout.get(), source);
        Table named = table.withRows(
                plain.columns().stream()
                        .map(column -> new Column(source.mappedName(column.name()), column.type(), column.values()))
                        .toList(),
                plain.geometries(),
                plain.origin().after(table.origin()));
        // Other layouts of USGS peaks give the columns of the peak-flow table.
        return plain.names().contains("peak_va") ? plain(input, named, mapping) : named;
    }
}
