package org.ungauged.study.statistic;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.NetworkKriging;
import org.ungauged.flood.NetworkKriging.Fitter;
import org.ungauged.flood.RegionalModel;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.kriging.NetworkVariogram;
import org.ungauged.model.Stored;
import org.ungauged.regional.Sites;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.Validation;
import org.ungauged.study.statistic.NetworkChoice.Candidate;

/** Fits network kriging: always by centroids, which any target can use, and perhaps also by polygons. */
public final class NetworkKrigingStudy {
    private static final double SCORED_CONFIDENCE = 0.9;
    private static final Settings ABSENT = new Settings("q_index", List.of(), null, Covariance.AUTO);

    /** The inputs of {@code hydro:NetworkKriging} that shape the fit. */
    public record Settings(
            String value,
            List<String> descriptors,
            @Nullable String errorSd,
            Covariance covariance) implements StatisticModel.Settings {
        private NetworkGauges read(Layer gauges, Progress progress) {
            List<String> names = descriptors.isEmpty() ? List.of(Sites.AREA) : descriptors;
            NetworkGauges read = NetworkGauges.read(gauges, value, errorSd, names, progress);
            read.values().warnOfLeaks(value, descriptors);
            return read;
        }
    }

    private NetworkKrigingStudy() {}

    /** The rivers and the targets serve only to locate gauges that cannot be located by themselves. */
    public static NetworkKrigingModel fit(
            Layer layer,
            @Nullable Layer targets,
            GaugePlacements placements,
            Settings settings,
            Notices notices,
            Progress progress) {
        LocatedGauges gauges = settings.read(layer.reportingTo(notices), progress.part(0, 0.08))
                .locate(placements, targets, progress.part(0.08, 0.15));
        NetworkChoice choice = choose(gauges, settings.covariance, progress.task("Fitting and validating", 0.15, 0.92));
        return solve(settings, gauges, choice, progress.part(0.92, 1));
    }

    static NetworkKrigingModel read(Stored stored, Progress progress) {
        Settings settings = stored.settings(ABSENT);
        var gauges = LocatedGauges.read(settings.read(stored.gauges(), progress.part(0, 0.3)), stored.fit());
        NetworkChoice choice = NetworkChoice.read(stored.fit(), gauges.inUse().size());
        return solve(settings, gauges, choice, progress.part(0.3, 1));
    }

    private static NetworkChoice choose(LocatedGauges located, Covariance wanted, Progress progress) {
        NetworkGauges gauges = located.gauges();
        boolean both = triesPolygons(gauges, wanted);
        Candidate centroids = candidate(gauges, located.layout(), progress.part(0, both ? 0.4 : 1));
        if (!both) {
            return new NetworkChoice(
                    Map.of(Covariance.CENTROIDS, centroids),
                    Covariance.CENTROIDS,
                    wanted == Covariance.AUTO ? "not every gauge has a polygon" : "asked for");
        }
        Candidate polygons = candidate(gauges, located.withPolygons(progress.part(0.4, 0.5)), progress.part(0.5, 1));
        var candidates = Map.of(Covariance.CENTROIDS, centroids, Covariance.POLYGONS, polygons);
        if (wanted == Covariance.POLYGONS) {
            return new NetworkChoice(candidates, wanted, "asked for");
        }
        double[] observed = gauges.sample().values();
        Scores over = Scores.of(observed, polygons.leftOut(), SCORED_CONFIDENCE);
        Scores between = Scores.of(observed, centroids.leftOut(), SCORED_CONFIDENCE);
        boolean better = over.count() >= between.count() && over.logScore() > between.logScore();
        return new NetworkChoice(
                candidates, better ? Covariance.POLYGONS : Covariance.CENTROIDS, "the higher log score in validation");
    }

    private static boolean triesPolygons(NetworkGauges gauges, Covariance wanted) {
        Layer layer = gauges.rows().layer();
        int[] bare = gauges.withoutPolygon();
        if (bare.length > 0 && wanted == Covariance.POLYGONS) {
            throw layer.error(bare[0], "it has no polygon, which covariance POLYGONS needs; give it one, or use AUTO");
        }
        if (bare.length > 0 && wanted == Covariance.AUTO && gauges.basins().polygons() != null) {
            layer.warn(
                    Concern.METHOD_SKIPPED,
                    bare,
                    "The covariance was not tried over polygons, as these gauges have none: %s.");
        }
        return bare.length == 0 && wanted != Covariance.CENTROIDS;
    }

    private static Candidate candidate(NetworkGauges gauges, NetworkLayout layout, Progress progress) {
        Fitter.Validated found = new Fitter(gauges.sample(), layout, progress.part(0, 0.1))
                .validate(progress.part(0.1, 0.9))
                .orElseThrow(RegionalModel::redundant);
        double[] exponents = kriging(gauges, layout, found.variogram(), progress.part(0.9, 1))
                .exponents();
        return new Candidate(found.variogram(), exponents, found.leftOut());
    }

    private static NetworkKriging kriging(
            NetworkGauges gauges, NetworkLayout layout, NetworkVariogram variogram, Progress progress) {
        return NetworkKriging.of(gauges.sample(), layout, variogram, Vectors.all(layout.size()), progress)
                .orElseThrow(() -> InputException.of(
                        "gauges",
                        "their kriging equations have no solution; give"
                                + " their sampling errors in errorSd, or set covariance to CENTROIDS"));
    }

    private static NetworkKriging checked(
            NetworkGauges gauges, NetworkLayout layout, Candidate fitted, Progress progress) {
        NetworkKriging kriging = kriging(gauges, layout, fitted.variogram(), progress);
        double[] exponents = kriging.exponents();
        StoredFit.requireSame("exponents", fitted.exponents(), exponents, Vectors.filled(exponents.length, 1));
        return kriging;
    }

    private static NetworkKrigingModel solve(
            Settings settings, LocatedGauges located, NetworkChoice choice, Progress share) {
        Progress progress = share.task("Relating the gauges", 0, 1);
        NetworkGauges gauges = located.gauges();
        Candidate chosen = choice.candidate(choice.covariance());
        NetworkKriging byCentroids =
                checked(gauges, located.layout(), choice.candidate(Covariance.CENTROIDS), progress.part(0, 0.3));
        NetworkKriging byPolygons = choice.covariance() == Covariance.POLYGONS
                ? checked(gauges, located.withPolygons(progress.part(0.3, 0.65)), chosen, progress.part(0.65, 1))
                : null;
        boolean compared =
                settings.covariance == Covariance.AUTO && choice.candidates().size() > 1;
        String refitted = Fitter.refitted(located.layout().size())
                + (compared ? "; the choice between centroids and polygons was made on all gauges" : "");
        Validation validation = gauges.values().validated(chosen.leftOut(), refitted);
        return new NetworkKrigingModel(settings, located, choice, byCentroids, byPolygons, validation);
    }
}
