package org.ungauged.gis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;

/** The units that a table may state below or beside the names of its columns, and those that our columns have. */
public enum Units {
    CUMECS("m3/s", "m3/?s(ec)?(-1)?|cumecs?|cms|mc/s", "m3/s", "1"),
    CFS("cubic feet per second", "cfs|cusecs?|ft3/?s(ec)?(-1)?", "m3/s", "0.028316846592"),
    LITRES("l/s", "l/s(ec)?|ls-1|dm3/s", "m3/s", "0.001"),
    KM2("km2", "km2|sqkm|kmq", "km2", "1"),
    HECTARES("hectares", "ha|hectares?", "km2", "0.01"),
    M2("m2", "m2|sqm", "km2", "0.000001"),
    MI2("square miles", "mi2|sqmi(les?)?", "km2", "2.589988110336"),
    ACRES("acres", "acres?", "km2", "0.0040468564224"),
    MM("mm", "mm", "m", "0.001"),
    CM("cm", "cm", "m", "0.01"),
    INCHES("inches", "in|inch(es)?", "m", "0.0254"),
    METRES("m", "m|met(re|er)s?|masl|mslm", "m", "1"),
    FEET("feet", "ft|feet", "m", "0.3048"),
    KM("km", "km", "m", "1000"),
    MILES("miles", "mi|miles?", "m", "1609.344"),
    MINUTES("minutes", "min|minutes?", "min", "1"),
    HOURS("hours", "h|hrs?|hours?", "min", "60"),
    DAYS("days", "d|days?", "min", "1440"),
    RATIO("fractions", "fraction|ratio", "1", "1"),
    PER_CENT("per cent", "%|percent|pct", "1", "0.01");

    private static final Pattern BESIDE = Pattern.compile("([^(\\[]{1,80})[(\\[]([^)\\]]{1,30})[)\\]]");
    private static final Pattern OTHER = Pattern.compile("-{1,3}|\u2013|a|y|yrs?|years?|date|deg(rees)?|\u00B0.?"
            + "|[dmy]{2,4}[-/]?[dmy]{2}[-/]?[dmy]{2,4}(t?hh:mm.*)?|yyyy");
    private static final Pattern RATE = Pattern.compile("(mm|m3?|l|ml|km|in|ft|1)/[a-z\\d/-]{1,10}");
    private static final int LONGEST = 30;

    private final String label;
    private final Pattern spellings;
    private final String base;
    private final BigDecimal size;

    Units(String label, String spellings, String base, String size) {
        this.label = label;
        this.spellings = Pattern.compile(spellings);
        this.base = base;
        this.size = new BigDecimal(size);
    }

    private static String bare(String text) {
        return text.length() > LONGEST
                ? ""
                : Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .toLowerCase(Locale.ROOT)
                        .replace('\u2212', '-')
                        .replaceAll("[\\s^.*\u00B7()\\[\\]]", "");
    }

    public static Optional<Units> of(String text) {
        String bare = bare(text);
        return Arrays.stream(values())
                .filter(unit -> unit.spellings.matcher(bare).matches())
                .findFirst();
    }

    /** Whether a cell reads like a unit, though perhaps none that can be converted. */
    public static boolean isUnit(String text) {
        return of(text).isPresent()
                || OTHER.matcher(bare(text)).matches()
                || isRate(text)
                || text.matches("\\[.*]|\\(\\D.*\\)");
    }

    /** Whether a text reads like mm/d or Ml/d. */
    public static boolean isRate(String text) {
        return RATE.matcher(bare(text)).matches();
    }

    /** The unit of one of our columns. */
    public static Optional<Units> ofColumn(String ours) {
        String name = ours.toLowerCase(Locale.ROOT);
        if (name.matches("q|threshold|q_(peak|index|mean)(_reg)?(_sd)?")) {
            return Optional.of(CUMECS);
        } else if (name.matches("lcv|lca|lkur|exceeded")) {
            return Optional.of(RATIO);
        } else if (name.matches("h_(mean|min|max)")) {
            return Optional.of(METRES);
        } else if (name.matches(".+_(km2|km|mm|m)|duration_(h|min)")) {
            return of(name.substring(name.lastIndexOf('_') + 1));
        }
        return Optional.empty();
    }

    /** The name and the unit of a header such as {@code q_peak (cfs)}; the unit is empty where it has none. */
    public static String[] split(String header) {
        Matcher parts = BESIDE.matcher(header);
        return parts.matches() ? new String[] {parts.group(1).strip(), parts.group(2)} : new String[] {header, ""};
    }

    /** What to say of a column that is taken as one of ours, though its name has another unit. */
    static Optional<String> mismatch(String ours, String header) {
        String stated = split(header)[1];
        Optional<Units> own = ofColumn(ours);
        boolean foreign =
                of(stated).map(unit -> own.filter(unit::measuresAs).isEmpty()).orElseGet(() -> isRate(stated));
        if (foreign) {
            return own.map(wanted -> wanted.inPlaceOf(stated, List.of(header)));
        }
        Optional<Units> named = of(stated.isEmpty() ? header.substring(header.lastIndexOf('_') + 1) : stated)
                .filter(unit -> !stated.isEmpty() || (header.contains("_") && !header.equalsIgnoreCase(ours)));
        return named.flatMap(unit -> own.filter(wanted -> wanted != unit && wanted.measuresAs(unit))
                .map(wanted -> String.format(
                        Locale.ROOT,
                        "column %s is named as if in %s, but %s is taken to be in %s; convert it if need be",
                        header,
                        unit,
                        ours,
                        wanted)));
    }

    /** What to say of columns that are taken in this unit, though they state one that is not converted. */
    public String inPlaceOf(String stated, List<String> columns) {
        return "column " + columns.get(0) + " is stated to be in " + stated + ", but is taken to be in " + this
                + "; convert it if need be"
                + (columns.size() == 1
                        ? ""
                        : ". The same holds for " + Notices.names(columns.subList(1, columns.size())));
    }

    public boolean measuresAs(Units other) {
        return base.equals(other.base);
    }

    /** Converts in decimals, so that 23 % is the very number 0.23. */
    public double to(Units other, double value) {
        return BigDecimal.valueOf(value)
                .multiply(size)
                .divide(other.size, MathContext.DECIMAL128)
                .doubleValue();
    }

    @Override
    public String toString() {
        return label;
    }

    /** Warns of the columns of a layer that are stated to be in another unit than this. */
    void warnOfOthers(Layer layer, List<String> columns, Map<String, String> units) {
        Map<String, List<String>> others = new LinkedHashMap<>();
        for (String column : columns) {
            String stated = units.getOrDefault(column, "");
            if (!Cells.isMissing(stated) && !of(stated).equals(Optional.of(this))) {
                others.computeIfAbsent(stated, unit -> new ArrayList<>()).add(column);
            }
        }
        others.forEach((stated, names) -> layer.notices()
                .add(Concern.DOUBTFUL_UNIT, layer.name(), "Input %s: %s.", layer.name(), inPlaceOf(stated, names)));
    }
}
