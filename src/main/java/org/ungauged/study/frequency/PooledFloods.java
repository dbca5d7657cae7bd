package org.ungauged.study.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.FloodSite;
import org.ungauged.flood.Pool;
import org.ungauged.flood.Quantiles;
import org.ungauged.flood.RegionOfInfluence;
import org.ungauged.flood.RegionOfInfluence.Method;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Family;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.TargetRows;
import org.ungauged.study.Validation;
import org.ungauged.table.GaugeMoments;

/** The pool of each target, its growth factors, and its floods where it has an index flood. */
public final class PooledFloods {
    /** The floods that are asked for, at rising return periods in years. */
    public record Request(FloodLaw law, double[] periods, double confidence) {
        public Request {
            if (law == FloodLaw.LP3 || law == FloodLaw.TCEV) {
                throw InputException.of(
                        "distribution", "%s does not follow from pooled L-moment ratios; choose another", law);
            }
        }

        double longest() {
            return periods[periods.length - 1];
        }
    }

    private final PoolingStudy study;
    private final PoolingStudy.Sized sized;
    private final Request request;
    private final TargetRows rows;
    private final double[][] x;
    private final double[] index;
    private final double[] indexSds;
    private final List<Optional<Pool>> pools;
    private final List<Optional<Quantiles>> growth;
    private final List<Optional<Quantiles>> floods;

    /** Reads the targets first, so that a fault in them is found before the long work. */
    PooledFloods(PoolingStudy study, Layer targets, Request request, Progress progress) {
        this.study = study;
        this.request = request;
        rows = TargetRows.of(targets);
        x = study.settings().read(targets);
        index = column("q_index");
        indexSds = column("q_index_sd");
        sized = study.sized(request.longest(), progress.part(0, 0.35));
        study.validation(sized, 0).check(targets.notices());
        pools = new ArrayList<>(Collections.nCopies(x.length, Optional.empty()));
        growth = new ArrayList<>(Collections.nCopies(x.length, Optional.empty()));
        floods = new ArrayList<>(growth);
        int[] gauges = study.identify(targets, x);
        var design = new DesignFloods(request.law, request.periods, request.confidence);
        Progress pooling = progress.task("Pooling", 0.35, 1);
        pooling.forEach(x.length, row -> {
            if (Descriptors.isComplete(x[row])) {
                Pool pool = sized.pool(x[row], gauges[row], () -> pooling.at((double) row / x.length));
                keep(row, pool, gauges[row] != RegionOfInfluence.UNGAUGED);
                estimate(row, pool, design);
            } else {
                rows.flags().add(row, Flag.MISSING_INPUT);
            }
        });
        rows.warnOfDescriptors();
        rows.warnOf(Flag.SHORT_POOL, "a smaller pool than was sought, for lack of gauges that fit");
        rows.warnOf(Flag.HETEROGENEOUS, "a pool whose H is above its limit");
        rows.warnOf(Flag.NO_FIT, "no growth factors, since " + request.law + " cannot have their pool's ratios");
        rows.warnOf(Flag.KAPPA_AS_GLO, "an L-kurtosis too high for any kappa, so the GLO is used");
        rows.warnOf(Flag.BELOW_ZERO, "a growth factor below zero, which is given as 0");
        rows.warnOf(Flag.NO_INDEX, "growth factors but no floods, for lack of a q_index above 0");
        rows.warnOf(Flag.PARTIAL_BAND, "too narrow a band on their floods, for lack of q_index_sd");
    }

    private double[] column(String name) {
        return study.gauges().areRowsOf(rows.layer())
                ? study.gauges().moments().column(name)
                : GaugeMoments.within(rows.layer(), name, 0, Double.MAX_VALUE);
    }

    private void keep(int row, Pool pool, boolean gauged) {
        pools.set(row, Optional.of(pool));
        int tests = sized.rule().method() == Method.HIERARCHICAL ? 3 : 2;
        double[] limits = sized.rule().limits();
        Flags flags = rows.flags();
        flags.addIf(!pool.widest().complete(), row, Flag.SHORT_POOL);
        flags.addIf(IntStream.range(0, tests).anyMatch(h -> pool.h(h) > limits[h]), row, Flag.HETEROGENEOUS);
        flags.addIf(gauged, row, Flag.GAUGED);
        flags.addIf(sized.method().space().extrapolates(x[row]), row, Flag.EXTRAPOLATED);
    }

    private void estimate(int row, Pool pool, DesignFloods design) {
        Flags flags = rows.flags();
        FloodSite unit = pool.site(1, 0);
        growth.set(row, design.at(unit));
        if (growth.get(row).isEmpty()) {
            flags.add(row, Flag.NO_FIT);
            return;
        }
        floods.set(row, design.at(pool.site(index[row], indexSds[row])));
        flags.addIf(request.law == FloodLaw.KAPPA && unit.isBeyondKappa(), row, Flag.KAPPA_AS_GLO);
        flags.addIf(growth.get(row).orElseThrow().values()[0] == 0, row, Flag.BELOW_ZERO);
        flags.addIf(floods.get(row).isEmpty(), row, Flag.NO_INDEX);
        flags.addIf(floods.get(row).isPresent() && Double.isNaN(indexSds[row]), row, Flag.PARTIAL_BAND);
    }

    /** Empty for a target that lacks a descriptor. */
    public Optional<Pool> pool(int row) {
        return pools.get(row);
    }

    /** The floods of a basin whose index flood is 1. */
    public Optional<Quantiles> growth(int row) {
        return growth.get(row);
    }

    public Optional<Quantiles> floods(int row) {
        return floods.get(row);
    }

    /** The targets' own flags come first, since what was doubtful in an index flood is so in the floods. */
    public Flags flags() {
        return Flags.of(rows.layer()).addAll(rows.flags());
    }

    /** The ids of the gauges behind a target's L-CV, L-CA or L-kurtosis, by the number of that ratio. */
    public List<String> members(int row, int ratio) {
        return pool(row).stream()
                .flatMapToInt(pool -> Arrays.stream(pool.levels().get(ratio).members()))
                .mapToObj(study.gauges().rows()::label)
                .toList();
    }

    /** What the pool of each gauge, formed without it, predicts for its L-CV. */
    public Validation validation() {
        return study.validation(sized, 0);
    }

    public Table table() {
        var output = new FeatureOutput("result", rows.layer());
        study.gauges().addUnlessHeld(output, rows.layer(), "q_index", index);
        study.gauges().addUnlessHeld(output, rows.layer(), "q_index_sd", indexSds);
        for (String name : GaugeMoments.RATIOS) {
            int ratio = GaugeMoments.RATIOS.indexOf(name);
            output.number(name, of(pool -> pool.ratios().get(ratio).value()))
                    .number(name + "_sd", of(pool -> pool.ratios().get(ratio).sd()));
        }
        IntStream.range(0, request.periods.length)
                .forEach(i -> output.number(
                        QuantileColumns.factorName(request.periods[i]),
                        row -> growth(row).map(all -> all.values()[i]).orElse(Double.NaN)));
        QuantileColumns.add(output, request.periods, this::floods);
        IntStream.range(0, 3).forEach(ratio -> output.number("h" + (ratio + 1), of(pool -> pool.h(ratio))));
        output.text("best_fit", this::bestFit)
                .count("pool_size", of(pool -> pool.widest().members().length))
                .count("pool_years", of(pool -> pool.widest().stationYears()))
                .count(
                        "skipped",
                        of(pool ->
                                pool.widest().examined().length - pool.widest().members().length))
                .number("distance", this::distance)
                .text("members", row -> String.join(";", members(row, 2)));
        if (sized.rule().method() == Method.HIERARCHICAL) {
            output.text("lcv_pool", row -> String.join(";", members(row, 0)))
                    .text("lca_pool", row -> String.join(";", members(row, 1)));
        }
        if (rows.layer().has("years")) {
            // Left as it is, it would tell FloodQuantiles that the pooled ratios come from a record of that length.
            output.count("years", row -> Double.NaN);
        }
        return output.build(flags());
    }

    private String bestFit(int row) {
        Optional<Family> best = pool(row).flatMap(pool -> pool.widest().test().best());
        return best.map(Family::name).orElse("");
    }

    /** That of the farthest member. */
    private double distance(int row) {
        int[] members = pool(row).map(pool -> pool.widest().members()).orElse(new int[0]);
        return members.length == 0 ? Double.NaN : sized.method().space().distance(x[row], members[members.length - 1]);
    }

    private IntToDoubleFunction of(ToDoubleFunction<Pool> value) {
        return row -> pool(row).map(value::applyAsDouble).orElse(Double.NaN);
    }

    /** Sets each gauge's own ratios against its pool's, in the columns by which FloodQuantiles chooses between them. */
    public Table validationTable() {
        Notices notices = rows.layer().notices();
        GaugeRows gauges = study.gauges().rows();
        FeatureOutput output = study.gauges().withStatistics(validation().output(request.confidence, notices), notices);
        for (int ratio : new int[] {0, 1}) {
            String name = GaugeMoments.RATIOS.get(ratio) + SiteStatistics.REGIONAL;
            IntFunction<Estimate> pooled =
                    gauge -> sized.leftOut().get(gauge).ratios().get(ratio);
            output.number(name, gauges.column(gauge -> pooled.apply(gauge).value()));
            output.number(
                    name + "_sd", gauges.column(gauge -> pooled.apply(gauge).sd()));
        }
        return output.build(gauges.flags());
    }

    public Json report() {
        return study.report(sized, request.confidence);
    }
}
