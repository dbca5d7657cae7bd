package org.ungauged.study.rain;

import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.rainfall.Field;
import org.ungauged.rainfall.FieldChoice;
import org.ungauged.rainfall.Gridded;
import org.ungauged.rainfall.GrowthChoice;
import org.ungauged.rainfall.GrowthChoice.GrowthCurve;
import org.ungauged.rainfall.Region;
import org.ungauged.rainfall.Region.Parameter;
import org.ungauged.rainfall.Station;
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
    static RainfallChoices of(
            double[] durations, List<Station> stations, Gridded grid, GrowthCurve asked, Progress share) {
        var region = Region.of(durations, stations, grid, Double.NaN, true);
        GrowthChoice test = GrowthChoice.test(stations, share.task("Testing homogeneity", 0, 0.15));
        Progress progress = share.task("Choosing how to interpolate", 0.15, 1);
        boolean withAltitude = stations.stream().noneMatch(station -> Double.isNaN(station.altitude()));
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

    List<Interpolation> chosen() {
        return IntStream.range(0, fields.size())
                .mapToObj(i -> Interpolation.of(
                        fields.get(i), region.parameters().get(i).isDepth() ? "" : reason()))
                .toList();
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

    RainfallModel.Homogeneity homogeneity() {
        return new RainfallModel.Homogeneity(test.h(), GrowthChoice.LIMIT, test.isHomogeneous(), test.byDuration());
    }
}
