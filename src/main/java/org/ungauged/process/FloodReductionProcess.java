package org.ungauged.process;

import static org.ungauged.process.Input.Fit.STORED;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.geotools.process.factory.DescribeProcess;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.study.hydrograph.ReductionChoice;
import org.ungauged.study.hydrograph.ReductionGauges;
import org.ungauged.study.hydrograph.ReductionMethod;
import org.ungauged.study.hydrograph.ReductionRows;
import org.ungauged.study.hydrograph.ReductionSource;
import org.ungauged.study.hydrograph.ReductionValidation;
import org.ungauged.table.TimeSeries;

@DescribeProcess(
        title = "Flood reduction",
        description =
                "Finds how a flood's mean discharge falls with duration, as the curve (1+bD)^-c, and the position r"
                        + " of its peak: at gauges from hourly or finer series, and for other basins from their descriptors.")
final class FloodReductionProcess {
    private static final double SIGNIFICANCE = 0.05;

    private final Call call;

    FloodReductionProcess(Call call) {
        this.call = call;
    }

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
        DescriptorSearch search = maxTerms == null ? null : new DescriptorSearch(maxTerms, SIGNIFICANCE);
        Json fit = call.fit(() -> {
            List<Json> curves = ownCurves(yearStart, maxDuration);
            var found = ReductionGauges.open(call.gauges("gauges"), curves, maxDuration);
            return new ReductionChoice(call, found, form, search)
                    .choose(method, descriptors)
                    .put("curves", curves);
        });
        var own = ReductionGauges.open(call.gauges("gauges"), fit.objects("curves"), maxDuration);
        if (own.gauged().length == 0 && targets == null && gauges == null) {
            throw InputException.that(
                    "series",
                    "is missing; give it for the curves of gauges, or give targets for a method that needs none");
        }
        call.report().put("gauges", own.gauged().length);
        var choice = new ReductionChoice(call, own, form, search);
        ReductionSource source = choice.open(fit);
        ReductionRows.flagGauges(own, choice.rows().flags());
        var rows = new ReductionRows(call, own, source, confidence);
        return Map.of(
                "result", rows.result(r),
                "curves", rows.curves(),
                "validation", ReductionValidation.of(call, own, choice.rows(), source, confidence));
    }

    private List<Json> ownCurves(int firstMonth, int longest) {
        Layer table = call.layer("series");
        if (table != null) {
            List<TimeSeries> series =
                    TimeSeries.read(table, "q", call.notices(), call.progress().task("Reading the series", 0, 0.2));
            Layer gauges = gauges(series.stream().map(TimeSeries::id).toList());
            return ReductionGauges.ofSeries(call, gauges, series, firstMonth, longest);
        }
        // A model holds a table of gauges, so a method that needs none gets one empty row.
        Layer gauges = gauges(List.of("none"));
        return gauges.has("b") && gauges.has("c")
                ? ReductionGauges.ofColumns(gauges)
                : Collections.nCopies(gauges.size(), new Json());
    }

    /** The input, or else a table of these ids. */
    private Layer gauges(List<String> ids) {
        if (call.layer("gauges") == null) {
            call.replace("gauges", Layer.ofIds("gauges", ids, call.notices()));
        }
        return call.gauges("gauges");
    }
}
