package org.ungauged.study.statistic;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.flood.RegionalEstimator;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.StreamDistance;
import org.ungauged.flood.StreamDistance.Site;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;

/** Reads what along-stream propagation needs of gauges and targets alike: regional inputs and distances. */
public final class AlongStreamInputs {
    private static final String POSITIVE = "give a value above 0, or leave it empty";

    private final Legacy call;
    private final StreamDistance distance;
    private final Descriptors terms;
    private final boolean regressed;

    public AlongStreamInputs(
            Legacy call,
            StreamDistance distance,
            List<String> descriptors,
            @Nullable String regional,
            @Nullable String regionalSd) {
        if (descriptors.isEmpty() == (regional == null)) {
            throw new InputException("Inputs descriptors and regional: give exactly one of the two, the first to fit a"
                    + " regression, or the second to name a column that holds your own regional estimate");
        }
        if (regional == null && regionalSd != null) {
            throw InputException.that("regionalSd", "has no effect without regional; leave it out");
        }
        this.call = call;
        this.distance = distance;
        regressed = regional == null;
        List<String> given =
                Stream.of(regional, regionalSd).filter(Objects::nonNull).toList();
        terms = new Descriptors(regressed ? descriptors : given, Form.LOG);
    }

    public Descriptors terms() {
        return terms;
    }

    /** The gauges that have all that is needed; the others are left out. */
    public Sample sample(GaugeRows rows, double[] observed, String errorSd, List<Site> sites) {
        double[] sds = rows.errors(errorSd, observed);
        double[][] inputs = terms.read(rows);
        rows.leaveOut("what the distance " + distance + " needs", row -> !isComplete(sites.get(row)));
        rows.requireAtLeast(RegionalModel.fewestGauges(regressed ? terms.names().size() : 0), "the regional estimate");
        for (int row : rows.rows()) {
            if (sds[row] == 0) {
                throw rows.layer()
                        .error(row, "its sd is 0, which would make it a perfect donor; give its sampling error");
            }
        }
        return new Sample(rows.pick(observed), rows.pick(sds), Vectors.pick(inputs, rows.rows()));
    }

    /** Fits the regional estimate, and reports it. */
    public RegionalEstimator estimator(Sample sample) {
        if (regressed) {
            RegionalModel model = RegionalModel.fit(sample, Form.LOG);
            call.report().putAll(terms.describe(model));
            return new RegionalEstimator.Regressed(model);
        }
        var given = RegionalEstimator.Given.of(sample);
        if (terms.names().size() == 1) {
            call.report().put("model_variance", given.logVariance());
            call.notices()
                    .add(
                            Concern.UNKNOWN_ERRORS,
                            "regionalSd",
                            "No regionalSd was given, so the error of the regional estimate is taken from its misses at"
                                    + " the gauges. That is too small if it was fitted to them.");
        }
        return given;
    }

    /** The columns that a layer would need to be estimated, and does not have. */
    public List<String> lacking(Layer layer) {
        return Stream.concat(
                        terms.names().stream(),
                        Stream.of(distance.needsArea() ? "area_km2" : "", distance.needsElevation() ? "h_mean" : ""))
                .filter(name -> !name.isEmpty() && !layer.has(name))
                .distinct()
                .toList();
    }

    public List<Site> sites(Layer layer) {
        double[] none = Vectors.filled(layer.size(), Double.NaN);
        double[] areas = distance.needsArea() ? layer.positives("area_km2", POSITIVE) : none;
        double[] elevations = distance.needsElevation() ? layer.positives("h_mean", POSITIVE) : none;
        double[] x = none.clone();
        double[] y = none.clone();
        if (distance == StreamDistance.EUCLIDEAN) {
            Geometry[] points = MetricFrame.of(call.gauges("gauges").sites(), call.notices())
                    .project(layer.sites());
            for (int row = 0; row < points.length; row++) {
                if (!points[row].isEmpty()) {
                    x[row] = points[row].getCoordinate().x;
                    y[row] = points[row].getCoordinate().y;
                }
            }
        }
        return IntStream.range(0, layer.size())
                .mapToObj(row -> new Site(areas[row], elevations[row], x[row], y[row]))
                .toList();
    }

    public boolean isComplete(Site site) {
        return !Double.isNaN(distance.between(site, site));
    }
}
