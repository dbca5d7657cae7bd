package org.ungauged.gis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Table.Column;
import org.ungauged.run.Code;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;

/**
 * One feature input: its columns under our names, its geometries east first, and errors that name its rows. A table
 * without geometry gets points from its columns {@code x} and {@code y}.
 */
@SuppressWarnings("AnnotateFormatMethod") // the annotation would be a run-time dependency of the plugin
public final class Layer {
    private final String name;
    private final Table table;
    private final Columns mapping;
    private final Notices notices;
    private final @Nullable CoordinateReferenceSystem fallbackCrs;
    private final Map<String, Column> used;
    private final Map<String, Units.Stated> units;
    private final Map<String, NetworkLayer.Linked> networks = new HashMap<>();
    private final List<@Nullable Object> ids;
    private final List<Geometry> geometries;
    private final @Nullable CoordinateReferenceSystem crs;
    private final Envelope extent;

    public Layer(
            String name,
            Table table,
            Columns mapping,
            @Nullable CoordinateReferenceSystem fallbackCrs,
            Notices notices) {
        this.name = name;
        this.table = table;
        this.mapping = mapping;
        this.notices = notices;
        this.fallbackCrs = fallbackCrs;
        used = Collections.synchronizedMap(new LinkedHashMap<>());
        units = new HashMap<>();
        extent = new Envelope();
        if (table.geometries().isEmpty()) {
            throw InputException.that(name, "has no rows; check the file or the filter");
        }
        mapping.meet(name, table.names());
        ids = has("id") ? column("id").values() : List.of();
        boolean located = table.geometries().stream().anyMatch(geometry -> !geometry.isEmpty());
        List<Geometry> given = located || !(has("x") && has("y")) ? table.geometries() : Positions.points(this);
        CoordinateReferenceSystem stated = located ? Crss.stated(table) : null;
        crs = stated == null ? Positions.crs(this, table, given, fallbackCrs) : Crss.eastFirst(stated);
        geometries = Positions.tidy(name, given, stated, crs);
        geometries.stream()
                .filter(geometry -> !geometry.isEmpty())
                .forEach(geometry -> extent.expandToInclude(geometry.getEnvelopeInternal()));
        boolean relabelled = located && stated == null && Crss.known(table.crs()) != null;
        if (crs == null ? relabelled : crs instanceof GeographicCRS && !Crss.couldBeDegrees(extent)) {
            throw Overlap.notDegrees(name, extent);
        }
        if (relabelled) {
            notices.add(
                    Concern.CRS_ASSUMED,
                    name,
                    "Input %s is labelled as degrees but is not, so the input crs is used for it.",
                    name);
        }
    }

    private Layer(Layer same, Notices notices) {
        name = same.name;
        table = same.table;
        mapping = same.mapping;
        fallbackCrs = same.fallbackCrs;
        used = same.used;
        units = same.units;
        ids = same.ids;
        geometries = same.geometries;
        crs = same.crs;
        extent = same.extent;
        this.notices = notices;
    }

    /** A layer of a table that needs no cleaning, such as one that a study has made. */
    public static Layer of(String name, Table table, Notices notices) {
        return new Layer(name, table, Columns.none(), null, notices);
    }

    /** Stands in for a layer that was not given, where its ids are known from elsewhere. */
    public static Layer ofIds(String name, List<String> ids, Notices notices) {
        return of(name, FeatureOutput.table(name, ids, notices).build(new Flags(ids.size())), notices);
    }

    /** The same layer, telling other notices what is amiss. The gauges of a model outlive the run that opened it. */
    public Layer reportingTo(Notices others) {
        return others.equals(notices) ? this : new Layer(this, others);
    }

    /** Whether two layers are one, wherever they report. */
    @SuppressWarnings("ReferenceEquality") // equal rows may be two inputs
    public boolean isSame(Layer other) {
        return table == other.table;
    }

    /** The topology of these lines. A fit, its estimates and their checks all need it, so it is built once. */
    public NetworkLayer.Linked network(MetricFrame frame, Progress progress) {
        return networks.computeIfAbsent(frame.text(), unused -> {
            var repairs = new Flags(size());
            return new NetworkLayer.Linked(NetworkLayer.ofLines(this, frame, repairs, progress), repairs);
        });
    }

    /** The sites of the rows: their points, or else the columns x and y, or failing those the ends of their lines. */
    public Layer sites() {
        return Positions.sites(this);
    }

    Layer withPoints(List<Geometry> points, @Nullable CoordinateReferenceSystem theirCrs) {
        return new Layer(name, table.withGeometries(points, null), mapping, theirCrs, notices);
    }

    /** The same rows with other geometries in the same CRS. */
    public Layer withGeometries(List<Geometry> others) {
        return new Layer(name, table.withGeometries(others, crs), mapping, fallbackCrs, notices);
    }

    /** The same rows with other geometries, which are in the CRS of a grid. */
    public Layer withGeometries(List<Geometry> others, Grid grid) {
        return new Layer(name, table.withGeometries(others, grid.crs()), mapping, fallbackCrs, notices);
    }

    /** The same rows with a column of numbers set or added; one that is not finite becomes null. */
    public Layer withNumbers(String ours, IntToDoubleFunction value) {
        return with(Column.ofNumbers(find(ours).map(Column::name).orElse(ours), size(), value));
    }

    public Layer withFlags(Flags flags) {
        return with(Column.of(Flags.COLUMN, String.class, size(), flags::of));
    }

    private Layer with(Column column) {
        return new Layer(
                name, new Table(table.with(column), geometries, crs, table.origin()), mapping, fallbackCrs, notices);
    }

    /** The names of the columns, as the user has them. */
    public List<String> names() {
        return table.names();
    }

    /** Whether a column is there and holds nothing but numbers and gaps. */
    public boolean holdsNumbers(String ours) {
        return find(ours).map(column -> Marks.of(column.values())).isPresent();
    }

    /** Whether any row has a geometry. */
    public boolean isLocated() {
        return !extent.isNull();
    }

    /** Whether the coordinates of two layers can be compared: both have some, and both have a CRS or neither. */
    public boolean sharesSpaceWith(Layer other) {
        return isLocated() && other.isLocated() && (crs == null) == (other.crs == null);
    }

    /** The column {@code area_km2}, with NaN where it is absent, empty or not above zero. */
    public double[] areasKm2() {
        double[] areas = has("area_km2") ? numbers("area_km2") : new double[size()];
        return Arrays.stream(areas).map(area -> area > 0 ? area : Double.NaN).toArray();
    }

    /** A column of ids in the form in which they are compared; empty where the column or a value is absent. */
    public List<String> keys(String column) {
        return has(column) ? Arrays.stream(texts(column)).map(Ids::key).toList() : Collections.nCopies(size(), "");
    }

    public String name() {
        return name;
    }

    public int size() {
        return table.geometries().size();
    }

    /** The row's geometry, empty where it has none. */
    public Geometry geometry(int row) {
        return geometries.get(row);
    }

    /** Whether any row has a geometry of this dimension: 0 for points, 1 for lines, 2 for polygons. */
    public boolean hasDimension(int dimension) {
        return geometries.stream().anyMatch(shape -> !shape.isEmpty() && shape.getDimension() == dimension);
    }

    @Nullable
    CoordinateReferenceSystem crs() {
        return crs;
    }

    @Nullable
    CoordinateReferenceSystem fallbackCrs() {
        return fallbackCrs;
    }

    Envelope extent() {
        return extent;
    }

    List<Column> columns() {
        return table.columns();
    }

    public Notices notices() {
        return notices;
    }

    /** The columns that the run has asked for, under our names, with the geometries: all that a model needs. */
    public Table used() {
        List<Column> columns = new ArrayList<>();
        used.forEach((ours, column) -> columns.add(new Column(ours, column.type(), column.values())));
        return new Table(columns, geometries, crs);
    }

    public boolean has(String column) {
        return find(column).isPresent();
    }

    /** Whether the column is there, and not empty throughout. */
    public boolean hasValues(String column) {
        return keys(column).stream().anyMatch(key -> !key.isEmpty());
    }

    /** Whether the user mapped this column, as opposed to its having the default name. */
    public boolean isMapped(String column) {
        return mapping.maps(name, column, table.names());
    }

    private Optional<Column> find(String ours) {
        Optional<Column> match = mapping.find(name, ours, table, notices);
        match.ifPresent(column -> used.put(ours.toLowerCase(Locale.ROOT), column));
        return match;
    }

    private Column column(String ours) {
        return find(ours).orElseThrow(() -> Columns.missing(name, ours, table.names()));
    }

    /** A column's values as they came, with null for a missing one. They are not to be changed. */
    public List<@Nullable Object> values(String column) {
        return column(column).values();
    }

    /** The user's name for one of our columns. */
    public String header(String ours) {
        return column(ours).name();
    }

    /** The column of one of our names, for a check that must neither fail on it nor have it stored in a model. */
    Optional<Column> peek(String ours) {
        return table.columns().stream()
                .filter(column -> mapping.meaning(name, column.name()).equalsIgnoreCase(ours))
                .min(Comparator.comparing(column -> column.name().equalsIgnoreCase(ours)))
                .or(() -> Columns.named(ours, table.columns()).stream().findFirst());
    }

    /** A column of ids or other text, empty where a value is missing. */
    public String[] texts(String column) {
        String[] texts = new String[size()];
        Arrays.setAll(texts, Packed.map(column(column).values(), Ids::text));
        return texts;
    }

    /** A column of numbers, NaN where a value is missing. */
    public double[] numbers(String ours) {
        return new NumberColumn(this, column(ours), table.origin()).read(ours);
    }

    /** Like {@link #numbers}, for measured values, whose decimals GeoServer's GeoJSON reader may have cut. */
    public double[] measurements(String ours) {
        double[] numbers = numbers(ours);
        Column column = column(ours);
        if (Arrays.stream(numbers).allMatch(Double::isNaN)) {
            throw InputException.of(
                    name,
                    "column %s is empty; fill it. GeoServer also empties a GeoJSON column that starts with"
                            + " null: send CSV, GML or a catalog layer instead",
                    column.name());
        }
        new NumberColumn(this, column, table.origin()).warnIfCut(numbers);
        return numbers;
    }

    /** The measurements under a header, which may all be missing. The rows that hold no number are passed on. */
    public double[] measurementsUnder(String header, IntConsumer unreadable) {
        var reader = new NumberColumn(this, table.column(header), table.origin());
        double[] numbers = reader.read(header, unreadable);
        reader.warnIfCut(numbers);
        return numbers;
    }

    /** The cells under a header, whatever a mapping makes of that name. They are not to be changed. */
    public List<@Nullable Object> cellsUnder(String header) {
        return table.column(header).values();
    }

    public void stateUnit(String header, Units.Stated unit) {
        units.put(header, unit);
    }

    /** The unit that was stated below a header, or that was taken off it. */
    public Optional<Units.Stated> statedUnit(String header) {
        return Optional.ofNullable(units.get(header));
    }

    public Origin origin() {
        return table.origin();
    }

    /** Like {@link #measurements}, for a quantity that only exists above zero. */
    public double[] positives(String column, String remedy) {
        double[] numbers = measurements(column);
        for (int row = 0; row < numbers.length; row++) {
            if (numbers[row] <= 0) {
                throw error(row, "%s is %s; %s", column, Numbers.brief(numbers[row]), remedy);
            }
        }
        return numbers;
    }

    /** The row's id, or its number where it has none. */
    public String label(int row) {
        return hasId(row) ? Ids.text(ids.get(row)) : String.valueOf(row + 1);
    }

    public List<String> ids(int... rows) {
        return Arrays.stream(rows).mapToObj(this::label).toList();
    }

    /** Adds a notice about some rows, unless there are none. Their labels fill a last {@code %s}. */
    public void warn(Code code, int[] rows, String format, Object... arguments) {
        notices.addRows(code, name, ids(rows), format, arguments);
    }

    private boolean hasId(int row) {
        return row < ids.size() && !Ids.text(ids.get(row)).isEmpty();
    }

    /** Flags some rows and names them in a warning: These gauges {@code have what is said} (flag x): 1, 2. */
    public void flag(int[] rows, Flags flags, Flag flag, String predicate) {
        Arrays.stream(rows).forEach(row -> flags.add(row, flag));
        flags.warn(notices, name, predicate, flag, ids(rows));
    }

    /** The error for a fault in one row. Rows count from 1, without a header. */
    public InputException error(int row, String format, Object... arguments) {
        return InputException.ofRow(name, label(row), place(row), format, arguments);
    }

    /** A row for a message, with its id, and with its line if that is not simply the next below the header. */
    String place(int row) {
        int line = table.origin().line(row);
        String more = (line == row + 2 ? "" : ", line " + line) + (hasId(row) ? ", id " + label(row) : "");
        return "row " + (row + 1) + (more.isEmpty() ? "" : " (" + more.substring(2) + ")");
    }
}
