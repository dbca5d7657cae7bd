package org.ungauged.process;

import static org.ungauged.process.Declared.FIT;
import static org.ungauged.process.Declared.FIT_REQUIRED;
import static org.ungauged.process.Declared.JSON;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.factory.DescribeParameter;
import org.geotools.process.factory.DescribeProcess;
import org.geotools.process.factory.DescribeResult;
import org.geotools.process.factory.DescribeResults;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.RasterInput;
import org.ungauged.rainfall.DepthCurve;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.DesignDepth;
import org.ungauged.rainfall.DurationCheck;
import org.ungauged.rainfall.Region;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Distribution;

@DescribeProcess(
        title = "Rainfall hazard",
        description = "Maps the rainfall depth of a duration and return period from the annual maxima of stations."
                + " One fit serves every duration and return period.")
final class RainfallHazardProcess {
    private static final double DEFAULT_HOURS = 24;
    // 10 minutes are asked for as 0.167 h.
    private static final double SAME_DURATION = 0.005;
    private static final double NOTABLE_BIAS = 0.05;
    private static final double NOTABLE_GROWTH = 0.1;

    /** What becomes of records that look like a faulty gauge. Public for GeoServer, which reads it by reflection. */
    public enum Suspects {
        LEAVE_OUT,
        KEEP
    }

    private final Call call;

    RainfallHazardProcess(Call call) {
        this.call = call;
    }

    @DescribeResults({
        @DescribeResult(name = "result", type = GridCoverage2D.class, description = "The depth in mm"),
        @DescribeResult(
                name = "lower",
                type = GridCoverage2D.class,
                primary = true,
                description = "The lower end of its interval, in mm"),
        @DescribeResult(
                name = "upper",
                type = GridCoverage2D.class,
                primary = true,
                description = "The upper end of its interval, in mm"),
        @DescribeResult(
                name = "parameters",
                type = GridCoverage2D.class,
                primary = true,
                description =
                        "Five bands: a, n, theta (h), L-CV and L-CA. With maxima of one duration, a is their mean, and n and theta are nodata"),
        @DescribeResult(
                name = "validation",
                type = SimpleFeatureCollection.class,
                primary = true,
                description =
                        "The stations with their own idf_a and idf_n, their mean maximum at the duration as observed, and loo, loo_sd, loo_lower and loo_upper: what the others predict for it"),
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
                            name = "stations",
                            min = 0,
                            meta = FIT_REQUIRED,
                            description = "Points with id, and perhaps altitude_m")
                    @Nullable
                    SimpleFeatureCollection stations,
            @DescribeParameter(
                            name = "maxima",
                            min = 0,
                            meta = FIT_REQUIRED,
                            description = "Table of annual maxima: id, year, depth_mm, and duration_h or duration_min")
                    @Nullable
                    SimpleFeatureCollection maxima,
            @DescribeParameter(
                            name = "duration",
                            min = 0,
                            minValue = 0.01,
                            maxValue = 2400,
                            description = "In hours; by default 24, or the nearest that the maxima cover")
                    @Nullable
                    Double duration,
            @DescribeParameter(
                            name = "returnPeriod",
                            min = 0,
                            defaultValue = "100",
                            minValue = 1.01,
                            maxValue = 100000,
                            description = "In years")
                    Double returnPeriod,
            @DescribeParameter(
                            name = "dem",
                            min = 0,
                            description =
                                    "Elevations in m, for a trend with elevation. Its cells are the map's unless envelope or cellSize is given")
                    @Nullable
                    GridCoverage2D dem,
            @DescribeParameter(
                            name = "envelope",
                            min = 0,
                            description =
                                    "Extent and CRS of the map; by default those of the dem, or else around the stations")
                    @Nullable
                    ReferencedEnvelope envelope,
            @DescribeParameter(
                            name = "cellSize",
                            min = 0,
                            minValue = 1,
                            description = "In m; by default that of the dem, or 250 cells along the longer side")
                    @Nullable
                    Double cellSize,
            @DescribeParameter(
                            name = "distribution",
                            min = 0,
                            defaultValue = "GEV",
                            meta = FIT,
                            description = "Distribution of the growth curve")
                    Distribution distribution,
            @DescribeParameter(
                            name = "suspects",
                            min = 0,
                            defaultValue = "LEAVE_OUT",
                            meta = FIT,
                            description =
                                    "What becomes of years and stations that look like a faulty gauge; they are reported either way")
                    Suspects suspects,
            @DescribeParameter(
                            name = "correction",
                            min = 0,
                            defaultValue = "AUTO",
                            meta = FIT,
                            description =
                                    "AUTO corrects each duration by the regional mean and growth curve of its own where one curve cannot serve all; with NONE the depth is exactly that of the parameters")
                    Depths.Correction correction,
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
        RasterInput terrain = dem == null
                ? null
                : RasterInput.dem(
                        dem, call.crs(), call.warnings(), call.progress().task("Reading the DEM", 0, 0.02));
        var fitted = RainfallModel.open(
                call.fit(() -> new RainfallFit(call).fit(terrain, suspects == Suspects.LEAVE_OUT)), call);
        Region region = fitted.hazard().region();
        double hours = hours(duration, region);
        var depths = new Depths(fitted.hazard(), correction);
        DurationCheck check = DurationCheck.of(depths, hours);
        var design = new DesignDepth(depths, check, distribution, hours, returnPeriod);
        call.report()
                .put("duration_h", hours)
                .put("mean_factors", depths.factors())
                .put("growth_by_duration", depths.correctsGrowth())
                .put("growth_factor", design.regionalGrowth())
                .put("validated_duration_h", check.duration());
        warn(depths, check, design, returnPeriod, region);
        Map<String, Object> outputs =
                new HashMap<>(new RainfallMaps(call, fitted, terrain, envelope, cellSize).draw(design, confidence));
        outputs.put("validation", validation(fitted, check, confidence));
        return outputs;
    }

    private double hours(@Nullable Double asked, Region region) {
        double[] durations = region.durations();
        double shortest = durations[0];
        double longest = durations[durations.length - 1];
        double wanted = asked == null ? region.nearestCovered(DEFAULT_HOURS) : asked;
        double hours = Arrays.stream(durations)
                .filter(held -> Math.abs(wanted / held - 1) < SAME_DURATION)
                .findFirst()
                .orElse(wanted);
        if (hours < shortest || hours > longest) {
            if (durations.length == 1) {
                throw new InputException(
                        "Input duration: the maxima are of %s h only, which says nothing about %s h; ask for that"
                                + " duration, or add maxima of others",
                        Numbers.brief(shortest), Numbers.brief(hours));
            }
            call.warnings()
                    .add(
                            "The maxima cover %s to %s h, so the depth of %s h is extrapolated and cannot be validated.",
                            Numbers.brief(shortest), Numbers.brief(longest), Numbers.brief(hours));
        }
        return hours;
    }

    private void warn(Depths depths, DurationCheck check, DesignDepth design, double returnPeriod, Region region) {
        if (depths.correctsMeans() || depths.correctsGrowth()) {
            call.warnings()
                    .add("One curve does not fit all durations of these maxima, so each is corrected by its regional"
                            + " statistics. The output parameters gives the uncorrected curve.");
        }
        String remedy =
                "The interval allows for it; maxima of only the nearby durations give a better map of this one.";
        if (region.hasCurve() && Math.abs(check.bias()) > NOTABLE_BIAS) {
            call.warnings()
                    .add(
                            "At %s h the depths miss the mean maxima by %+.0f %%. %s",
                            Numbers.brief(check.duration()), 100 * Math.expm1(check.bias()), remedy);
        }
        if (Math.abs(design.growthRatio() - 1) > NOTABLE_GROWTH) {
            call.warnings()
                    .add(
                            "At %s h the growth curve in use misses that of this duration by"
                                    + " %+.0f %% for %s years. %s",
                            Numbers.brief(check.duration()),
                            100 * (1 / design.growthRatio() - 1),
                            Numbers.brief(returnPeriod),
                            remedy);
        }
    }

    private static SimpleFeatureCollection validation(RainfallModel fitted, DurationCheck check, double confidence) {
        Region region = fitted.hazard().region();
        GaugeRows rows = fitted.rows();
        List<DepthCurve> curves = region.stations().stream()
                .map(station -> DepthCurve.fit(region.durations(), station.commonMeans(), region.theta()))
                .toList();
        double[] a = rows.byRow(curves.stream().mapToDouble(DepthCurve::a).toArray());
        double[] n = rows.byRow(curves.stream().mapToDouble(DepthCurve::n).toArray());
        String refitted = "the weights and the trend, but not the variograms, the choice of method or the regional"
                + " curve and its correction";
        return rows.validation(rows.byRow(check.observed()), check.leftOut(), confidence, refitted)
                .number("idf_a", row -> a[row])
                .number("idf_n", row -> n[row])
                .build(rows.flags());
    }
}
