package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.JSON;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;

@DescribeProcess(
        title = "Flood reduction",
        description =
                "Finds how a flood's mean discharge falls with duration, as the curve (1+bD)^-c, and the position r"
                        + " of its peak: at gauges from hourly or finer series, and for other basins from their descriptors.")
final class FloodReductionProcess {
    private static final double SIGNIFICANCE = 0.05;

    /** How a basin without a record gets its curve. Public for GeoServer, which reads the constants by reflection. */
    public enum Method {
        AUTO,
        REGRESSION,
        CCA,
        ACE,
        NW_ITALY,
        CONCENTRATION
    }

    private final Call call;

    FloodReductionProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(
                name = "result",
                type = SimpleFeatureCollection.class,
                description = "The targets, or else the gauges, with b (1/h), c and r, ready for DesignHydrograph"),
        @DescribeResult(
                name = "curves",
                type = SimpleFeatureCollection.class,
                primary = true,
                description =
                        "A row for each of those and duration_h: the ratio of the largest mean discharge to the peak, with lower and upper, and at gauges the observed one"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description =
                        "The gauges with their ratio of 24 hours as observed, and with loo, loo_sd, loo_lower, loo_upper, loo_b and loo_c: what the other gauges predict for each"),
        @DescribeResult(
                name = "model",
                type = String.class,
                primary = true,
                meta = JSON,
                description = Declared.MODEL_OUT),
        @DescribeResult(
                name = "report",
                type = String.class,
                primary = true,
                meta = JSON,
                description = Declared.REPORT)
    })
    public Map<String, Object> execute(
            @DescribeParameter(
                            name = "series",
                            min = 0,
                            meta = FIT,
                            description =
                                    "Hourly or finer flows in any unit: id, date and q, or date and a column for each gauge. Methods NW_ITALY and CONCENTRATION need none")
                    @Nullable
                    SimpleFeatureCollection series,
            @DescribeParameter(
                            name = "gauges",
                            min = 0,
                            meta = FIT,
                            description =
                                    "Gauges with id and the descriptors. With their own columns b, c and r, they need no series")
                    @Nullable
                    SimpleFeatureCollection gauges,
            @DescribeParameter(
                            name = "descriptors",
                            min = 0,
                            collectionType = String.class,
                            meta = FIT,
                            description =
                                    "Columns that b and c depend on, such as ldp_km and h_mean; by default area_km2")
                    List<String> descriptors,
            @DescribeParameter(
                            name = "targets",
                            min = 0,
                            description = "Basins with the descriptors; without them, each gauge gets its own curve")
                    @Nullable
                    SimpleFeatureCollection targets,
            @DescribeParameter(
                            name = "method",
                            min = 0,
                            defaultValue = "AUTO",
                            meta = FIT,
                            description =
                                    "For basins without a record: least squares, canonical correlation, alternating conditional expectations, the preset for north-west Italy, or from the time of concentration and idf_n. AUTO chooses among the first three by validation, and takes the last with under three gauges")
                    Method method,
            @DescribeParameter(
                            name = "form",
                            min = 0,
                            defaultValue = "LOG",
                            meta = FIT,
                            description = "Whether the descriptors enter as logarithms or as they are")
                    Form form,
            @DescribeParameter(
                            name = "maxTerms",
                            min = 0,
                            minValue = 1,
                            maxValue = 10,
                            meta = FIT,
                            description =
                                    "Searches for the best subset of up to this many descriptors; without it, all are used")
                    @Nullable
                    Integer maxTerms,
            @DescribeParameter(
                            name = "maxDuration",
                            min = 0,
                            defaultValue = "72",
                            minValue = 6,
                            maxValue = 720,
                            meta = FIT,
                            description = "The curve is fitted to every whole hour up to this one")
                    Integer maxDuration,
            @DescribeParameter(
                            name = "yearStart",
                            min = 0,
                            defaultValue = "10",
                            minValue = 1,
                            maxValue = 12,
                            meta = FIT,
                            description = "First month of the hydrological year")
                    Integer yearStart,
            @DescribeParameter(
                            name = "r",
                            min = 0,
                            minValue = 0,
                            maxValue = 1,
                            description =
                                    "Share of a flood that comes after its peak, for basins without a record; by default that of the nearest gauge")
                    @Nullable
                    Double r,
            @DescribeParameter(
                            name = "confidence",
                            min = 0,
                            defaultValue = "0.9",
                            minValue = 0.5,
                            maxValue = 0.999,
                            description = Declared.CONFIDENCE)
                    Double confidence,
            @DescribeParameter(name = "model", min = 0, meta = JSON, description = Declared.MODEL_IN) @Nullable
                    String model,
            @DescribeParameter(name = "columns", min = 0, collectionType = String.class, description = Declared.COLUMNS)
                    List<String> columns,
            @DescribeParameter(name = "crs", min = 0, description = Declared.CRS) @Nullable
                    CoordinateReferenceSystem crs) {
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
            call.replace("gauges", IdTable.of(call, "gauges", ids));
        }
        return call.gauges("gauges");
    }
}
