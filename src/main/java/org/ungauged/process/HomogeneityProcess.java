package org.ungauged.process;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Layer;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.frequency.GivenCurve;
import org.ungauged.study.frequency.HomogeneityStudy;

@DescribeProcess(
        title = "Homogeneity of a region",
        description = "Tests whether a set of gauges shares one growth curve, and which distribution fits it, after"
                + " Hosking and Wallis. Gives the regional growth curves and the L-moment ratio diagram, and checks a"
                + " given curve against the maxima.")
final class HomogeneityProcess {
    @Output(
            name = "result",
            about = "The gauges with discordancy and flags, and with their statistics if those came from maxima")
    @Output(
            name = "curves",
            about = "A row for each growth curve, with its goodness of fit z and its growth factors k2, k100 and so on")
    @Output(name = "chart", type = String.class, document = "svg", about = "SVG: the L-moment ratio diagram")
    @Output(
            name = "growthChart",
            type = String.class,
            document = "svg",
            about = "SVG: the growth curves, with the maxima divided by their means")
    public Map<String, Object> execute(
            Call call,
            @Input("The gauges of the region. Without maxima they need years, lcv, lca and, for H3 and Z, lkur")
                    @Nullable
                    Layer gauges,
            @Input("Annual maximum discharges: a row for each gauge and year, with id, year, q_peak") @Nullable
                    Layer maxima,
            @Input(
                            value = "In years; by default 2, 5, 10, 20, 50, 100, 200, 500 and 1000",
                            least = QuantileColumns.SHORTEST,
                            most = QuantileColumns.LONGEST,
                            times = QuantileColumns.MOST_PERIODS)
                    List<Double> returnPeriod,
            @Input("A column of the gauges, such as area_km2, over which the chart shows moving averages") @Nullable
                    String descriptor,
            @Input(
                            value =
                                    "Gauges in each moving average; by default 35, or half of the gauges if that is less",
                            least = 2)
                    @Nullable
                    Integer window,
            @Input(
                            "A curve to test against the maxima: a distribution with its L-CV and L-CA, as in GEV(0.25,0.2), or a preset, as in TCEV(VENEZIA)")
                    @Nullable
                    String growthCurve,
            @Input("The last year of a sub-period of the maxima; each sub-period is also tested on its own")
                    List<Integer> splitYear,
            @Input(
                            value = "Gauges with fewer annual maxima are left out",
                            orElse = "5",
                            least = PoolingGroup.FEWEST_YEARS,
                            most = 1000)
                    Integer minYears,
            @Input(
                            value =
                                    "Homogeneous groups that are simulated for each test; rounded up to a multiple of 50",
                            orElse = "1000",
                            least = 100,
                            most = 100000)
                    Integer simulations) {
        GivenCurve given = growthCurve == null ? null : GivenCurve.parse(growthCurve);
        var settings = new HomogeneityStudy.Settings(
                QuantileColumns.periods(returnPeriod), descriptor, window, given, splitYear, minYears, simulations);
        HomogeneityStudy study = HomogeneityStudy.test(
                gauges, maxima, settings, call.notices(), call.progress().part(0.05, 0.9));
        call.report(study.report());
        return Map.of(
                "result",
                study.table(),
                "curves",
                study.curves(),
                "chart",
                study.diagram(),
                "growthChart",
                study.growthChart());
    }
}
