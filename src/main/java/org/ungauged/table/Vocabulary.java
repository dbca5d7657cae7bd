package org.ungauged.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ungauged.gis.Units;

/** What the words of a heading say of the values below it. Any other word may be the name of a gauge. */
final class Vocabulary {
    /** How a heading bears on what is looked for. */
    enum Sign {
        /** It names that and nothing else, as Mean discharge does. */
        NAMED,
        /** It has a word or a unit of that beside others, as Thames flow has. */
        HINTED,
        /** It is such as Value. */
        GENERAL,
        NONE,
        /** It names something else. */
        FOREIGN
    }

    private static final String STATISTIC = "(mean|avg|min|max|peak|obs|sim)?";
    private static final Pattern FLOW =
            Pattern.compile(STATISTIC + "(q|qmn?j?|(stream|river)?flows?|discharges?|runoff|debits?|abfluss"
                    + "|durchfluss|caudal|portata|vazao|debiet|afvoer|vannf.ring|vattenforing|virtaama|prutok|prze?p.yw|pretok"
                    + "|prietok|protok|vizhozam|vandforing|vandføring|debi|расход|流量)"
                    + STATISTIC + "|amax|peaks?|hq");
    private static final Pattern RAIN = Pattern.compile(
            "rain(fall)?|precip\\w*|prec|prcp|ppt|rr|pluie|pioggia|lluvia|chuva|niederschlag|neerslag|nedb.r");
    private static final Pattern OTHER = Pattern.compile(
            "(water)?levels?|stage|height|ht|wl|wasserstand|niveau|hauteur|nivel|livello|cota|waterstand"
                    + "|vannstand|vattenstand|vedenkorkeus|waterhoogte|vodostaj|vizallas|altezza|уровень|水位"
                    + "|(air|water)?temp(erature?|eratura)?|t(min|max|mean|avg|as)|evap\\w*|pet|peti|etp|aet|snow(fall)?|snwd|swe|humidity|rh|wind(speed)?"
                    + "|radiation|srad|rad|pressure|velocity|turbidity|conductivity|conductance|salinity|ph|sediment|baseflow|storage|moisture"
                    + "|lat(itude)?|lon(g|gitude)?|easting|northing|elev(ation)?|altitude|area|uncertainty|error|sd|std|count|rank|completeness|percentile");
    private static final Pattern SUBJECT =
            Pattern.compile("(water)?levels?|stage|wasserstand|niveau|livello|temperatur[ea]?");
    private static final Pattern QUALITY = Pattern.compile(
            "qual\\w*|[mqs]?flags?|q[cf]|qa|sym(bols?)?|grade|approval|status|statut|cd|codes?|interpolation"
                    + "|remarks?|comments?|validity|kvalitet|calidad|pruefstatus");
    private static final Pattern GENERAL = Pattern.compile(
            "values?|val|va|valeur|valore?|wert|messwert|waarde|verdi|result(at)?|reading|amount|depth|mean|average|mittelwert");
    private static final Pattern QUALIFIER = Pattern.compile(
            "daily|hourly|annual|day|total|sum|avg|min(imum)?|max(imum)?|inst(antaneous)?|observed|measured|gauged"
                    + "|river|stream|water|course|vol|volumetric|spec(ific)?|rate|moyen|journalier|medi[oa]|diari[oa]|of|in|the|al|colmo|dygn|воды");
    // A word before one of these is part of a name, as in Snow Creek.
    private static final Pattern PLACE = Pattern.compile(
            "river|creek|ck|brook|burn|beck|fork|run|lake|hill|gap|cross|bridge|road|valley|park|farm|am|an|bei");
    // Towns and rivers have these names too.
    private static final Pattern NAMESAKE =
            Pattern.compile("level|stage|height|rain|snow|wind|area|lat|long?|pet|rad|rank|storage|cota");
    private static final Pattern HIGH = Pattern.compile("(q|flow)?(max(imum)?|peaks?)(q|flow)?|amax|hq");
    private static final Pattern LOW = Pattern.compile("(q|flow)?min(imum)?(q|flow)?");

    private Vocabulary() {}

    static Sign sign(Heading heading, Quantity quantity) {
        List<String> words = heading.words();
        boolean rain = quantity == Quantity.RAIN;
        boolean own = has(words, rain ? RAIN : FLOW);
        boolean pure = !words.isEmpty() && words.stream().allMatch(Vocabulary::isKnown);
        boolean byUnit = !rain && quantity.convertible(heading.unit()).isPresent();
        if (isForeign(heading, quantity, own) && (pure || !byUnit)) {
            return Sign.FOREIGN;
        } else if (own || byUnit) {
            return pure ? Sign.NAMED : Sign.HINTED;
        }
        return pure && has(words, GENERAL) ? Sign.GENERAL : Sign.NONE;
    }

    private static boolean isForeign(Heading heading, Quantity quantity, boolean own) {
        List<String> words = heading.words();
        // A rain station may be called Q, and rain has a height in several languages.
        boolean other = quantity == Quantity.RAIN
                ? !own
                        && (has(words, OTHER)
                                || (has(words, FLOW) && !heading.key().matches("q|.+peaks?")))
                : has(words, OTHER) || has(words, RAIN);
        return other || quantity.excludes(heading.unit());
    }

    /** Whether only a word that places have too speaks of another quantity. */
    static boolean mayNamePlace(Heading heading) {
        List<String> rest = heading.words().stream()
                .filter(NAMESAKE.asMatchPredicate().negate())
                .toList();
        return heading.unit().isEmpty()
                && rest.size() < heading.words().size()
                && rest.stream().noneMatch(word -> isKnown(word) || word.matches("ga[ug]+e"));
    }

    /** What stands in brackets after a word for discharge, and is neither a unit nor another word that we know. */
    static Optional<String> unknownUnit(String header) {
        String[] parts = Units.split(header);
        List<String> stem = Heading.words(parts[0]);
        return has(stem, FLOW)
                        && stem.stream().allMatch(Vocabulary::isKnown)
                        && !Heading.words(parts[1]).stream().allMatch(Vocabulary::isKnown)
                ? Optional.of(parts[1])
                : Optional.empty();
    }

    static boolean namesQuantity(List<String> words) {
        return Stream.of(FLOW, RAIN, OTHER).anyMatch(kind -> has(words, kind));
    }

    /** The quantity that a title is about, if it names another and not that which is wanted. */
    static Optional<String> otherSubject(List<String> words, Quantity quantity) {
        boolean rain = quantity == Quantity.RAIN;
        return has(words, rain ? RAIN : FLOW)
                ? Optional.empty()
                : IntStream.range(0, words.size())
                        .filter(i -> i == 0 || !words.get(i - 1).equals("sea"))
                        .mapToObj(words::get)
                        .filter(word -> SUBJECT.matcher(word).matches()
                                || (!rain && RAIN.matcher(word).matches()))
                        .findFirst();
    }

    static boolean namesQuality(Heading heading) {
        return has(heading.words(), QUALITY);
    }

    /** Whether it names a statistic other than the one that is wanted, such as the day's largest flow for its mean. */
    static boolean isOtherStatistic(Heading heading, Quantity quantity) {
        boolean high = has(heading.words(), HIGH);
        return quantity == Quantity.PEAK ? !high : high || has(heading.words(), LOW);
    }

    private static boolean isKnown(String word) {
        return Stream.of(FLOW, RAIN, OTHER, GENERAL, QUALIFIER)
                .anyMatch(kind -> kind.matcher(word).matches());
    }

    private static boolean has(List<String> words, Pattern kind) {
        return IntStream.range(0, words.size())
                .anyMatch(i -> kind.matcher(words.get(i)).matches()
                        && (i + 1 == words.size()
                                || !PLACE.matcher(words.get(i + 1)).matches()));
    }
}
