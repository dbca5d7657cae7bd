package org.ungauged.gis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ungauged.run.Notices;

/** The units that a table may state below or beside the names of its columns, and those that our columns have. */
public enum Units {
    CUMECS("m3/s", "m3/?s(ec(ond)?)?(-1)?|m(\uFFFD|\u00E23|\\?)/s|m3ps|cumecs?|cms|mc/s|cbm/s|м3/с", "m3/s", "1"),
    CFS("cubic feet per second", "cfs|cusecs?|ft3/?s(ec(ond)?)?(-1)?|cf/s", "m3/s", "0.028316846592"),
    KCFS(
            "thousands of cubic feet per second",
            "kcfs|(x?1,?000s?|thousands?)(of)?(cfs|ft3/s(ec(ond)?)?)",
            "m3/s",
            "28.316846592"),
    LITRES("l/s", "l/?s(ec(ond)?)?(-1)?|lps|dm3/s|л/с", "m3/s", "0.001"),
    LITRES_A_MINUTE("l/min", "l/min(ute)?", "m3/s", "0.001/60"),
    M3_AN_HOUR("m3/h", "m3/?h(r|our)?(-1)?", "m3/s", "1/3600"),
    M3_A_DAY("m3/d", "m3/?d(ay)?(-1)?", "m3/s", "1/86400"),
    MEGALITRES("Ml/d", "ml/?d(ay)?(-1)?|1000m3/d(ay)?|tcmd", "m3/s", "1000/86400"),
    ACRE_FEET("acre-feet a day", "(ac(re)?-?ft|af)/d(ay)?", "m3/s", "1233.48183754752/86400"),
    KM2("km2", "km2|sqkm|kmq|skm", "km2", "1"),
    HECTARES("hectares", "ha|hectares?", "km2", "0.01"),
    M2("m2", "m2|sqm", "km2", "0.000001"),
    MI2("square miles", "mi2|sqmi(les?)?", "km2", "2.589988110336"),
    ACRES("acres", "acres?", "km2", "0.0040468564224"),
    MM("mm", "mm|millimet(re|er)s?", "m", "0.001"),
    TENTHS("tenths of a mm", "0,?1mm|1/10mm|mm/10|tenths?(ofa?)?mm", "m", "0.0001"),
    CM("cm", "cm", "m", "0.01"),
    INCHES("inches", "in|inch(es)?", "m", "0.0254"),
    METRES("m", "m|met(re|er)s?|masl|mslm|maod", "m", "1"),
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
            + "|[dmy]{2,4}[-/]?[dmy]{2}[-/]?[dmy]{2,4}(t?hh:mm.*)?|yyyy|mgd|gp[mdh]");
    private static final Pattern RATE = Pattern.compile("(mm|m3?|l|ml|km|in|ft|1)/[a-z\\d/-]{1,10}");
    private static final int LONGEST = 40;
    // Each pattern of words, and then the symbol that it stands for.
    private static final List<Map.Entry<Pattern, String>> WORDS = Stream.of(
                    "^[(\\[ ]*(in|en) (?=[a-z\\d])=",
                    "10\\^3=1000",
                    "cubic ?met(re|er)s?|metres? cubes?=m3",
                    "cu(bic|\\.)? ?f(ee|oo)?t=ft3",
                    "square ?kilomet(re|er)s?=km2",
                    "square ?miles?=mi2",
                    "megalit(re|er)s?=ml",
                    "lit(re|er|ro)s?=l",
                    "acre.?f(ee|oo)t=acft",
                    "(?<=.) p[aeo]r =/",
                    "seconde|(?<=/)seg(undo)?=s",
                    "(?<=3/)(j(our)?|d[i\u00ED]a|tag)=d")
            .map(rule -> Map.entry(
                    Pattern.compile(rule.substring(0, rule.lastIndexOf('='))),
                    rule.substring(rule.lastIndexOf('=') + 1)))
            .toList();

    /**
     * What a table says of a column's unit, in its own words.
     *
     * @param converted whether the column's values are in our unit already
     */
    public record Stated(String text, boolean converted) {}

    private final String label;
    private final Pattern spellings;
    private final String base;
    private final BigDecimal size;
    private final BigDecimal per;

    Units(String label, String spellings, String base, String size) {
        this.label = label;
        this.spellings = Pattern.compile(spellings);
        this.base = base;
        String[] fraction = (size + "/1").split("/", -1);
        this.size = new BigDecimal(fraction[0]);
        per = new BigDecimal(fraction[1]);
    }

    private static String bare(String text) {
        if (text.length() > LONGEST) {
            return "";
        }
        String bare = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('\u2212', '-')
                .replace('_', ' ');
        for (Map.Entry<Pattern, String> words : WORDS) {
            bare = words.getKey().matcher(bare).replaceAll(words.getValue());
        }
        return bare.replaceAll("[\\s^.*\u00B7()\\[\\]{}]", "");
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

    /** What to say of a column that is taken as one of ours, though its name has a unit of something else. */
    static Optional<String> mismatch(String ours, String header) {
        String stated = split(header)[1];
        Optional<Units> own = stated.isEmpty() ? Optional.empty() : ofColumn(ours);
        return own.filter(wanted ->
                        of(stated).map(unit -> !unit.measuresAs(wanted)).orElseGet(() -> isRate(stated)))
                .map(wanted -> wanted.inPlaceOf(stated, List.of(header)));
    }

    /** What to say of columns that are taken in this unit, though they state one that is not converted. */
    public String inPlaceOf(String stated, List<String> columns) {
        return "column " + columns.get(0) + " is stated to be in " + stated + ", but is taken to be in " + this
                + "; convert it if need be"
                + (columns.size() == 1
                        ? ""
                        : ". The same holds for " + Notices.names(columns.subList(1, columns.size())));
    }

    /** Whether what is measured in it is never below zero, so that a number such as -99.9 can only mark a gap. */
    public boolean isOfAmounts() {
        return this == CUMECS || this == KM2 || this == MM;
    }

    public boolean measuresAs(Units other) {
        return base.equals(other.base);
    }

    /** Converts in decimals, so that 23 % is the very number 0.23. */
    public double to(Units other, double value) {
        return BigDecimal.valueOf(value)
                .multiply(size.multiply(other.per))
                .divide(other.size.multiply(per), MathContext.DECIMAL128)
                .doubleValue();
    }

    @Override
    public String toString() {
        return label;
    }
}
