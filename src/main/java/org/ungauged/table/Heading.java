package org.ungauged.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ungauged.gis.Units;

/**
 * A header taken apart, or the name of a parameter.
 *
 * @param stem the text without its unit
 * @param unit as it is written; empty where there is none
 * @param words of the stem, in lower case and without accents
 */
record Heading(String text, String stem, String unit, List<String> words) {
    private static final int LONGEST = 200;
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]{1,40})[)\\]]");
    private static final Pattern JOINT = Pattern.compile("[\\s_,.:;-]++");
    private static final Pattern GLUED = Pattern.compile("(?i)(q|flow|discharge|debit)([a-z].{1,5})");
    // The parameter codes of the USGS, which others have taken over with its data.
    private static final Pattern CODE =
            Pattern.compile("(?<=_)(000(?:10|45|6[015])|30208|72137)(?!\\d)|^(000(?:10|45|6[015]))(?=_)");
    private static final Map<String, String> CODES = Map.of(
            "00060", "discharge (cfs)",
            "00061", "discharge (cfs)",
            "72137", "discharge (cfs)",
            "30208", "discharge (m3/s)",
            "00065", "stage (ft)",
            "00045", "precipitation (in)",
            "00010", "temperature");
    private static final Pattern OTHER_UNIT = Pattern.compile(
            "(?i)(\u00B0|\u00BA|deg(rees?)?) ?[cf]|celsius|[mu\u00B5]g/l|[u\u00B5]s/cm|m/s|ft/s|hpa|ntu");

    private static final Pattern DEPTH_RATE =
            Pattern.compile("(?i)(mm|in|inches)[ _./]?(per[ _])?(d|day|j|h|hr|month|yr?|year|a)(\\^?-1)?");
    private static final Pattern MULTIPLE = Pattern.compile(
            "(?i)(x ?)?(10[\\d^,*E\u00B3\u2076]{0,6}+s?|mio\\.?|(hundred|thousand|million)s?)[ _]?(of[ _])?");
    private static final Pattern VOLUME = Pattern.compile(
            "(?i)([hk]?m\\^?[3\u00B3]|ft\\^?[3\u00B3]|[mg]l|mcm|t?af|ac(re)?.?f(ee)?t|gal(lons?)?|l(?=/))((/| per )[\\p{L}\\w/\u00B2]{1,12})?|mgd|mld|gp[mdh]");

    static Heading of(String text) {
        if (text.length() > LONGEST) {
            return new Heading(text, text, "", List.of());
        }
        Matcher code = CODE.matcher(text);
        if (code.find()) {
            Heading meant = ofCode(code.group());
            List<String> words = new ArrayList<>(meant.words);
            words(text).stream().filter(word -> word.matches("[a-z]{2,}+")).forEach(words::add);
            words.add(text.contains("_00001") ? "max" : text.contains("_00002") ? "min" : "mean");
            return new Heading(text, text, meant.unit, words);
        }
        return parted(text, Heading::isOfValues);
    }

    /** Of a cell that names a parameter, by its code or in words. */
    static Heading ofCode(String cell) {
        return of(CODES.getOrDefault(cell, cell));
    }

    /** The unit in a header that measures what this one does; empty where there is none. */
    static String unitLike(String header, Units ours) {
        Predicate<String> fits = unit -> Units.of(unit).filter(ours::measuresAs).isPresent();
        String usual = of(header).unit;
        // The min of h_min is no minute.
        String unit = fits.test(usual) || header.length() > LONGEST ? usual : parted(header, fits).unit;
        return fits.test(unit) ? unit : "";
    }

    static boolean isOtherUnit(String text) {
        return OTHER_UNIT.matcher(text.strip()).matches();
    }

    static boolean isDepthRate(String text) {
        return DEPTH_RATE.matcher(text).matches();
    }

    /** Whether a text is a volume, or a volume in some time, that is not converted: a gallon has two sizes, a month four. */
    static boolean isUnknownFlow(String text) {
        Matcher scaled = MULTIPLE.matcher(text);
        String rest = scaled.lookingAt() ? text.substring(scaled.end()) : text;
        return (VOLUME.matcher(rest).matches() || (isDischarge(rest) && !text.matches("10\\d*+[ _].*")))
                && Units.of(text).isEmpty();
    }

    /** The D of Inn (D) is no day, nor the MI of Grand (MI) a mile. */
    private static boolean isOfValues(String text) {
        return Units.of(text)
                .map(unit -> unit.measuresAs(Units.CUMECS)
                        || (unit.measuresAs(Units.MM) && unit != Units.KM && unit != Units.MILES))
                .orElseGet(() -> Units.isRate(text) || isOtherUnit(text) || Runoff.isUnit(text) || isUnknownFlow(text));
    }

    private static Heading parted(String text, Predicate<String> isUnit) {
        Matcher part = BRACKETS.matcher(text);
        while (part.find()) {
            if (isUnit.test(part.group(1))) {
                return without(text, part.start(), part.end(), part.group(1));
            }
        }
        part.usePattern(JOINT).reset();
        int from = 0;
        while (part.find()) {
            String before = text.substring(from, part.start());
            String rest = text.substring(part.end());
            if (part.start() > 0 && isSuffix(text.substring(0, part.start()), rest, isUnit)) {
                return without(text, part.start(), text.length(), rest);
            } else if (isDischarge(before) && isUnit.test(before)) {
                return without(text, from, part.end(), before);
            }
            from = part.end();
        }
        if (part.usePattern(GLUED).matches()
                && (part.group(2).equals("mm")
                        || Quantity.FLOW.convertible(part.group(2)).isPresent())
                && isUnit.test(part.group(2))) {
            return without(text, part.start(2), text.length(), part.group(2));
        }
        return isDischarge(text) && isUnit.test(text)
                ? new Heading(text, text, text, List.of("discharge"))
                : new Heading(text, text, "", words(text));
    }

    /** A letter or two after the name of a place may be anything, as in Lake_in, Dam M and Po_LS, and so may a number. */
    private static boolean isSuffix(String stem, String rest, Predicate<String> isUnit) {
        return isUnit.test(rest)
                && (!rest.matches("(?i:ls|[mg]l|t?af|[hk]?m3|gal)|M|10\\d*+[ _].*")
                        || Vocabulary.namesQuantity(words(stem)));
    }

    private static boolean isDischarge(String text) {
        return text.length() > 2 && Quantity.FLOW.convertible(text).isPresent();
    }

    private static Heading without(String text, int from, int to, String unit) {
        String stem = (text.substring(0, from) + text.substring(to)).strip();
        return new Heading(text, stem.isEmpty() ? text : stem, unit, words(stem));
    }

    static List<String> words(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .toLowerCase(Locale.ROOT);
        return Arrays.stream(plain.split("[^\\p{L}\\d]++"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The words run together, so that their spacing does not matter. */
    String key() {
        return String.join("", words);
    }
}
