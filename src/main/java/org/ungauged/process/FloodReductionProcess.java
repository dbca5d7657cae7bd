package org.ungauged.process;

import static org.ungauged.process.Input.Fit.STORED;

import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.run.Notices;
import org.ungauged.study.hydrograph.BasinCurves;
import org.ungauged.study.hydrograph.ReductionKind;
import org.ungauged.study.hydrograph.ReductionMethod;
import org.ungauged.study.hydrograph.ReductionModel;
import org.ungauged.study.hydrograph.ReductionStudy;

@DescribeProcess(
        title = "Flood reduction",
        description =
                "Finds how a flood's mean discharge falls with duration, as the curve (1+bD)^-c, and the position r"
                        + " of its peak: at gauges from hourly or finer series, and for other basins from their descriptors.")
final class FloodReductionProcess {
    @Output(
            name = "result",
            about = "The targets, or else the gauges, with b (1/h), c and r, ready for DesignHydrograph")
    @Output(
            name = "curves",
            about =
                    "A row for each of those and duration_h: the ratio of the largest mean discharge to the peak, with lower and upper, and at gauges the observed one")
    @Output(
            name = "validation",
            about =
                    "The gauges with their ratio of 24 hours as observed, and with loo, loo_sd, loo_lower, loo_upper, loo_b and loo_c: what the other gauges predict for each")
    public Map<String, Object> execute(
            Call call,
            @Input(
                            value =
                                    "Hourly or finer flows in any unit: id, date and q, or date and a column for each gauge. Methods NW_ITALY and CONCENTRATION need none",
                            fit = STORED)
                    @Nullable
                    Layer series,
            @Input(
                            value =
                                    "Gauges with id and the descriptors. With their own columns b, c and r, they need no series",
                            fit = STORED)
                    @Nullable
                    Layer gauges,
            @Input(
                            value = "Columns that b and c depend on, such as ldp_km and h_mean; by default area_km2",
                            fit = STORED)
                    List<String> descriptors,
            @Input("Basins with the descriptors; without them, each gauge gets its own curve") @Nullable Layer targets,
            @Input(
                            value =
                                    "For basins without a record: least squares, canonical correlation, alternating conditional expectations, the preset for north-west Italy, or from the time of concentration and idf_n. AUTO chooses among the first three by validation, and takes the last with under three gauges",
                            orElse = "AUTO",
                            fit = STORED)
                    ReductionMethod method,
            @Input(value = "Whether the descriptors enter as logarithms or as they are", orElse = "LOG", fit = STORED)
                    Form form,
            @Shared @Nullable Integer maxTerms,
            @Input(
                            value = "The curve is fitted to every whole hour up to this one",
                            orElse = "72",
                            least = 6,
                            most = 720,
                            fit = STORED)
                    Integer maxDuration,
            @Input(value = "First month of the hydrological year", orElse = "10", least = 1, most = 12, fit = STORED)
                    Integer yearStart,
            @Input(
                            value =
                                    "Share of a flood that comes after its peak, for basins without a record; by default that of the nearest gauge",
                            least = 0,
                            most = 1)
                    @Nullable
                    Double r,
            @Shared Double confidence) {
        var settings = new ReductionStudy.Settings(descriptors, method, form, maxTerms, maxDuration, yearStart);
        Notices notices = call.notices();
        ReductionModel model = call.fit(
                ReductionKind.KIND,
                call.progress().part(0, 0.9),
                share -> ReductionStudy.fit(series, gauges, settings, notices, share));
        BasinCurves basins = model.at(targets, r, notices, call.progress().part(0.9, 0.95));
        call.report(model.report(confidence));
        return Map.of(
                "result",
                basins.table(confidence),
                "curves",
                basins.curves(confidence),
                "validation",
                model.validation(confidence, notices));
    }
}
