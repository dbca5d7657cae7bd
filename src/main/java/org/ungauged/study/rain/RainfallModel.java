package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.gis.MetricFrame;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.Gridded;
import org.ungauged.rainfall.Hazard;
import org.ungauged.rainfall.Points;
import org.ungauged.rainfall.Region;
import org.ungauged.rainfall.Station;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;

/**
 * The fit of a rainfall model, to and from its document. It holds the stations' statistics, not their records.
 *
 * @param stations those in use, with the durations that they measured
 */
public record RainfallModel(
        MetricFrame frame, Depths depths, List<Station> stations, GaugeRows rows, RainfallGround ground) {
    static final String CORRELATION = "error_correlation";

    // Models without this key weigh no duration by its pattern or its records, and keep their numbers.
    private static final String WEIGHS = "weighs_durations";
    private static final String GRID_DURATIONS = "grid_durations_h";
    private static final double SAME_GRID = 0.05;

    /** Fits the inputs, or opens their model. A fit for drawing is remembered, since each tile asks for it anew. */
    public static RainfallModel of(Legacy call, RainfallInputs inputs, boolean forDrawing) {
        var ground = new RainfallGround(call, inputs);
        Json fit = call.fit(() -> new RainfallFit(call, inputs, ground).fit(forDrawing));
        return open(fit, call, ground, inputs.correction());
    }

    Hazard hazard() {
        return depths.hazard();
    }

    public Region region() {
        return hazard().region();
    }

    /** The entries that the stations give, before anything is fitted to them. */
    static Json write(MetricFrame frame, double[] durations, List<Station> used, Gridded grid, GaugeRows rows) {
        List<Json> stations = new ArrayList<>();
        for (int row = 0; row < rows.layer().size(); row++) {
            int at = Arrays.binarySearch(rows.rows(), row);
            Json station = at < 0 ? new Json() : write(used.get(at));
            if (at >= 0 && grid.exists()) {
                station.put("grid", Vectors.column(grid.atStations(), at));
            }
            stations.add(station.put("flags", rows.flags().of(row)));
        }
        var json = new Json()
                .put("frame", frame.text())
                .put("durations_h", durations)
                .put(WEIGHS, true);
        return (grid.exists() ? json.put(GRID_DURATIONS, grid.durations()) : json).put("stations", stations);
    }

    private static Json write(Station station) {
        return new Json()
                .put("position", new double[] {station.x(), station.y(), station.altitude()})
                .put("years", station.years())
                .put("means", station.means())
                .put("common_means", station.commonMeans())
                .put("lcv", station.lcv())
                .put("lca", station.lca())
                .put("lkur", station.lkur());
    }

    private static RainfallModel open(Json fit, Legacy call, RainfallGround ground, Depths.Correction correction) {
        var rows = new GaugeRows(call.gauges("stations"));
        double[] durations = fit.numbers("durations_h");
        List<Json> stored = fit.objects("stations");
        if (stored.size() != rows.layer().size() || durations.length == 0) {
            throw Json.damaged("its fit does not match its stations");
        }
        for (int row = 0; row < stored.size(); row++) {
            rows.flags().addAll(row, stored.get(row).text("flags"));
            if (!stored.get(row).has("position")) {
                rows.drop(row);
            }
        }
        rows.requireAtLeast(2, "a map");
        List<Json> used = Arrays.stream(rows.rows()).mapToObj(stored::get).toList();
        List<Station> stations =
                used.stream().map(json -> station(json, durations.length)).toList();
        Json chosen = fit.object("chosen");
        call.progress().task("Validating", 0.35, 0.4);
        Depths depths = call.derived(Depths.class, () -> {
            var region = new Region(durations, stations, grid(fit, used), fit.number("theta_h"), fit.has(WEIGHS));
            var hazard = new Hazard(
                    region,
                    parameter -> RainfallChoices.read(chosen.object(RainfallChoices.key(parameter))),
                    fit.has(CORRELATION) ? fit.number(CORRELATION) : 0);
            return new Depths(hazard, correction, fit.has(WEIGHS));
        });
        var model = new RainfallModel(new MetricFrame(fit.text("frame")), depths, stations, rows, ground);
        model.requireSameGrid();
        model.report(fit, call.report());
        return model;
    }

    private static Gridded grid(Json fit, List<Json> stations) {
        if (!fit.has(GRID_DURATIONS)) {
            return Gridded.NONE;
        }
        double[] durations = fit.numbers(GRID_DURATIONS);
        double[][] byStation = stations.stream()
                .map(station -> station.numbers("grid", durations.length))
                .toArray(double[][]::new);
        double[][] byDuration = new double[durations.length][];
        Arrays.setAll(byDuration, d -> Vectors.column(byStation, d));
        return new Gridded(durations, byDuration);
    }

    private static Station station(Json json, int durations) {
        double[] position = json.numbers("position", 3);
        return new Station(
                position[0],
                position[1],
                position[2],
                json.numbers("years", durations),
                json.numbers("means", durations),
                json.numbers("common_means", durations),
                json.numbers("lcv", durations),
                json.numbers("lca", durations),
                json.has("lkur") ? json.numbers("lkur", durations) : Vectors.filled(durations, Double.NaN));
    }

    /** Another grid than that of the fit would shift every depth. A resampled part of it passes. */
    private void requireSameGrid() {
        if (!hazard().needsGrid() || ground.gridDurations().length == 0) {
            return;
        }
        Points known = region().points();
        double[] pairs = new double[2 * known.size()];
        Arrays.setAll(pairs, i -> (i % 2 == 0 ? known.x() : known.y())[i / 2]);
        double[][] found = ground.sampler(frame).at(pairs, pairs).gridded();
        for (int d = 0; d < known.gridded().length; d++) {
            double[] then = known.gridded()[d];
            double[] now = found[d];
            double[] gaps = IntStream.range(0, then.length)
                    .mapToDouble(station -> Math.abs(Math.log(now[station] / then[station])))
                    .filter(Double::isFinite)
                    .toArray();
            if (Vectors.median(gaps) > SAME_GRID) {
                throw InputException.that(
                        "grid",
                        "has other values at the stations than the one that the model was"
                                + " fitted with; give that one, or fit anew");
            }
        }
    }

    private void report(Json fit, Json report) {
        Region region = region();
        report.put("stations", stations.size())
                .put("crs", frame.name())
                .put("durations_h", region.durations())
                .put("theta_h", region.theta())
                .put("growth_curve", hazard().hasRegionalGrowth() ? "regional" : "varying")
                .put("chosen", fit.object("chosen"))
                .put("mean_factors", depths.factors())
                .put("pattern_weights", depths.weights())
                .put("growth_by_duration", depths.correctsGrowth())
                .put("suspect_records", fit.objects("suspect_records"));
        if (fit.has("homogeneity")) {
            report.put("homogeneity", fit.object("homogeneity"));
        }
        if (fit.has("incomplete_years")) {
            report.put("incomplete_years", fit.objects("incomplete_years"));
        }
        if (region.grid().exists()) {
            List<Json> slopes = Arrays.stream(region.measured())
                    .filter(region.grid()::covers)
                    .mapToObj(hours -> new Json()
                            .put("duration_h", hours)
                            .put("slope", region.grid().slope(region.meansAt(hours), hours)))
                    .toList();
            report.put("grid_slopes", slopes);
        }
    }
}
