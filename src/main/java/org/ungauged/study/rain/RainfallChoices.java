package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.rainfall.Field;
import org.ungauged.rainfall.FieldChoice;
import org.ungauged.rainfall.GrowthChoice;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.rainfall.Region;
import org.ungauged.rainfall.Region.Parameter;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/**
 * How each parameter of a region is interpolated, and why.
 *
 * @param fields in the order of the region's parameters
 */
record RainfallChoices(Region region, GrowthCurve asked, GrowthChoice test, List<FieldChoice> fields) {
    private static final String MOST_FOR_GLOBAL = "all_stations_up_to";
    private static final int MOST_IN_FIRST_RELEASE = 300;

    static RainfallChoices of(
            Region region, GrowthChoice test, GrowthCurve asked, boolean withAltitude, Progress progress) {
        List<Parameter> parameters = region.parameters();
        boolean regional = asked == GrowthCurve.REGIONAL || (asked == GrowthCurve.AUTO && test.isHomogeneous());
        // Few stations cannot show that a grid is wrong, nor can any at durations that only the grid has.
        boolean trustsGrid = region.stations().size() < FieldChoice.FEWEST_FOR_KRIGING
                || region.durations().length > region.measured().length;
        var choices = new FieldChoice[parameters.size()];
        progress.forEach(choices.length, i -> {
            Parameter parameter = parameters.get(i);
            Field.Sample sample = region.sample(parameter);
            if (sample.values().length < 2) {
                throw InputException.of(
                        "maxima",
                        "only one station has the shorter or the longer half of the"
                                + " durations, too few to map them; leave those durations out, or add stations");
            }
            if (regional && !parameter.isDepth()) {
                choices[i] = FieldChoice.ofMean(sample);
                return;
            }
            Progress part = progress.part((double) i / choices.length, (double) i / choices.length);
            choices[i] = FieldChoice.of(sample, withAltitude, part)
                    .preferring(method -> parameter.isDepth()
                            ? !trustsGrid || method.usesGrid()
                            : asked != GrowthCurve.VARYING || method != Field.Method.MEAN);
        });
        return new RainfallChoices(region, asked, test, List.of(choices));
    }

    void warn(Notices notices) {
        if (fields.stream().anyMatch(choice -> choice.stations() < FieldChoice.FEWEST_FOR_KRIGING)) {
            notices.add(
                    Concern.MEAN_ONLY,
                    "stations",
                    "A parameter that fewer than %d stations have is not kriged, but is their mean everywhere%s.",
                    FieldChoice.FEWEST_FOR_KRIGING,
                    region.grid().exists() ? ", or follows the grid" : "");
        }
        if (!test.isHomogeneous() && asked == GrowthCurve.REGIONAL) {
            notices.add(
                    Concern.METHOD_ADJUSTED,
                    "stations",
                    "The stations may not share one growth curve (H1 is %.1f); the interval allows for their scatter.",
                    test.h());
        }
        List<FieldChoice> gridded = fields.stream()
                .filter(choice -> choice.chosen().method().usesGrid())
                .toList();
        if (region.grid().exists() && gridded.isEmpty()) {
            notices.add(
                    Concern.UNUSED_INPUT,
                    "grid",
                    "The grid was not used, since the stations predict each other as well without it.");
        } else if (!gridded.stream().allMatch(FieldChoice::isByValidation)) {
            notices.add(
                    Concern.UNTESTED_METHOD,
                    "grid",
                    "The map follows the grid, although the stations predict each other as well without it.");
        }
    }

    /** The entry {@code chosen}. */
    Json json() {
        var chosen = new Json();
        for (int i = 0; i < fields.size(); i++) {
            Parameter parameter = region.parameters().get(i);
            Json json = write(fields.get(i));
            chosen.put(key(parameter), parameter.isDepth() ? json : json.put("why", reason() + json.text("why")));
        }
        return chosen;
    }

    private String reason() {
        if (asked != GrowthCurve.AUTO) {
            return "growthCurve is " + asked + ". ";
        }
        return test.isHomogeneous()
                ? "The region passes the homogeneity test, so it has one growth curve. "
                : "The region fails the homogeneity test, so kriging may be tried. ";
    }

    /** The correlation between the errors of the two depth parameters, which come first. */
    double correlation() {
        return region.hasCurve()
                ? region.correlation(fields.get(0).misses(), fields.get(1).misses())
                : 0;
    }

    /** The entry {@code homogeneity}. */
    Json homogeneity() {
        return new Json()
                .put("h1", test.h())
                .put("limit", GrowthChoice.LIMIT)
                .put("homogeneous", test.isHomogeneous())
                .put("h1_by_duration", test.byDuration());
    }

    static String key(Parameter parameter) {
        return parameter.name().toLowerCase(Locale.ROOT);
    }

    static Json write(FieldChoice choice) {
        String scores = choice.candidates().stream()
                .map(tried ->
                        String.format(Locale.ROOT, "%s %.4f", tried.model().method(), tried.rmse()))
                .collect(Collectors.joining(", "));
        boolean chose = choice.candidates().size() > 1 && choice.isByValidation();
        return new Json()
                .put("method", choice.chosen().method())
                .put(
                        "why",
                        "Leave-one-out RMSE over " + choice.stations() + " stations: " + scores + "."
                                + (chose ? " A simpler method is kept unless another beats it by 2 %." : ""))
                .put("variogram", choice.chosen().variogram().toString())
                .put("error_factor", choice.chosen().errorFactor())
                .put(MOST_FOR_GLOBAL, choice.chosen().mostForGlobal());
    }

    static Field.Model read(Json json) {
        Field.Method method = Arrays.stream(Field.Method.values())
                .filter(known -> known.name().equals(json.text("method")))
                .findFirst()
                .orElseThrow(() -> Json.damaged("it names an unknown method"));
        int most = json.has(MOST_FOR_GLOBAL) ? (int) json.number(MOST_FOR_GLOBAL) : MOST_IN_FIRST_RELEASE;
        try {
            return new Field.Model(
                    method, PointVariogram.parse(json.text("variogram")), json.number("error_factor"), most);
        } catch (InputException e) {
            throw Json.damaged("one of its variograms is damaged");
        }
    }
}
