package org.ungauged.study.hydrograph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.Hydrograph;
import org.ungauged.flood.ReductionCurve;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.regional.Each;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Ink;
import org.ungauged.report.Json;
import org.ungauged.report.Mark;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.LongRows;
import org.ungauged.study.QuantileColumns;

/** The design flood of each site, from its columns and the numbers that replace them. */
public final class HydrographStudy {
    static final List<Double> USUAL_DURATIONS = List.of(1.0, 3.0, 6.0, 12.0, 24.0, 48.0, 72.0);
    private static final int MOST_DRAWN = 8;

    /** The return period names the column of the peak. Each number that is given holds at all sites. */
    public record Settings(
            double returnPeriod,
            @Nullable Double peak,
            @Nullable Double b,
            @Nullable Double c,
            @Nullable Double r,
            @Nullable Double span,
            @Nullable Double step) {
        public static Settings usual(double returnPeriod) {
            return new Settings(returnPeriod, null, null, null, null, null, null);
        }
    }

    private final Layer layer;
    private final boolean hasTable;
    private final Settings given;
    private final List<DesignFlood> floods = new ArrayList<>();
    /** The rows that have a flood. */
    private final int[] rows;

    /** Without sites, the settings have to give the four numbers of one. */
    public HydrographStudy(@Nullable Layer sites, Settings given, Notices notices) {
        hasTable = sites != null;
        layer = sites != null ? sites.reportingTo(notices) : Layer.ofIds("sites", List.of("1"), notices);
        this.given = given;
        String quantile = QuantileColumns.name(given.returnPeriod());
        String limit = "a value above 0. For the limit exp(-kD) give b = 1e-8 and c = k/b";
        double[] peaks = values("peak", quantile, given.peak(), value -> value >= 0, "0 or more");
        double[] b = values("b", "b", given.b(), value -> value > 0, limit);
        double[] c = values("c", "c", given.c(), value -> value > 0, "a value above 0");
        double[] r = values("r", "r", given.r(), value -> value >= 0 && value <= 1, "a share from 0 to 1");
        double[] lower = band(quantile + "_lo");
        double[] upper = band(quantile + "_hi");
        for (int row = 0; row < layer.size(); row++) {
            var shape = new Hydrograph(new ReductionCurve(b[row], c[row]), r[row]);
            double span = Objects.requireNonNullElse(given.span(), shape.usualSpan());
            double step = Objects.requireNonNullElse(given.step(), shape.usualStep());
            floods.add(new DesignFlood(layer.label(row), peaks[row], lower[row], upper[row], shape, span, step));
        }
        rows = rows(DesignFlood::exists);
        if (rows.length == 0) {
            throw InputException.of("sites", "no row has all of %s, b, c and r; fill them", quantile);
        }
        String lack = "These sites lack %s, b, c or r, and have no hydrograph: %s.";
        layer.warn(Flag.MISSING_INPUT, rows(flood -> !flood.exists()), lack, quantile);
        if (layer.ids(rows).stream().map(Ids::key).distinct().count() < rows.length) {
            String words = "Some sites share an id, so only the order of the rows tells their hydrographs apart.";
            notices.add(Concern.DOUBTFUL_ID, "sites", words);
        }
    }

    private double[] band(String column) {
        return given.peak() == null && layer.has(column)
                ? layer.numbers(column)
                : Vectors.filled(layer.size(), Double.NaN);
    }

    private double[] values(
            String input, String column, @Nullable Double number, DoublePredicate valid, String remedy) {
        if (number != null) {
            if (!valid.test(number)) {
                throw InputException.that(input, "is %s; give %s", Numbers.brief(number), remedy);
            } else if (layer.has(column)) {
                String words = "The input %s replaces the column %s at all sites.";
                layer.notices().add(Concern.UNUSED_INPUT, input, words, input, column);
            }
            return Vectors.filled(layer.size(), number);
        } else if (!hasTable) {
            throw InputException.that(input, "is missing; give peak, b, c and r, or sites that have them");
        } else if (!layer.has(column)) {
            throw InputException.noColumn(
                    "sites",
                    "%s; its columns are %s. %s, give the input %s, or map a column with columns=sites.%s=NAME",
                    column,
                    String.join(", ", layer.names()),
                    input.equals(column)
                            ? "Pass the sites through FloodReduction"
                            : "Set returnPeriod to one that they have",
                    input,
                    column);
        }
        double[] values = layer.measurements(column);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row]) && !valid.test(values[row])) {
                throw layer.error(row, "%s is %s; give %s", column, Numbers.brief(values[row]), remedy);
            }
        }
        return values;
    }

    public DesignFlood flood(int row) {
        return floods.get(row);
    }

    private int[] rows(Predicate<DesignFlood> test) {
        return Each.where(floods.size(), row -> test.test(flood(row)));
    }

    private List<DesignFlood> existing() {
        return floods.stream().filter(DesignFlood::exists).toList();
    }

    public Json report() {
        return new Json().put("sites", rows.length);
    }

    /** The output {@code result}. */
    public Table waves(Progress progress) {
        double count = existing().stream().mapToDouble(DesignFlood::steps).sum();
        if (count > Limits.ROWS.most()) {
            String words = "the hydrographs would have %.0f rows, and the limit is %d; give a longer step, a"
                    + " shorter span or fewer sites";
            throw InputException.of("step", words, count, Limits.ROWS.most());
        }
        Flags flags = Flags.of(layer);
        layer.flag(rows(DesignFlood::isCut), flags, Flag.CUT_SHORT, "have a hydrograph that ends after the span");
        List<double[]> times = existing().stream().map(DesignFlood::times).toList();
        LongRows.Cell hours = (site, step) -> times.get(site)[step];
        LongRows.Cell share = (site, step) -> flood(rows[site]).shape().at(hours.at(site, step));
        return new LongRows("result", layer.ids(rows), site -> times.get(site).length, layer.notices())
                .number("t_h", hours)
                .number("q", (site, step) -> {
                    if (step == 0) {
                        progress.at((double) site / rows.length);
                    }
                    return flood(rows[site]).peak() * share.at(site, step);
                })
                .number("q_lo", scaled(DesignFlood::lower, share))
                .number("q_hi", scaled(DesignFlood::upper, share))
                .build((site, step) -> flags.of(rows[site]));
    }

    /** The output {@code volumes}, for some durations in hours or else the usual ones. */
    public Table volumes(List<Double> asked) {
        double[] durations = QuantileColumns.periods(asked.isEmpty() ? USUAL_DURATIONS : asked);
        Limits.ROWS.check("duration", (double) durations.length * rows.length);
        LongRows.Cell ratio = (site, d) -> flood(rows[site]).ratio(durations[d]);
        LongRows.Cell seconds = (site, d) -> flood(rows[site]).seconds(durations[d]);
        Flags flags = Flags.of(layer);
        return new LongRows("volumes", layer.ids(rows), site -> durations.length, layer.notices())
                .number("duration_h", (site, d) -> durations[d])
                .number("ratio", ratio)
                .number("q", scaled(DesignFlood::peak, ratio))
                .number("volume_m3", scaled(DesignFlood::peak, seconds))
                .number("volume_lo", scaled(DesignFlood::lower, seconds))
                .number("volume_hi", scaled(DesignFlood::upper, seconds))
                .build((site, d) -> flags.of(rows[site]));
    }

    private LongRows.Cell scaled(ToDoubleFunction<DesignFlood> discharge, LongRows.Cell factor) {
        return (site, point) -> discharge.applyAsDouble(flood(rows[site])) * factor.at(site, point);
    }

    /** SVG of a lone hydrograph with the band of its peak, or of those with the highest peaks. */
    public String chart() {
        String period = Numbers.brief(given.returnPeriod());
        String title = given.peak() == null ? "The " + period + "-year flood" : "Design hydrograph";
        var chart = new Chart(
                rows.length > MOST_DRAWN ? title + ": the " + MOST_DRAWN + " highest of " + rows.length : title,
                Axis.linear("Time from the peak (h)"),
                Axis.linear("Discharge (m³/s)"));
        List<DesignFlood> shown = existing().stream()
                .sorted(Comparator.comparingDouble(DesignFlood::peak).reversed())
                .limit(MOST_DRAWN)
                .toList();
        for (int i = 0; i < shown.size(); i++) {
            DesignFlood flood = shown.get(i);
            double[] times =
                    flood.drawnTimes(given.span() == null ? flood.shape().mainSpan() : flood.span());
            if (shown.size() == 1 && !Double.isNaN(flood.lower() + flood.upper())) {
                chart.add(flood.band("Band of the peak", Ink.series(i), times));
            }
            chart.add(flood.line("Site " + flood.id(), Ink.series(i), times));
        }
        // Unseen, it starts the axis at zero, so that the area under a line is its volume.
        return chart.add(Mark.dots("", Ink.GREY, 0, List.of(new Mark.Point(0, 0, ""))))
                .svg();
    }
}
