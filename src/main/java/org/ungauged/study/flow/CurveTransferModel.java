package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveBand;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveTransfer;
import org.ungauged.flow.CurveTransfer.Borrowed;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.Memory;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;
import org.ungauged.study.flow.TransferAccount.Trial;
import org.ungauged.table.FlowSeries;

/** A validated way to lend the gauges' curves to basins that are alike, ready for any targets. */
public record CurveTransferModel(
        CurveTransferStudy.Settings settings,
        TransferGauges gauges,
        CurveTransfer transfer,
        TransferAccount account,
        Trial trial,
        CurveBand band) {
    static final String MEAN = "q_mean";
    static final String MEAN_SD = "q_mean_sd";
    // Every point of a curve repeats its donors, of which a region may have thousands.
    private static final int CHIEF_DONORS = 10;

    /** Whose curves a target got, as in {@link Borrowed}. One without a curve has no donors. */
    public record Loan(List<String> donors, double[] weights, double remoteness) {}

    /**
     * The curve and the donors of each target.
     *
     * @param means what the curves were multiplied by, if the targets have a mean flow
     */
    public record Estimates(TargetCurves curves, Optional<double[]> means, List<Loan> loans) {
        public Table table() {
            return curves.table(rows -> means.map(flows -> rows.number(MEAN, (target, point) -> flows[target]))
                    .orElse(rows)
                    .text("donors", target -> donors(target, CHIEF_DONORS)));
        }

        private String donors(int target, int most) {
            return loans.get(target).donors().stream().limit(most).collect(Collectors.joining(";"));
        }

        public Table statistics(Progress progress) {
            String[] donors = new String[loans.size()];
            String[] weights = new String[loans.size()];
            progress.forEach(loans.size(), row -> {
                donors[row] = donors(row, Integer.MAX_VALUE);
                weights[row] = Arrays.stream(loans.get(row).weights())
                        .mapToObj(Numbers::brief)
                        .collect(Collectors.joining(";"));
                Memory.take("targets", donors[row].length() + weights[row].length());
            });
            return curves.statistics(output -> output.text("donors", row -> donors[row])
                            .text("weights", row -> weights[row])
                            .number("remoteness", row -> loans.get(row).remoteness()))
                    .build(curves.flags());
        }

        public Json report() {
            return new Json().put("unit", means.isPresent() ? "that of q_mean" : "the mean flow");
        }
    }

    CurveTransferModel checked(Notices notices) {
        validation(0.9).check(notices);
        return this;
    }

    public CurveKind kind() {
        return gauges.basins().curves().kind();
    }

    /** The curves of basins, or without any those of the gauges. They are over the mean flow, or times {@code q_mean}. */
    public Estimates at(
            @Nullable Layer targets, CurvePoints points, double confidence, Notices notices, Progress progress) {
        var curves = new TargetCurves(gauges.curves(), targets, points, notices);
        Layer layer = curves.layer();
        boolean scaled = layer.has(MEAN);
        double[] means = scaled ? FlowSeries.flows(layer, MEAN) : Vectors.filled(layer.size(), 1);
        double[] sds = scaled && layer.hasValues(MEAN_SD) ? FlowSeries.flows(layer, MEAN_SD) : new double[layer.size()];
        var sites = new TransferSites(gauges, transfer.terms(), layer, progress.part(0, 0.2));
        CurveBand.Level level = band.at(confidence);
        var loans = new Loan[layer.size()];
        Arrays.fill(loans, new Loan(List.of(), new double[0], Double.NaN));
        progress.part(0.2, 1).forEach(layer.size(), row -> {
            if (sites.isDescribed(row) && !Double.isNaN(means[row])) {
                Borrowed got = transfer.at(sites.site(row));
                Memory.take("targets", Double.BYTES * (3.0 * curves.positions().length + 1.5 * got.donors().length));
                double variance = sds[row] > 0 && means[row] > 0
                        ? Estimate.positive(means[row], sds[row]).variance()
                        : 0;
                double[] flows = gauges.basins().curves().curve(got);
                curves.take(row, level.around(flows, 1, got.remoteness(), variance), means[row]);
                loans[row] = new Loan(gauges.curves().ids(got.donors()), got.weights(), got.remoteness());
                curves.flags().addIf(got.unlike() || sites.isFarOut(row), row, Flag.UNLIKE_GAUGES);
                curves.flags().addIf(got.swapped(), row, Flag.SWAPPED);
                curves.flags().addIf(sites.isExtrapolated(row), row, Flag.EXTRAPOLATED);
            }
        });
        curves.flagMissing(row -> !sites.isDescribed(row), "a descriptor that the method uses");
        curves.flagMissing(
                row -> Double.isNaN(means[row]), "q_mean; without that column, curves are given over their mean");
        curves.warnOf(Flag.UNLIKE_GAUGES, "resemble no gauged basin");
        curves.warnOf(Flag.EXTRAPOLATED, "have a descriptor well outside the range of the gauges");
        return new Estimates(curves, scaled ? Optional.of(means) : Optional.empty(), List.of(loans));
    }

    public CurveValidation validation(double confidence) {
        return new CurveValidation(gauges.curves(), band.at(confidence), trial.refitted());
    }

    /** The entries of the report, with those of one of this model's validations. */
    public Json report(CurveValidation validation) {
        IntFunction<Json> methods =
                gauge -> new Json().put("method", trial.leftOut().get(gauge).method());
        return new Json()
                .put("kind", kind())
                .put("gauges", gauges.basins().size())
                .putAll(account.json(gauges, transfer, settings.method()))
                .putAll(validation.report(new Json().put("error", trial.error()), methods));
    }
}
