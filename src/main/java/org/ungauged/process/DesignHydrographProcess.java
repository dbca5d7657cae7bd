package org.ungauged.process;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.run.Progress;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.hydrograph.HydrographStudy;

@DescribeProcess(
        title = "Design hydrograph",
        description = "Turns a flood peak and a reduction curve into a hydrograph and its volumes: from four numbers,"
                + " or for the sites that FloodMap and FloodReduction give.")
final class DesignHydrographProcess {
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
            Call call,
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
                            hours = true,
                            least = 0.1,
                            most = 10_000)
                    @Nullable
                    Double span,
            @Input(
                            value = "Time step in hours; by default 1, or less for a flashy basin",
                            hours = true,
                            least = 0.01,
                            most = 240)
                    @Nullable
                    Double step,
            @Input(
                            value = "Durations of the volumes in hours; by default 1, 3, 6, 12, 24, 48 and 72",
                            hours = true,
                            least = 0.01,
                            most = 10_000,
                            times = 1000)
                    List<Double> duration) {
        var settings = new HydrographStudy.Settings(returnPeriod, peak, b, c, r, span, step);
        var study = new HydrographStudy(sites, settings, call.notices());
        call.report(study.report());
        Progress drawing = call.progress().task("Drawing the hydrographs", 0.2, 0.9);
        return Map.of("volumes", study.volumes(duration), "result", study.waves(drawing), "chart", study.chart());
    }
}
