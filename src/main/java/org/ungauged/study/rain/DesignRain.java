package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.rainfall.DepthCurve;
import org.ungauged.rainfall.DepthLaw;
import org.ungauged.rainfall.DesignDepth;
import org.ungauged.rainfall.DurationCheck;
import org.ungauged.rainfall.Hazard;
import org.ungauged.rainfall.Region;
import org.ungauged.rainfall.Station;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Scores;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.LongRows;
import org.ungauged.study.Validation;
import org.ungauged.table.MaximaTable;

/** One use of a rainfall model: its laws at the durations that are asked for, with what there is to say about them. */
public record DesignRain(
        RainfallModel model,
        RainfallGround ground,
        StationReach reach,
        double confidence,
        Notices notices,
        Progress progress) {
    private static final double DEFAULT_HOURS = 24;
    private static final double NOTABLE_BIAS = 0.05;
    private static final double NOTABLE_GROWTH = 0.1;
    private static final String REMEDY =
            "The interval allows for it; maxima of only the nearby durations give a better map of this one.";

    /** The depths at points or over basins, by default at the stations. Empty lists stand for the usual values. */
    public SiteDepths at(@Nullable Layer targets, List<Double> durations, List<Double> periods) {
        return new SiteDepths(this, targets == null ? stations() : targets, durations, periods);
    }

    Layer stations() {
        return model.rows().layer().reportingTo(notices);
    }

    RainfallCells cells(Grid grid) {
        Hazard hazard = model.hazard();
        return new RainfallCells(grid, reach, ground, hazard.needsAltitude(), hazard.followedGrid());
    }

    /** 24 hours, or the nearest that the maxima cover. */
    double usualHours() {
        return model.region().nearestCovered(DEFAULT_HOURS);
    }

    /** The law of a duration that the user asked for. */
    DepthLaw asked(double wanted) {
        DepthLaw law = checked(wanted);
        warnOfStations(List.of(law));
        return law;
    }

    private DepthLaw checked(double wanted) {
        Region region = model.region();
        double[] durations = region.durations();
        double hours = MaximaTable.snap(durations, wanted);
        if (hours != region.nearestCovered(hours)) {
            if (durations.length == 1) {
                throw InputException.of(
                        "duration",
                        "the maxima are of %s h only, which says nothing about %s h; ask for that"
                                + " duration, or add maxima of others",
                        Numbers.brief(durations[0]),
                        Numbers.brief(hours));
            }
            notices.add(
                    Concern.BEYOND_DATA,
                    "duration",
                    "The maxima cover %s to %s h, so the depth of %s h is extrapolated and cannot be validated. Its interval takes the curve to hold there.",
                    Numbers.brief(durations[0]),
                    Numbers.brief(durations[durations.length - 1]),
                    Numbers.brief(hours));
        } else if (hours != region.nearestMeasured(hours)) {
            notices.add(
                    Concern.BEYOND_DATA,
                    "grid",
                    "Beyond the durations of the stations, depth changes with duration as it does in the grid. No"
                            + " station checks that, and the interval does not allow for its error.");
        }
        DepthLaw law = law(hours);
        DurationCheck check = law.check();
        if (region.hasCurve() && Math.abs(check.bias()) > NOTABLE_BIAS) {
            notices.add(
                    Concern.BIASED,
                    "",
                    "At %s h the depths miss the mean maxima by %+.0f %%. %s",
                    Numbers.brief(check.duration()),
                    100 * Math.expm1(check.bias()),
                    REMEDY);
        }
        return law;
    }

    /** One sentence for all such durations of a run. */
    private void warnOfStations(List<DepthLaw> laws) {
        List<String> lacking = laws.stream()
                .filter(DepthLaw::lacksStations)
                .sorted(Comparator.comparingDouble(DepthLaw::hours))
                .map(law -> Numbers.brief(law.hours()) + " h (" + law.stations() + " of "
                        + model.region().stations().size() + ")")
                .distinct()
                .toList();
        if (!lacking.isEmpty()) {
            notices.add(
                    Flag.FEW_STATIONS,
                    "stations",
                    "The stations that have these durations are too few to map them, or stand in only the wetter or the drier part of the region: %s. Away from those stations such depths can be out by half, so design with the interval, or add recorders.",
                    Notices.names(lacking));
        }
    }

    DepthLaw law(double hours) {
        progress.at(0);
        return new DepthLaw(model.depths(), model.settings().distribution(), hours);
    }

    /** Each duration with each return period; the periods change fastest. */
    List<DesignDepth> designs(List<Double> durations, List<Double> periods) {
        double rarest = periods.stream().mapToDouble(Double::doubleValue).max().orElseThrow();
        List<DesignDepth> designs = new ArrayList<>();
        for (double hours : durations) {
            DepthLaw law = checked(hours);
            periods.forEach(period -> designs.add(new DesignDepth(model.hazard(), law, period)));
            warnOfGrowth(law, rarest);
        }
        warnOfStations(designs.stream().map(DesignDepth::law).toList());
        return designs;
    }

    void warnOfGrowth(DepthLaw law, double period) {
        double ratio = law.growthRatio(period);
        if (Math.abs(ratio - 1) > NOTABLE_GROWTH) {
            notices.add(
                    Concern.BIASED,
                    "",
                    "At %s h the growth curve in use misses that of this duration by %+.0f %% for %s years. %s",
                    Numbers.brief(law.check().duration()),
                    100 * (1 / ratio - 1),
                    Numbers.brief(period),
                    REMEDY);
        }
    }

    /** Each duration has its own, so poor scores are warned of with each use rather than by the fit. */
    Validation validation(DepthLaw law) {
        String refitted = model.depths().refitsCorrection()
                ? "the weights, the trend and the correction of the means, but not the variograms, the choice of"
                        + " method or the regional curve"
                : "the weights and the trend, but not the variograms, the choice of method or the regional curve and"
                        + " its correction";
        GaugeRows rows = model.rows();
        DurationCheck check = law.check();
        return new Validation(rows, rows.byRow(check.observed()), check.leftOut(), refitted).check(notices);
    }

    /** Starts the output {@code validation}. */
    FeatureOutput validationOutput(DepthLaw law) {
        GaugeRows rows = model.rows();
        Region region = model.region();
        List<DepthCurve> curves = model.stations().stream()
                .map(station -> DepthCurve.fit(region.measured(), station.commonMeans(), region.theta()))
                .toList();
        double[] a = rows.byRow(Each.number(curves, DepthCurve::a));
        double[] n = rows.byRow(Each.number(curves, DepthCurve::n));
        return validation(law)
                .output(confidence, notices)
                .number("idf_a", row -> a[row])
                .number("idf_n", row -> n[row]);
    }

    /** The model, its validation at one duration, and the scores of all. */
    Json report(DepthLaw validated) {
        List<Json> scores = Arrays.stream(model.region().measured())
                .mapToObj(hours -> scores(law(hours).check()))
                .toList();
        return model.report()
                .put("max_distance_m", reach.vicinity().radius())
                .put("validated_duration_h", validated.check().duration())
                .put("validation", validation(validated).json(confidence))
                .put("validation_by_duration", scores);
    }

    private Json scores(DurationCheck check) {
        Scores scores = Scores.of(check.observed(), check.leftOut(), confidence);
        return new Json()
                .put("duration_h", check.duration())
                .put("count", scores.count())
                .put("rmse", scores.rmse())
                .put("rmse_regional_mean", DurationCheck.rmseOfMean(check.observed()))
                .put("nse", scores.nse())
                .put("mean_z2", scores.meanZ2())
                .put("coverage", scores.coverage());
    }

    /** The output {@code statistics}. */
    public Table statistics() {
        List<Station> stations = model.stations();
        double[] durations = model.region().measured();
        GaugeRows rows = model.rows();
        List<int[]> own = stations.stream().map(Station::durations).toList();
        Function<Function<Station, double[]>, LongRows.Cell> cell =
                values -> (station, d) -> values.apply(stations.get(station))[own.get(station)[d]];
        return new LongRows("statistics", rows.layer().ids(rows.rows()), station -> own.get(station).length, notices)
                .number("duration_h", cell.apply(station -> durations))
                .number("years", cell.apply(Station::years))
                .number("mean_mm", cell.apply(Station::means))
                .number("lcv", cell.apply(Station::lcv))
                .number("lca", cell.apply(Station::lca))
                .number("lkur", cell.apply(Station::lkur))
                .build((station, d) -> rows.flags().of(rows.rows()[station]));
    }
}
