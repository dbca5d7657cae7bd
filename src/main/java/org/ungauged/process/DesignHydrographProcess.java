package org.ungauged.process;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.Hydrograph;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.study.LongRows;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.hydrograph.HydrographChart;
import org.ungauged.study.hydrograph.HydrographSites;
import org.ungauged.study.hydrograph.HydrographSites.Site;

@DescribeProcess(
        title = "Design hydrograph",
        description = "Turns a flood peak and a reduction curve into a hydrograph and its volumes: from four numbers,"
                + " or for the sites that FloodMap and FloodReduction give.")
final class DesignHydrographProcess {
    /** In hours. */
    private static final double SECONDS_PER_HOUR = 3600;

    private final Call call;

    DesignHydrographProcess(Call call) {
        this.call = call;
    }

    @Output(
            name = "result",
            about =
                    "A row for each site and time: id, t_h (0 at the peak) and q in m3/s. q_lo and q_hi carry the band of the peak, where the sites have one")
    @Output(
            name = "volumes",
            about =
                    "A row for each site and duration_h: the largest mean discharge q, its ratio to the peak, and volume_m3, with volume_lo and volume_hi from the band of the peak")
    @Output(
            name = "chart",
            type = String.class,
            document = "svg",
            about = "SVG: the hydrographs of the eight sites with the highest peaks")
    public Map<String, Object> execute(
            @Input("Sites with b, c, r and a flood quantile in m3/s, such as q100") @Nullable Layer sites,
            @Input(
                            value = "In years. It names the column of the peak: 100 is q100",
                            orElse = "100",
                            least = QuantileColumns.SHORTEST,
                            most = QuantileColumns.LONGEST)
                    Double returnPeriod,
            @Input(value = "Peak discharge in m3/s, in place of that column", least = 0, most = 1e9) @Nullable
                    Double peak,
            @Input(value = "Of the reduction curve (1+bD)^-c, in 1/h, in place of the column b", least = 0, most = 1000)
                    @Nullable
                    Double b,
            @Input(value = "Its exponent, in place of the column c", least = 0, most = 1e12) @Nullable Double c,
            @Input(
                            value = "Share of the flood that comes after the peak, in place of the column r",
                            least = 0,
                            most = 1)
                    @Nullable
                    Double r,
            @Input(
                            value =
                                    "Length of the hydrograph in hours. By default it runs to its end where c is above 1, and else for 120 hours or 6/b, whichever is more",
                            least = 0.1,
                            most = 10_000)
                    @Nullable
                    Double span,
            @Input(value = "Time step in hours; by default 1, or less for a flashy basin", least = 0.01, most = 240)
                    @Nullable
                    Double step,
            @Input(
                            value = "Durations of the volumes in hours; by default 1, 3, 6, 12, 24, 48 and 72",
                            least = 0.01,
                            most = 10_000,
                            times = 1000)
                    List<Double> duration) {
        var reader = new HydrographSites(call);
        List<Site> found = reader.read(new HydrographSites.Given(peak, b, c, r), returnPeriod);
        ToDoubleFunction<Hydrograph> spans = shape -> span == null ? shape.usualSpan() : span;
        int[] cut = found.stream()
                .filter(site ->
                        site.shape().curve().c() > 1 && site.shape().curve().end() > spans.applyAsDouble(site.shape()))
                .mapToInt(Site::row)
                .toArray();
        Table volumes = volumes(found, duration, reader.flags());
        reader.layer().flag(cut, reader.flags(), Flag.CUT_SHORT, "have a hydrograph that ends after the span");
        call.report().put("sites", found.size());
        String title = peak == null ? "The " + Numbers.brief(returnPeriod) + "-year flood" : "Design hydrograph";
        return Map.of(
                "result", waves(found, times(found, spans, step), reader.flags()),
                "volumes", volumes,
                "chart", HydrographChart.svg(title, found, span == null ? Hydrograph::mainSpan : spans));
    }

    private List<double[]> times(List<Site> sites, ToDoubleFunction<Hydrograph> spans, @Nullable Double step) {
        ToDoubleFunction<Hydrograph> steps = shape -> step == null ? shape.usualStep() : step;
        double rows = sites.stream()
                .map(Site::shape)
                .mapToDouble(shape ->
                        Math.min(spans.applyAsDouble(shape), shape.curve().end()) / steps.applyAsDouble(shape))
                .sum();
        if (rows > Limits.ROWS.most()) {
            throw InputException.of(
                    "step",
                    "the hydrographs would have %.0f rows, and the limit is %d; give a longer step, a"
                            + " shorter span or fewer sites",
                    rows,
                    Limits.ROWS.most());
        }
        return sites.stream()
                .map(Site::shape)
                .map(shape -> shape.times(spans.applyAsDouble(shape), steps.applyAsDouble(shape)))
                .toList();
    }

    private Table waves(List<Site> sites, List<double[]> times, Flags flags) {
        Progress progress = call.progress().task("Drawing the hydrographs", 0.2, 0.9);
        LongRows.Cell share = (site, hours) -> sites.get(site).shape().at(hours);
        return new LongRows("result", sites.stream().map(Site::id).toList(), "t_h", times, call.notices())
                .number("q", (site, hours) -> {
                    if (hours == 0) {
                        progress.at((double) site / sites.size());
                    }
                    return sites.get(site).peak() * share.at(site, hours);
                })
                .number("q_lo", (site, hours) -> sites.get(site).lower() * share.at(site, hours))
                .number("q_hi", (site, hours) -> sites.get(site).upper() * share.at(site, hours))
                .build(site -> flags.of(sites.get(site).row()));
    }

    private Table volumes(List<Site> sites, List<Double> asked, Flags flags) {
        double[] durations = QuantileColumns.periods(asked.isEmpty() ? HydrographSites.USUAL_DURATIONS : asked);
        Limits.ROWS.check("duration", (double) durations.length * sites.size());
        LongRows.Cell ratio = (site, hours) -> sites.get(site).shape().curve().volume(hours) / hours;
        LongRows.Cell seconds = (site, hours) -> ratio.at(site, hours) * hours * SECONDS_PER_HOUR;
        List<String> ids = sites.stream().map(Site::id).toList();
        return new LongRows("volumes", ids, "duration_h", Collections.nCopies(ids.size(), durations), call.notices())
                .number("ratio", ratio)
                .number("q", (site, hours) -> sites.get(site).peak() * ratio.at(site, hours))
                .number("volume_m3", (site, hours) -> sites.get(site).peak() * seconds.at(site, hours))
                .number("volume_lo", (site, hours) -> sites.get(site).lower() * seconds.at(site, hours))
                .number("volume_hi", (site, hours) -> sites.get(site).upper() * seconds.at(site, hours))
                .build(site -> flags.of(sites.get(site).row()));
    }
}
