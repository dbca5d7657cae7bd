package org.ungauged.study.statistic;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ungauged.flood.NetworkKriging;
import org.ungauged.flood.NetworkKriging.Fitter;
import org.ungauged.flood.RegionalModel;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.kriging.NetworkVariogram;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Legacy;
import org.ungauged.study.Validation;

/**
 * The fits of network kriging as a model stores them: always one by centroids, which any target can use, and perhaps
 * one by polygons.
 */
public record NetworkChoice(NetworkGauges gauges, Json fit) {
    private static final double SCORED_CONFIDENCE = 0.9;

    /** Fits and validates the candidates that were asked for. */
    public static Json fit(NetworkGauges gauges, Covariance wanted, Legacy call) {
        LocatedGauges located = gauges.locate(
                call.layer("rivers"), call.layer("targets"), call.progress().part(0.05, 0.1));
        Json fit = located.json();
        NetworkLayout layout = located.layout();
        boolean both = triesPolygons(gauges, wanted);
        Progress progress = call.progress().task("Fitting and validating", 0.1, 0.6);
        fit.put(key(Covariance.CENTROIDS), candidate(gauges, layout, progress.part(0, both ? 0.4 : 1)));
        if (!both) {
            return choose(
                    fit,
                    Covariance.CENTROIDS,
                    wanted == Covariance.AUTO ? "not every gauge has a polygon" : "asked for");
        }
        NetworkLayout areas = located.withPolygons(progress.part(0.4, 0.5));
        fit.put(key(Covariance.POLYGONS), candidate(gauges, areas, progress.part(0.5, 1)));
        if (wanted == Covariance.POLYGONS) {
            return choose(fit, wanted, "asked for");
        }
        var choice = new NetworkChoice(gauges, fit);
        Scores polygons = choice.scores(Covariance.POLYGONS, SCORED_CONFIDENCE);
        Scores centroids = choice.scores(Covariance.CENTROIDS, SCORED_CONFIDENCE);
        boolean better = polygons.count() >= centroids.count() && polygons.logScore() > centroids.logScore();
        return choose(fit, better ? Covariance.POLYGONS : Covariance.CENTROIDS, "the higher log score in validation");
    }

    private static Json choose(Json fit, Covariance covariance, String reason) {
        return fit.put("covariance", covariance).put("reason", reason);
    }

    private static boolean triesPolygons(NetworkGauges gauges, Covariance wanted) {
        int[] bare = gauges.withoutPolygon();
        if (bare.length > 0 && wanted == Covariance.POLYGONS) {
            throw gauges.rows()
                    .layer()
                    .error(bare[0], "it has no polygon, which covariance POLYGONS needs; give it one, or use AUTO");
        }
        if (bare.length > 0 && wanted == Covariance.AUTO && gauges.basins().polygons() != null) {
            gauges.rows()
                    .layer()
                    .warn(
                            Concern.METHOD_SKIPPED,
                            bare,
                            "The covariance was not tried over polygons, as these gauges have none: %s.");
        }
        return bare.length == 0 && wanted != Covariance.CENTROIDS;
    }

    private static Json candidate(NetworkGauges gauges, NetworkLayout layout, Progress progress) {
        Fitter.Validated found = new Fitter(gauges.sample(), layout, progress.part(0, 0.1))
                .validate(progress.part(0.1, 0.9))
                .orElseThrow(RegionalModel::redundant);
        NetworkVariogram variogram = found.variogram();
        return StoredFit.json(variogram)
                .put(
                        "exponents",
                        solve(gauges, layout, variogram, progress.part(0.9, 1)).exponents())
                .put("loo", StoredFit.json(found.leftOut()));
    }

    private static NetworkKriging solve(
            NetworkGauges gauges, NetworkLayout layout, NetworkVariogram variogram, Progress progress) {
        return NetworkKriging.of(gauges.sample(), layout, variogram, Vectors.all(layout.size()), progress)
                .orElseThrow(() -> InputException.of(
                        "gauges",
                        "their kriging equations have no solution; give"
                                + " their sampling errors in errorSd, or set covariance to CENTROIDS"));
    }

    private static String key(Covariance covariance) {
        return "by_" + covariance.name().toLowerCase(Locale.ROOT);
    }

    public Covariance chosen() {
        return fit.text("covariance").equals(Covariance.POLYGONS.name()) ? Covariance.POLYGONS : Covariance.CENTROIDS;
    }

    private NetworkVariogram variogram(Covariance covariance) {
        return StoredFit.variogram(fit.object(key(covariance)));
    }

    /** The kriging of one candidate, given the layout by centroids. */
    NetworkKriging kriging(Covariance covariance, NetworkLayout layout, Progress progress) {
        NetworkLayout own = covariance == Covariance.POLYGONS
                ? LocatedGauges.read(gauges, fit).withPolygons(progress.part(0, 0.5))
                : layout;
        NetworkKriging kriging = solve(gauges, own, variogram(covariance), progress.part(0.5, 1));
        double[] exponents = kriging.exponents();
        StoredFit.requireSame(fit.object(key(covariance)), "exponents", exponents, Vectors.filled(exponents.length, 1));
        return kriging;
    }

    public Estimate[] leftOut(Covariance covariance) {
        return StoredFit.estimates(
                fit.object(key(covariance)).object("loo"), gauges.rows().rows().length, true);
    }

    Scores scores(Covariance covariance, double confidence) {
        return Scores.of(gauges.rows().pick(gauges.observed()), leftOut(covariance), confidence);
    }

    /** What validation refitted without the gauge. */
    public String refitted(Covariance wanted) {
        boolean chosen = wanted == Covariance.AUTO && fit.has(key(Covariance.POLYGONS));
        return Fitter.refitted(gauges.rows().rows().length)
                + (chosen ? "; the choice between centroids and polygons was made on all gauges" : "");
    }

    public void report(Json report, double confidence) {
        List<Json> candidates = new ArrayList<>();
        for (Covariance covariance : List.of(Covariance.CENTROIDS, Covariance.POLYGONS)) {
            if (fit.has(key(covariance))) {
                candidates.add(describe(covariance).put("validation", Validation.json(scores(covariance, confidence))));
            }
        }
        report.put("descriptors", gauges.names())
                .put("chosen", describe(chosen()).put("reason", fit.text("reason")))
                .put("candidates", candidates);
    }

    private Json describe(Covariance covariance) {
        return new Json()
                .put("covariance", covariance)
                .putAll(StoredFit.json(variogram(covariance)))
                .put("exponents", fit.object(key(covariance)).numbers("exponents"));
    }
}
