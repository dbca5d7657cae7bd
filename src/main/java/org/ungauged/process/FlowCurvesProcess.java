package org.ungauged.process;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurvePeriod;
import org.ungauged.flow.Spacing;
import org.ungauged.gis.Layer;
import org.ungauged.study.flow.CurvePoints;
import org.ungauged.study.flow.FlowCurvesStudy;

@DescribeProcess(
        title = "Flow curves",
        description = "Makes flow-duration curves or monthly regimes from daily series, of the whole record or of each"
                + " year, with each gauge's mean flow, Q95 and total negative deviation (TND).")
final class FlowCurvesProcess {
    @Output(name = "result", about = "A row for each gauge and point, with id, exceeded or month, q, q_mean and flags")
    @Output(
            name = "statistics",
            about =
                    "A row for each gauge with days, days_missing, zero_share, q_mean, q95, q_annual_max, tnd and flags. With gauges it is ready for TopKriging")
    public Map<String, Object> execute(
            Call call,
            @Input(
                            value =
                                    "Daily flows in m3/s: long, with id, date and q, or wide, with date and a column named for each gauge. Dates are best written as in 2020-12-31; an empty or absent day is a gap",
                            required = true)
                    Layer series,
            @Input(value = "Duration curves, or the mean flow of each month", orElse = "DURATION") CurveKind kind,
            @Input(
                            value =
                                    "One curve of the whole record, one for each complete year (with the column year), or the median of those",
                            orElse = "RECORD")
                    CurvePeriod period,
            @Input(
                            value = "Month in which a year starts. It is named for the year in which it ends",
                            orElse = "1",
                            least = 1,
                            most = 12)
                    Integer yearStart,
            @Input("Gauges with id, whose columns and geometry the statistics keep; by default the ids of the series")
                    @Nullable
                    Layer gauges,
            @Shared(SharedInputs.Curves.class) Integer points,
            @Shared(SharedInputs.Curves.class) Spacing spacing,
            @Shared(SharedInputs.Curves.class) List<Double> exceeded,
            @Input(value = "Axis along which the total negative deviation is integrated", orElse = "NORMAL")
                    Spacing tndAxis) {
        var settings = new FlowCurvesStudy.Settings(
                kind, period, yearStart, new CurvePoints(points, spacing, exceeded), tndAxis);
        var study = new FlowCurvesStudy(
                series, gauges, settings, call.notices(), call.progress().part(0, 0.9));
        call.report(study.report());
        return Map.of("result", study.table(call.notices()), "statistics", study.statistics(gauges, call.notices()));
    }
}
