package org.ungauged.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Units;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.table.TableReading.Part;
import org.ungauged.table.TableReading.Role;
import org.ungauged.table.Vocabulary.Sign;

/** Makes a {@link TableReading}: from the user's mapping first, then from the headers, and last from a sample of the cells. */
final class ColumnJudge {
    private static final Pattern UNIT = Pattern.compile(
            "(value|result|flow|discharge|q|ts|measure(ment)?)?(units?|uom)(ofmeasure(ment)?|name|symbol|code|cd)?|einheit|unite|unidade?|unita|eenheid|enhet");
    private static final Pattern PARAMETER = Pattern.compile(
            "(param(et(er|re|ro))?|parm|variable|element|grandeur(hydro(elab)?)?|observedproperty|characteristic|quantity)(name|code|cd|id|type)?");
    private static final Pattern KIND = Pattern.compile("(data|series|ts|value)?(type|kind|measure(ment)?)|var");
    private static final Pattern REJECTED = Pattern.compile(
            "(is)?(reject(ed)?|excluded?|discard(ed)?|omit(ted)?|invalid)(year|flag)?|" + RowChoice.KEPT);
    private static final Pattern TIME = Pattern.compile(
            "(water|hydro)?(year|yr)|wy|month|day|hour|minute|week|doy|dayofyear|julian(day)?|jday|season|tz|timezone|utcoffset");
    private static final Pattern ROW_NUMBER =
            Pattern.compile("column1|unnamed0|field1|(ogc)?fid|objectid|oid|index|row(id|no|number)?");
    // These stand for quantities in a table of one gauge, but may be gauges in one of many.
    private static final Pattern LETTER = Pattern.compile("[ehpqtw]");

    private final Layer layer;
    private final Quantity quantity;
    private final Map<String, Heading> headings = new LinkedHashMap<>();
    private final Map<String, Role> roles = new HashMap<>();
    private final Map<String, Sign> signs = new HashMap<>();

    ColumnJudge(Layer layer, Quantity quantity) {
        this.layer = layer;
        this.quantity = quantity;
        for (String header : layer.names()) {
            Heading own = Heading.of(header);
            String unit = layer.statedUnit(header).map(Units.Stated::text).orElseGet(() -> unitOf(own));
            headings.put(header, new Heading(header, own.stem(), unit, own.words()));
        }
        Stream.of("date", "time", "year", "month", "day")
                .filter(layer::has)
                .forEach(ours -> roles.put(layer.header(ours), Role.TIME));
        for (Role role : List.of(Role.UNIT, Role.PARAMETER, Role.QUALITY, Role.REJECTED)) {
            String ours = role.name().toLowerCase(Locale.ROOT);
            if (layer.isMapped(ours)) {
                roles.put(layer.header(ours), role);
            }
        }
        if (layer.has("id")) {
            roles.put(layer.header("id"), Role.STATION);
        }
    }

    /** The in of Lake_in is no inch where flows are looked for, and a specific discharge is a depth. */
    private String unitOf(Heading heading) {
        if (quantity == Quantity.RAIN) {
            return heading.unit();
        } else if (heading.unit().isEmpty()) {
            return heading.key().matches("(q|discharge|runoff)spec.*|specific.*") ? Runoff.UNSTATED : "";
        }
        return heading.unit().equalsIgnoreCase("in") && !Vocabulary.namesQuantity(heading.words())
                ? ""
                : heading.unit();
    }

    TableReading reading() {
        if (layer.isMapped(quantity.column) || (layer.has(quantity.column) && layer.has("id"))) {
            return reading(List.of(layer.header(quantity.column)));
        }
        judgeTheRest();
        List<String> values = layer.has("id") ? List.of(soleValue()) : gauges();
        values.forEach(header -> roles.put(header, Role.VALUE));
        if (!layer.has("id")) {
            requireOneStation(values);
            warnOfUnused(values);
        }
        return parts();
    }

    TableReading reading(List<String> values) {
        values.forEach(header -> roles.put(header, Role.VALUE));
        judgeTheRest();
        return parts();
    }

    private TableReading parts() {
        Map<String, Long> stems = headings.values().stream()
                .filter(heading -> roles.get(heading.text()) == Role.VALUE)
                .collect(Collectors.groupingBy(heading -> Ids.key(name(heading)), Collectors.counting()));
        return new TableReading(
                quantity,
                headings.values().stream()
                        .map(heading -> {
                            Role role = roles.getOrDefault(heading.text(), Role.UNKNOWN);
                            boolean lone = role == Role.VALUE && stems.getOrDefault(Ids.key(name(heading)), 0L) == 1;
                            return new Part(
                                    heading.text(),
                                    role,
                                    lone ? name(heading) : heading.text(),
                                    role == Role.VALUE ? heading.unit() : "");
                        })
                        .toList());
    }

    /** A suffix that is true of the values as we hold them stays part of the name. */
    private String name(Heading heading) {
        boolean off = !heading.unit().isEmpty()
                && (heading.text().matches(".*[)\\]]")
                        || quantity.convertible(heading.unit())
                                .filter(unit -> unit != quantity.unit)
                                .isPresent());
        return off ? heading.stem() : heading.text();
    }

    private void judgeTheRest() {
        for (Heading heading : headings.values()) {
            if (!roles.containsKey(heading.text())) {
                Sign sign = Vocabulary.sign(heading, quantity);
                Role role = byName(heading)
                        .filter(named -> !isMisnamed(heading, named))
                        .orElseGet(() -> byCells(heading, sign));
                if (role == Role.VALUE) {
                    signs.put(heading.text(), sign);
                }
                boolean taken = (role == Role.UNIT || role == Role.PARAMETER) && layer.isMapped(role.name());
                roles.put(heading.text(), role == Role.VALUE || taken ? Role.UNKNOWN : role);
            }
        }
    }

    /** A gauge may be called Unit or Code, but no unit or code is a measurement. */
    private boolean isMisnamed(Heading heading, Role role) {
        return role != Role.TIME
                && role != Role.OTHER
                && !layer.has("id")
                && heading.words().size() == 1
                && Sample.of(layer.cellsUnder(heading.text())).isMeasured();
    }

    private Optional<Role> byName(Heading heading) {
        String key = heading.key();
        if (UNIT.matcher(key).matches()) {
            return Optional.of(Role.UNIT);
        } else if (PARAMETER.matcher(key).matches()) {
            return Optional.of(Role.PARAMETER);
        } else if (REJECTED.matcher(key).matches()) {
            return Optional.of(Role.REJECTED);
        } else if (TIME.matcher(key).matches()) {
            return Optional.of(Role.TIME);
        } else if (Spellings.namesStation(heading)
                && !Sample.of(layer.cellsUnder(heading.text())).changesOften()) {
            return Optional.of(layer.has("id") ? Role.OTHER : Role.STATION);
        } else if (Vocabulary.namesQuality(heading)) {
            return Optional.of(Role.QUALITY);
        }
        boolean label = heading.words().size() > 1
                && heading.words().get(heading.words().size() - 1).matches("id|no|nr|number");
        return label || ROW_NUMBER.matcher(key).matches() ? Optional.of(Role.OTHER) : Optional.empty();
    }

    /** VALUE for a column that could be one. */
    private Role byCells(Heading heading, Sign sign) {
        List<@Nullable Object> cells = layer.cellsUnder(heading.text());
        Sample sample = Sample.of(cells);
        if (!sample.cells().isEmpty() && sample.cells().stream().noneMatch(Number.class::isInstance)) {
            List<String> texts = sample.texts();
            if (texts.size() <= Sample.MOST_CODES
                    && texts.stream()
                            .anyMatch(text -> text.length() > 2
                                    && Quantity.FLOW.convertible(text).isPresent())) {
                return Role.UNIT;
            } else if (sample.gaps() == 0 && texts.size() <= 2 * Sample.MOST_CODES && namesParameters(heading, texts)) {
                return Role.PARAMETER;
            } else if (sample.mostly(DateText::isDate) || cells.stream().allMatch(Sample::isWords)) {
                return Role.OTHER;
            }
        }
        return sign == Sign.FOREIGN ? Role.OTHER : Role.VALUE;
    }

    private boolean namesParameters(Heading heading, List<String> texts) {
        List<Sign> named = texts.stream()
                .map(text -> Vocabulary.sign(Heading.ofCode(text), quantity))
                .toList();
        // Only a column such as Value leaves it to another to say what it holds.
        boolean general = !layer.has(quantity.column)
                && headings.values().stream().anyMatch(other -> Vocabulary.sign(other, quantity) == Sign.GENERAL);
        return named.contains(Sign.NAMED)
                || ((KIND.matcher(heading.key()).matches() || general)
                        && named.stream().allMatch(Sign.FOREIGN::equals));
    }

    private List<String> signed(Sign... any) {
        return headings.keySet().stream()
                .filter(header -> Arrays.asList(any).contains(signs.get(header)))
                .toList();
    }

    private Heading heading(String header) {
        return Objects.requireNonNull(headings.get(header));
    }

    /** Of several that name what is wanted, those in a unit of it, and of those the right statistic. */
    private List<String> best(List<String> headers) {
        List<String> left = preferring(
                headers,
                heading -> heading.unit().isEmpty()
                        || quantity.convertible(heading.unit()).isPresent());
        return preferring(left, heading -> !Vocabulary.isOtherStatistic(heading, quantity));
    }

    private List<String> preferring(List<String> headers, Predicate<Heading> good) {
        List<String> some =
                headers.stream().filter(header -> good.test(heading(header))).toList();
        return some.isEmpty() ? headers : some;
    }

    /** The column of values of a table that names its stations in another. */
    private String soleValue() {
        List<String> found = Stream.of(Sign.NAMED, Sign.HINTED, Sign.GENERAL)
                .map(sign -> best(signed(sign)))
                .filter(headers -> !headers.isEmpty())
                .findFirst()
                .orElseGet(() -> signed(Sign.NONE).stream()
                        .filter(this::isRainByLetterOrUnit)
                        .toList());
        if (found.size() > 1) {
            throw InputException.that(
                    layer.name(),
                    "has several columns that may hold the %ss: %s. Pick one with columns=%s.%s=NAME",
                    quantity.noun,
                    Notices.names(found),
                    layer.name(),
                    quantity.column);
        }
        // Without any, the layer refuses in its usual words.
        String header = found.isEmpty() ? layer.header(quantity.column) : found.get(0);
        layer.notices()
                .add(
                        Concern.COLUMN_MATCHED,
                        layer.name(),
                        "Input %s: column %s is taken as %s.",
                        layer.name(),
                        header,
                        quantity.column);
        return header;
    }

    private boolean isRainByLetterOrUnit(String header) {
        Heading heading = heading(header);
        return quantity == Quantity.RAIN
                && (heading.key().equals("p")
                        || quantity.convertible(heading.unit()).isPresent());
    }

    /** The columns of values of a table that has one for each station, or only one station. */
    private List<String> gauges() {
        List<String> all = signed(Sign.NAMED, Sign.HINTED, Sign.GENERAL, Sign.NONE);
        Limits.GAUGES.check(layer.name(), all.size());
        List<String> letters = signed(Sign.NONE).stream()
                .filter(header -> LETTER.matcher(heading(header).key()).matches())
                .toList();
        List<String> found;
        if (!signed(Sign.NAMED).isEmpty()) {
            found = best(signed(Sign.NAMED, Sign.HINTED));
        } else if (signed(Sign.HINTED).isEmpty() && !signed(Sign.GENERAL).isEmpty()) {
            found = best(signed(Sign.GENERAL));
        } else {
            List<String> rain = letters.stream()
                    .filter(header ->
                            quantity == Quantity.RAIN && heading(header).key().equals("p"))
                    .toList();
            found = letters.size() == all.size() && !rain.isEmpty() ? rain : byTheirCells(withoutCodes(all));
        }
        if (found.isEmpty()) {
            throw InputException.noColumn(
                    layer.name(),
                    "of %ss; its columns are %s. Give it id, date and %s, or a column for each gauge, or map one with columns=%s.%s=NAME",
                    quantity.noun,
                    Notices.names(layer.names()),
                    quantity.column,
                    layer.name(),
                    quantity.column);
        } else if (found.stream().map(Ids::key).distinct().count() < found.size()) {
            throw InputException.that(layer.name(), "has two columns for one gauge, such as 76 and 076; keep one");
        }
        return found;
    }

    private List<String> byTheirCells(List<String> headers) {
        if (quantity == Quantity.RAIN || headers.isEmpty()) {
            return headers;
        }
        // Where some names tell a quantity, the others do too.
        boolean places = headers.stream()
                .noneMatch(header -> Vocabulary.namesQuantity(heading(header).words()));
        List<String> namesakes = headers(Role.OTHER).stream()
                .filter(header -> places
                        && Vocabulary.mayNamePlace(heading(header))
                        && headers.stream().noneMatch(header::contains)
                        && Sample.of(layer.cellsUnder(header)).isMeasured())
                .toList();
        namesakes.forEach(header -> roles.put(header, Role.UNKNOWN));
        return new GaugeColumns(layer, quantity, headers, signed(Sign.HINTED)).choose(namesakes);
    }

    /** Refuses a table without ids in which some column may yet tell stations apart. */
    private void requireOneStation(List<String> values) {
        // Our own name speaks of a long table.
        boolean ours = values.size() == 1 && layer.has(quantity.column);
        List<String> candidates = headings.keySet().stream()
                .filter(header -> {
                    Role role = roles.get(header);
                    boolean open = role == Role.UNKNOWN || heading(header).key().equals("code");
                    return role == Role.STATION
                            || (ours
                                    && open
                                    && !Sample.of(layer.cellsUnder(header)).isMeasured()
                                    && !LETTER.matcher(heading(header).key()).matches())
                            || (values.size() == 1
                                    && (open || role == Role.OTHER)
                                    && Sample.of(layer.cellsUnder(header)).comesInBlocks());
                })
                .toList();
        if (!candidates.isEmpty()) {
            throw InputException.that(
                    layer.name(),
                    "has a column %1$s but no id, and these may name its stations: %2$s. Pick one with columns=%3$s.id=NAME, or for a single station give columns=%3$s.%4$s=%1$s",
                    values.get(0),
                    Notices.names(candidates),
                    layer.name(),
                    quantity.column);
        }
    }

    /** A station's number or a quality code under a name that we do not know: a few whole numbers, over and over. */
    private List<String> withoutCodes(List<String> headers) {
        List<String> rest =
                headers.stream().filter(header -> !holdsCodes(header)).toList();
        return rest.isEmpty() ? headers : rest;
    }

    private boolean holdsCodes(String header) {
        return signs.get(header) == Sign.NONE
                && heading(header).unit().isEmpty()
                && Sample.areCodes(layer.cellsUnder(header), quantity == Quantity.RAIN);
    }

    private List<String> headers(Role role) {
        return headings.keySet().stream()
                .filter(header -> roles.get(header) == role)
                .toList();
    }

    private void warnOfUnused(List<String> values) {
        List<String> others = Stream.of(Role.OTHER, Role.QUALITY)
                .flatMap(role -> headers(role).stream())
                .toList();
        if (!others.isEmpty()) {
            layer.notices()
                    .add(
                            Concern.COLUMN_MATCHED,
                            layer.name(),
                            "These columns of the %s hold row numbers, codes, text or another quantity, and are taken for no gauge: %s.",
                            layer.name(),
                            Notices.names(others));
        }
        if (!headers(Role.UNKNOWN).isEmpty()) {
            layer.notices()
                    .add(
                            Concern.UNREAD_COLUMN,
                            layer.name(),
                            "The %ss of the %s are taken from %s. These columns do not look like them, and were not used: %s. If they are gauges, give the table as id, date and %s.",
                            quantity.noun,
                            layer.name(),
                            Notices.names(values),
                            Notices.names(headers(Role.UNKNOWN)),
                            quantity.column);
        }
    }
}
