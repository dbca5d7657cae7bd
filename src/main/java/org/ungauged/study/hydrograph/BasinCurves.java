package org.ungauged.study.hydrograph;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.flood.CurveGuess;
import org.ungauged.flood.Hydrograph;
import org.ungauged.flood.ReductionCurve;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.Table;
import org.ungauged.regional.Each;
import org.ungauged.run.Flag;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;
import org.ungauged.study.LongRows;

/** The reduction curve and the peak position of each of some basins. What a basin lacks is NaN. */
public final class BasinCurves {
    /** Between the two that Ganora and others (2023) publish, 0.60 and 0.68. */
    private static final double USUAL_R = 0.65;

    private final OwnCurves gauges;
    private final Layer layer;
    private final Flags flags;
    private final List<OwnCurve> own;
    private final CurveGuess[] guesses;
    private final double[] r;
    private final String[] donors;

    BasinCurves(
            ReductionModel model,
            @Nullable Layer targets,
            @Nullable Double givenR,
            Notices notices,
            Progress progress) {
        gauges = model.gauges();
        layer = (targets == null ? gauges.layer() : targets).reportingTo(notices);
        flags = new Flags(layer.size());
        own = targets == null ? gauges.curves() : Collections.nCopies(layer.size(), OwnCurve.none(gauges.hours()));
        guesses = new CurveGuess[layer.size()];
        Arrays.fill(guesses, CurveGuess.NONE);
        int[] wanted = Each.where(layer.size(), row -> !own.get(row).exists());
        // Where some rows have their own curve, the others' lack of columns is no reason to give nothing.
        if (wanted.length == layer.size() || (wanted.length > 0 && model.source.serves(layer))) {
            List<CurveGuess> all = model.source.estimate(layer, wanted, flags);
            Arrays.stream(wanted).forEach(row -> guesses[row] = all.get(row));
        }
        flags.where(layer, row -> !hasCurve(row), Flag.MISSING_INPUT, "have no curve, for lack of a usable descriptor");
        flags.where(
                layer,
                row -> guesses[row].rawC() < CurveGuess.LEAST_C,
                Flag.C_RAISED,
                "are beyond what the method can serve: c came out below 0.05 and was raised to that");
        for (int row : Each.where(layer.size(), one -> own.get(one).exists())) {
            flags.addAll(row, model.doubts.of(row));
        }
        r = Each.number(own, OwnCurve::r);
        donors = Collections.nCopies(r.length, "").toArray(String[]::new);
        if (givenR == null) {
            lendPositions(progress.task("Finding the nearest gauges", 0, 1));
        } else {
            Arrays.stream(lackingPosition()).forEach(row -> r[row] = givenR);
        }
    }

    private int[] lackingPosition() {
        return Each.where(layer.size(), row -> hasCurve(row) && Double.isNaN(r[row]));
    }

    private void lendPositions(Progress progress) {
        int[] lenders =
                Each.where(gauges.gauged(), row -> !Double.isNaN(gauges.own(row).r()));
        if (lackingPosition().length > 0 && lenders.length > 0 && gauges.layer().sharesSpaceWith(layer)) {
            lendNearest(lenders, lackingPosition(), progress);
        }
        double[] known = Each.number(lenders, row -> gauges.own(row).r());
        double usual = known.length == 0 ? USUAL_R : Vectors.median(known);
        String why = known.length == 0
                ? ", as no gauge has one and the input r is not given"
                : ", the median of the gauges, as no positions in a common CRS show the nearest";
        int[] rest = lackingPosition();
        Arrays.stream(rest).forEach(row -> r[row] = usual);
        layer.flag(rest, flags, Flag.R_ASSUMED, "take r = " + Numbers.brief(usual) + why);
    }

    /** Distances are measured between the centroids of the geometries. */
    private void lendNearest(int[] lenders, int[] wanted, Progress progress) {
        MetricFrame frame = MetricFrame.of(gauges.layer(), layer.notices());
        Geometry[] shapes = frame.project(gauges.layer().reportingTo(layer.notices()));
        int[] placed = Each.where(lenders, row -> !shapes[row].isEmpty());
        Coordinate[] centres = Arrays.stream(placed)
                .mapToObj(row -> shapes[row].getCentroid().getCoordinate())
                .toArray(Coordinate[]::new);
        Geometry[] targets = frame.project(layer);
        progress.forEach(placed.length == 0 ? 0 : wanted.length, i -> {
            int row = wanted[i];
            if (!targets[row].isEmpty()) {
                Coordinate here = targets[row].getCentroid().getCoordinate();
                int nearest = 0;
                for (int gauge = 1; gauge < centres.length; gauge++) {
                    nearest = here.distance(centres[gauge]) < here.distance(centres[nearest]) ? gauge : nearest;
                }
                r[row] = gauges.own(placed[nearest]).r();
                donors[row] = gauges.layer().label(placed[nearest]);
            }
        });
    }

    private boolean hasCurve(int row) {
        return own.get(row).exists() || guesses[row].exists();
    }

    private ReductionCurve curve(int row) {
        return own.get(row).exists() ? own.get(row).curve() : guesses[row].curve();
    }

    public Hydrograph shape(int row) {
        return new Hydrograph(curve(row), r[row]);
    }

    /** The estimate with its errors, for a row without a curve of its own. */
    public CurveGuess guess(int row) {
        return guesses[row];
    }

    public String flags(int row) {
        return flags.of(row);
    }

    /** The output {@code result}. */
    public Table table(double confidence) {
        double z = Estimate.variate(confidence);
        return new FeatureOutput("result", layer)
                .number("b", row -> curve(row).b())
                .number("c", row -> curve(row).c())
                .number("r", row -> r[row])
                .number("b_lo", row -> guesses[row].boundOfB(-z))
                .number("b_hi", row -> guesses[row].boundOfB(z))
                .number("c_lo", row -> guesses[row].boundOfC(-z))
                .number("c_hi", row -> guesses[row].boundOfC(z))
                .text("r_donor", row -> donors[row])
                .count("series_years", row -> own.get(row).years())
                .count("events", row -> own.get(row).events())
                .build(flags);
    }

    /** Every hour of a gauge's own curve, and the usual durations of an estimated one, of which there may be many. */
    public Table curves(double confidence) {
        int[] rows = Each.where(layer.size(), this::hasCurve);
        if (rows.length == 0) {
            return Table.NOTHING;
        }
        double[] all = gauges.hours();
        double[] usual = Arrays.stream(all)
                .filter(hours -> hours == all.length || HydrographStudy.USUAL_DURATIONS.contains(hours))
                .toArray();
        List<double[]> hours = Arrays.stream(rows)
                .mapToObj(row -> own.get(row).exists() ? all : usual)
                .toList();
        Limits.ROWS.check(
                layer.name(), hours.stream().mapToDouble(each -> each.length).sum());
        double z = Estimate.variate(confidence);
        LongRows.Cell duration = (site, d) -> hours.get(site)[d];
        return new LongRows("curves", layer.ids(rows), site -> hours.get(site).length, layer.notices())
                .number("duration_h", duration)
                .number(
                        "observed",
                        (site, d) -> own.get(rows[site]).hasSeries()
                                ? own.get(rows[site]).ratios()[d]
                                : Double.NaN)
                .number("ratio", (site, d) -> curve(rows[site]).ratio(duration.at(site, d)))
                .number("lower", (site, d) -> bound(rows[site], duration.at(site, d), -z))
                .number("upper", (site, d) -> bound(rows[site], duration.at(site, d), z))
                .build((site, d) -> flags.of(rows[site]));
    }

    private double bound(int row, double hours, double variate) {
        double bound = own.get(row).exists()
                ? curve(row).ratio(hours) + variate * own.get(row).errors()[(int) hours - 1]
                : guesses[row].ratio(hours).bound(variate);
        return Math.max(0, Math.min(1, bound));
    }
}
