package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveKriging;
import org.ungauged.flow.CurveScores;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.network.Basins;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.statistic.TopKrigingChoice;

/**
 * Duration curves that are kriged between gauged catchments: solved, validated, and ready for any targets.
 *
 * @param chosen the variogram of TND, and that of mean flow if it is kriged
 */
public record CurveKrigingModel(
        CurveKrigingStudy.Settings settings,
        GaugeCatchments catchments,
        CurveGauges gauges,
        List<TopKrigingChoice> chosen,
        CurveKriging kriging) {
    // A catchment this many times smaller or larger than any gauged one is beyond what validation can vouch for.
    private static final double AREA_MARGIN = 3;

    /** The curve, the mean flow and the TND of each target; NaN where it has none. */
    public record Estimates(TargetCurves curves, double[] means, double[] tnd) {
        public Table table() {
            return curves.table(rows -> rows.number("q_mean", (target, point) -> means[target]));
        }

        public Table statistics() {
            return curves.statistics(output -> output.number("q_mean", row -> means[row]))
                    .number("tnd", row -> tnd[row])
                    .build(curves.flags());
        }
    }

    CurveKrigingModel checked(Notices notices) {
        validation(0.9).check(notices);
        return this;
    }

    /** The curves of catchments, or without any those of the gauges. */
    public Estimates at(
            @Nullable Layer targets, CurvePoints points, double confidence, Notices notices, Progress progress) {
        var curves = new TargetCurves(gauges, targets, points, notices);
        Layer layer = curves.layer();
        Flags flags = curves.flags();
        Basins basins = targets == null
                ? catchments.basins()
                : CatchmentLayer.read(
                        layer, catchments.frame(), flags, progress.task("Preparing the targets", 0, 0.15));
        double[] rainFlows = GaugeCatchments.rainFlows(layer, basins, settings.scaling());
        double[] means = Vectors.filled(layer.size(), Double.NaN);
        double[] tnd = means.clone();
        var areas = Arrays.stream(kriging.gauges().areas().areas()).summaryStatistics();
        kriging.forEach(basins, rainFlows, confidence, progress.task("Estimating", 0.15, 1), site -> {
            int row = site.target().index();
            curves.take(row, site.band(), 1);
            means[row] = site.mean();
            tnd[row] = site.tnd();
            flags.addIf(site.target().gauged(), row, Flag.GAUGED);
            flags.addIf(!site.target().gauged() && site.target().weights().limited(), row, Flag.WEIGHT_LIMIT);
            flags.addIf(site.target().remote(), row, Flag.FAR_FROM_GAUGES);
            flags.addIf(site.adjusted(), row, Flag.ADJUSTED);
            double area = basins.area(row);
            flags.addIf(
                    area < areas.getMin() / AREA_MARGIN || area > areas.getMax() * AREA_MARGIN, row, Flag.EXTRAPOLATED);
        });
        curves.flagMissing(row -> Double.isNaN(means[row]), "a polygon or of map_mm");
        curves.warnOf(Flag.FAR_FROM_GAUGES, "have no gauge anywhere near, so check their CRS");
        curves.warnOf(Flag.EXTRAPOLATED, "have an area far outside the range of the gauges");
        curves.warnOf(
                Flag.ADJUSTED,
                "have negative weights, and curves that had to be kept from rising or from nearing zero");
        return new Estimates(curves, means, tnd);
    }

    public CurveValidation validation(double confidence) {
        return new CurveValidation(
                gauges,
                kriging.band().at(confidence),
                "the weights, the mean flow and the width of the band, but not the variograms, their choice or the area exponent");
    }

    /** The entries of the report, with those of one of this model's validations. */
    public Json report(CurveValidation validation) {
        double[] means = gauges.means();
        double[] leftOut = kriging.band().leftOutMeans();
        Json ofMeans = new Json().put("mean_flow", CurveValidation.json(CurveScores.of(means, leftOut, 0)));
        return new Json()
                .put("gauges", gauges.size())
                .put("crs", catchments.frame().name())
                .put("area_exponent", kriging.gauges().exponent())
                .put("tnd_end", gauges.curves().last())
                .put("chosen", variograms())
                .putAll(validation.report(
                        ofMeans,
                        gauge -> new Json()
                                .put("q_mean", means[gauge])
                                .put("q_mean_loo", leftOut[gauge])
                                .put("tnd", kriging.gauges().tnd()[gauge])
                                .put("tnd_loo", kriging.leftOutTnd(gauge))));
    }

    /** As report and model have them, where a fitted variogram repeats the scores of the best candidate. */
    Json variograms() {
        var all = new Json();
        for (int k = 0; k < chosen.size(); k++) {
            Json one = Records.json(chosen.get(k));
            chosen.get(k).candidates().stream()
                    .flatMap(List::stream)
                    .limit(1)
                    .forEach(best -> one.put("validation", best.validation()));
            all.put(settings.quantities().get(k), one);
        }
        return all;
    }
}
