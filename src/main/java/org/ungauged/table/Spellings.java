package org.ungauged.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.gis.Cells;
import org.ungauged.gis.Columns;
import org.ungauged.gis.DecimalMark;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Table;
import org.ungauged.gis.Table.Column;
import org.ungauged.gis.Units;

/**
 * Finds the columns that stand for ours under their usual other names. A name counts only where ours is absent and
 * not mapped, no second column has as good a claim, and the cells agree.
 */
final class Spellings {
    private static final String SITE =
            "(station|stn|sta|site|gauge|gage|gauging?station|monitoringlocation|location|messstellen?|pegel|estacion|stazione|estacao|posto)";
    private static final String NUMBER =
            "(id|identifier|no|nr|num|number|nummer|numero|code|codigo|codice|cod|ref|reference)";
    /** From the surest. */
    private static final List<Pattern> STATION =
            patterns(SITE + "s?" + NUMBER + "|" + NUMBER + "(de|dela)?" + SITE, SITE, SITE + "s?(name|nm)");

    private static final String DEGREES = "(dd|deg|degrees?|decimal(degrees)?|wgs84|va|[ne])*";
    private static final List<Pattern> LONGITUDE =
            patterns("(dec|decimal|" + SITE + ")?(lon|long|lng|longitude?|longitudine|laenge|lange)" + DEGREES);
    private static final List<Pattern> LATITUDE =
            patterns("(dec|decimal|" + SITE + ")?(lat|latitude?|latitudine|breite)" + DEGREES);
    private static final List<Pattern> EAST =
            patterns("(utm|" + SITE + ")?(eastings?|east|rechtswert|xcoord(inate)?|coordx|pointx|xutm|utmx|utme)m?|xm");
    private static final List<Pattern> NORTH =
            patterns("(utm|" + SITE + ")?(northings?|north|hochwert|ycoord(inate)?|coordy|pointy|yutm|utmy|utmn)m?|ym");
    private static final String AREA_UNIT = "(in)?(km2?|sqkm|skm|kmq|mi2|sqmi|sqmiles|squaremiles|ha|m2|acres)?";
    private static final List<Pattern> AREA = patterns(
            "((catchment|drainage|drain|basin|watershed)(area|size)(gross)?|einzugsgebiet)" + AREA_UNIT,
            "(area|superficie|flache)" + AREA_UNIT);
    private static final List<Pattern> DATE =
            patterns("dates?|datetime|timestamp|datum|fecha|data|day", ".*(date|time|datum|zeit|fecha).*", ".*");
    private static final String YEAR = "yr|yyyy|jahr|annee|anno|ano|agno";
    private static final String WATER_YEAR = "wy|(water|hydro|hydrologic|hydrological)(year|yr)";
    private static final Set<String> RECORDS = Set.of("series", "maxima", "historical", "thresholds");

    private final String input;
    private final Table table;
    private final Columns mapping;
    private final Map<String, String> keys = new HashMap<>();

    private Spellings(String input, Table table, Columns mapping) {
        this.input = input;
        this.table = table;
        this.mapping = mapping;
        table.names().forEach(name -> keys.put(name, String.join("", Heading.words(name))));
    }

    /** Eastings and northings go before degrees where the input crs is projected. */
    static void settle(String input, Table table, Columns mapping, boolean projected) {
        var spellings = new Spellings(input, table, mapping);
        if (RECORDS.contains(input)) {
            spellings.times();
        } else {
            spellings.site(projected);
        }
        boolean repeats = RECORDS.contains(input)
                || Stream.of("year", "date", "month", "exceeded").anyMatch(spellings::has);
        if (!spellings.has("down_id")) {
            spellings.take("id", STATION, column -> repeats ? holdsStations(column) : isUnique(column));
        }
    }

    static boolean namesStation(Heading heading) {
        return STATION.stream().anyMatch(form -> form.matcher(heading.key()).matches());
    }

    private static List<Pattern> patterns(String... forms) {
        return Arrays.stream(forms).map(Pattern::compile).toList();
    }

    private void times() {
        boolean series = input.equals("series");
        take("year", patterns(series ? YEAR : WATER_YEAR + "|" + YEAR), column -> true);
        if (series && has("year")) {
            take("month", patterns("mm|mo|mon|mnth|monat|mois|mese?"), column -> true);
            take("day", patterns("dd|dy|tag|jour|giorno|dia"), column -> true);
        }
        if (series ? Columns.ofDate(this::has).isEmpty() || timesLackDays() : !has("year")) {
            // A date in place of a name shows that the table has no header.
            take(
                    "date",
                    DATE,
                    column -> !DateText.isDate(column.name())
                            && Sample.of(column.values()).mostly(DateText::isDate));
        }
        if (series && !Columns.ofDate(this::has).isEmpty()) {
            take("time", patterns("hour|hr|hh|hhmm|heure|hora|ora|uhrzeit|zeit|time(utc|gmt|local)"), column -> true);
        }
    }

    private boolean timesLackDays() {
        return Columns.ofDate(this::has).equals(List.of("time"))
                && table.columns().stream()
                        .filter(column -> is(column, "time"))
                        .noneMatch(column -> Sample.of(column.values()).mostly(DateText::isDate));
    }

    /** The column Area of lines and polygons is mostly what a GIS has measured, in the unit of its map. */
    private void site(boolean projected) {
        if (table.geometries().stream().allMatch(shape -> shape.isEmpty() || shape.getDimension() == 0)) {
            take("area_km2", AREA, Spellings::holdsNumbers);
        }
        if (has("x") || has("y") || !table.geometries().stream().allMatch(Geometry::isEmpty)) {
            return;
        }
        List<List<List<Pattern>>> pairs = List.of(List.of(LONGITUDE, LATITUDE), List.of(EAST, NORTH));
        for (int i = 0; i < 2 && !has("x"); i++) {
            List<List<Pattern>> pair = pairs.get(projected ? 1 - i : i);
            if (pair.stream()
                    .allMatch(names -> find(names, Spellings::holdsNumbers).isPresent())) {
                take("x", pair.get(0), Spellings::holdsNumbers);
                take("y", pair.get(1), Spellings::holdsNumbers);
            }
        }
    }

    private void take(String ours, List<Pattern> names, Predicate<Column> fits) {
        if (!has(ours)) {
            find(names, fits).ifPresent(column -> mapping.settle(input, ours, column.name()));
        }
    }

    private Optional<Column> find(List<Pattern> names, Predicate<Column> fits) {
        for (Pattern name : names) {
            List<Column> found = table.columns().stream()
                    .filter(column ->
                            name.matcher(keys.getOrDefault(column.name(), "")).matches())
                    .filter(column -> mapping.meaning(input, column.name()).equals(column.name()))
                    .filter(fits)
                    .toList();
            if (!found.isEmpty()) {
                return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private boolean has(String ours) {
        return table.columns().stream().anyMatch(column -> is(column, ours));
    }

    private boolean is(Column column, String ours) {
        String name = mapping.meaning(input, column.name());
        return Columns.words(name).equalsIgnoreCase(ours)
                || (ours.equals("area_km2")
                        && Columns.words(Units.split(name)[0]).equalsIgnoreCase(ours));
    }

    /** A row of units or of totals may still be among them. */
    private static boolean holdsNumbers(Column column) {
        return Sample.of(column.values()).mostly(cell -> DecimalMark.isNumber(Cells.text(cell)));
    }

    /** A column of a wide series may be called Gauge too, but its decimals vary. */
    private static boolean holdsStations(Column column) {
        Sample sample = Sample.of(column.values());
        boolean decimals = sample.mostly(cell -> Cells.text(cell).matches("\\d*+[.,]\\d++"));
        return !sample.cells().isEmpty() && !(decimals && sample.changesOften());
    }

    private static boolean isUnique(Column column) {
        List<String> ids = column.values().stream()
                .map(Ids::text)
                .filter(id -> !id.isEmpty() && !id.equals(column.name()))
                .map(Ids::key)
                .toList();
        return !ids.isEmpty() && Set.copyOf(ids).size() == ids.size();
    }
}
