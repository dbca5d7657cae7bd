package org.ungauged.study.hydrograph;

import static org.ungauged.study.hydrograph.ReductionValidation.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.CurveGuess;
import org.ungauged.flood.ReductionCurve;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Flag;
import org.ungauged.run.Limits;
import org.ungauged.stats.Estimate;
import org.ungauged.study.Legacy;
import org.ungauged.study.LongRows;
import org.ungauged.study.hydrograph.ReductionGauges.Own;

/** The outputs {@code result} and {@code curves}: targets get the regional curve, and gauges their own if they have one. */
public final class ReductionRows {
    private static final int FEWEST_YEARS = 5;
    // The root mean square miss of a gauge's ratios; the curve usually follows them within 0.02.
    private static final double POOR_FIT = 0.05;
    private static final double NOTABLE_LOSS = 0.05;

    private final Legacy call;
    private final ReductionGauges gauges;
    private final Layer layer;
    private final Flags flags;
    private final List<Optional<Own>> own;
    private final List<Optional<CurveGuess>> guesses;
    private final double z;

    public ReductionRows(Legacy call, ReductionGauges gauges, ReductionSource source, double confidence) {
        this.call = call;
        this.gauges = gauges;
        Layer targets = call.layer("targets");
        layer = targets == null ? gauges.layer() : targets;
        flags = new Flags(layer.size());
        own = targets == null ? gauges.rows() : Collections.nCopies(layer.size(), Optional.empty());
        z = Estimate.variate(confidence);
        int[] wanted = rows(row -> own.get(row).isEmpty());
        guesses = new ArrayList<>(Collections.nCopies(layer.size(), Optional.empty()));
        // Where some rows have their own curve, the others' lack of columns is no reason to give nothing.
        if (wanted.length == layer.size() || (wanted.length > 0 && source.serves(layer))) {
            List<Optional<CurveGuess>> all = source.estimate(layer, wanted, flags);
            Arrays.stream(wanted).forEach(row -> guesses.set(row, all.get(row)));
        }
        layer.flag(
                rows(row -> curve(row).isEmpty()),
                flags,
                Flag.MISSING_INPUT,
                "have no curve, for lack of a usable descriptor");
        layer.flag(
                rows(row -> part(guesses.get(row), CurveGuess::rawC) < CurveGuess.LEAST_C),
                flags,
                Flag.C_RAISED,
                "are beyond what the method can serve: c came out below 0.05 and was raised to that");
        flagGauges(gauges, targets == null ? flags : new Flags(gauges.layer().size()));
    }

    /** Flags and names the gauges whose own curves need care. */
    public static void flagGauges(ReductionGauges gauges, Flags flags) {
        double[] hours = gauges.hours();
        flagWhere(gauges, flags, own -> FEWEST_YEARS - own.years(), Flag.SHORT_RECORD, "have under 5 years of series");
        flagWhere(
                gauges,
                flags,
                own -> Math.sqrt(own.curve().squares(hours, own.ratios()) / hours.length) - POOR_FIT,
                Flag.POOR_FIT,
                "have ratios that the curve misses by over 0.05; check their series for spikes");
        flagWhere(
                gauges,
                flags,
                own -> own.lostToGaps() - NOTABLE_LOSS,
                Flag.GAPS_IN_FLOODS,
                "have gaps in their floods that make the volume of the longest duration over 5 % too low; fill the short gaps of their series");
        flagWhere(
                gauges,
                flags,
                own -> own.curve().isExponential() ? 1 : 0,
                Flag.EXPONENTIAL,
                "have the limit curve exp(-bcD) of a slow river, in which only the product of b and c has a meaning");
    }

    private static void flagWhere(
            ReductionGauges gauges, Flags flags, ToDoubleFunction<Own> excess, Flag flag, String predicate) {
        int[] rows = Arrays.stream(gauges.gauged())
                .filter(row -> gauges.value(row, excess) > 0)
                .toArray();
        gauges.layer().flag(rows, flags, flag, predicate);
    }

    private int[] rows(IntPredicate test) {
        return IntStream.range(0, layer.size()).filter(test).toArray();
    }

    private Optional<ReductionCurve> curve(int row) {
        return own.get(row).map(Own::curve).or(() -> guesses.get(row).map(CurveGuess::curve));
    }

    private double ofOwn(int row, ToDoubleFunction<Own> part) {
        return own.get(row).map(part::applyAsDouble).orElse(Double.NaN);
    }

    public Table result(@Nullable Double givenR) {
        int[] borrowing = rows(row -> curve(row).isPresent() && Double.isNaN(ofOwn(row, Own::r)));
        PeakPositions lent = PeakPositions.of(call, gauges, layer, borrowing, givenR, flags);
        return new FeatureOutput("result", layer)
                .number("b", row -> curve(row).map(ReductionCurve::b).orElse(Double.NaN))
                .number("c", row -> curve(row).map(ReductionCurve::c).orElse(Double.NaN))
                .number("r", row -> Double.isNaN(lent.r()[row]) ? ofOwn(row, Own::r) : lent.r()[row])
                .number("b_lo", row -> part(guesses.get(row), guess -> guess.boundOfB(-z)))
                .number("b_hi", row -> part(guesses.get(row), guess -> guess.boundOfB(z)))
                .number("c_lo", row -> part(guesses.get(row), guess -> guess.boundOfC(-z)))
                .number("c_hi", row -> part(guesses.get(row), guess -> guess.boundOfC(z)))
                .text("r_donor", row -> lent.donors()[row])
                .count("series_years", row -> ofOwn(row, Own::years))
                .count("events", row -> ofOwn(row, Own::events))
                .build(flags);
    }

    /** Every hour of a gauge's own curve, and the usual durations of an estimated one, of which there may be many. */
    public Table curves() {
        int[] rows = rows(row -> curve(row).isPresent());
        if (rows.length == 0) {
            return Table.NOTHING;
        }
        double longest = gauges.hours().length;
        double[] usual = DoubleStream.concat(
                        HydrographSites.USUAL_DURATIONS.stream()
                                .mapToDouble(Double::doubleValue)
                                .filter(hours -> hours < longest),
                        DoubleStream.of(longest))
                .toArray();
        List<double[]> hours = Arrays.stream(rows)
                .mapToObj(row -> own.get(row).isPresent() ? gauges.hours() : usual)
                .toList();
        Limits.ROWS.check(
                layer.name(), hours.stream().mapToDouble(each -> each.length).sum());
        List<String> ids = Arrays.stream(rows).mapToObj(layer::label).toList();
        return new LongRows("curves", ids, "duration_h", hours, call.notices())
                .number("observed", (site, d) -> observed(rows[site], d))
                .number("ratio", (site, d) -> curve(rows[site]).orElseThrow().ratio(d))
                .number("lower", (site, d) -> bound(rows[site], d, -z))
                .number("upper", (site, d) -> bound(rows[site], d, z))
                .build(site -> flags.of(rows[site]));
    }

    private double observed(int row, double hours) {
        return ofOwn(row, gauge -> Double.isNaN(gauge.years()) ? Double.NaN : gauge.ratios()[(int) hours - 1]);
    }

    private double bound(int row, double hours, double variate) {
        double bound = own.get(row).isPresent()
                ? ofOwn(row, gauge -> gauge.curve().ratio(hours) + variate * gauge.errors()[(int) hours - 1])
                : part(guesses.get(row), guess -> guess.ratio(hours).bound(variate));
        return Math.max(0, Math.min(1, bound));
    }
}
