package org.ungauged.study.rain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.Overlap;
import org.ungauged.model.Description;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.rainfall.DepthCurve;
import org.ungauged.rainfall.Depths;
import org.ungauged.rainfall.Gridded;
import org.ungauged.rainfall.Region;
import org.ungauged.rainfall.Station;
import org.ungauged.regional.Each;
import org.ungauged.report.Axis;
import org.ungauged.report.Chart;
import org.ungauged.report.Json;
import org.ungauged.report.Mark;
import org.ungauged.report.Records;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.report.Sheet.Interval;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.QuantileColumns;

/** The model that RainfallHazard, RainfallAtSite and RainfallReturnPeriod share. */
public final class RainfallKind implements ModelKind.OfSites<RainfallModel> {
    public static final RainfallKind KIND = new RainfallKind();

    private static final String CORRELATION = "error_correlation";
    // Models without this key weigh no duration by its pattern or its records, and keep their numbers.
    private static final String WEIGHS = "weighs_durations";
    private static final String GRID_DURATIONS = "grid_durations_h";

    private RainfallKind() {}

    @Override
    public String id() {
        return "RainfallHazard";
    }

    @Override
    public String layer() {
        return "stations";
    }

    @Override
    public Stored write(RainfallModel model) {
        Region region = model.region();
        GaugeRows rows = model.rows();
        List<Json> stations = new ArrayList<>();
        for (int row = 0; row < rows.layer().size(); row++) {
            int at = Arrays.binarySearch(rows.rows(), row);
            Json station = at < 0 ? new Json() : json(model.stations(), region.grid(), at);
            stations.add(station.put("flags", rows.flags().of(row)));
        }
        Json fit = new Json().put("frame", model.frame().text()).put("durations_h", region.measured());
        if (region.weighsSupport()) {
            fit.put(WEIGHS, true);
        }
        if (region.grid().exists()) {
            fit.put(GRID_DURATIONS, region.grid().durations());
        }
        fit.put("stations", stations)
                .put("theta_h", region.theta())
                .put("chosen", Interpolation.json(region.parameters(), model.chosen()))
                .put(CORRELATION, model.hazard().correlation())
                .putAll(Records.json(model.findings()));
        return Stored.of(model.settings(), fit, rows.layer());
    }

    /** Every digit of the data that the choices of a fit follow from. */
    static String content(double[] durations, List<Station> stations, Gridded grid) {
        List<Json> each = IntStream.range(0, stations.size())
                .mapToObj(at -> json(stations, grid, at))
                .toList();
        return new Json().put("of", List.of(durations, grid.durations(), each)).compact();
    }

    private static Json json(List<Station> stations, Gridded grid, int at) {
        Station station = stations.get(at);
        Json json = new Json()
                .put("position", new double[] {station.x(), station.y(), station.altitude()})
                .put("years", station.years())
                .put("means", station.means())
                .put("common_means", station.commonMeans())
                .put("lcv", station.lcv())
                .put("lca", station.lca())
                .put("lkur", station.lkur());
        return grid.exists() ? json.put("grid", Vectors.column(grid.atStations(), at)) : json;
    }

    @Override
    public RainfallModel read(Stored parts, Notices notices, Progress progress) {
        Json fit = parts.fit();
        var rows = new GaugeRows(parts.gauges());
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
        progress.task("Validating", 0, 1);
        var region = Region.of(durations, stations, grid(fit, used), fit.number("theta_h"), fit.has(WEIGHS));
        var settings = parts.settings(RainfallStudy.Settings.USUAL);
        List<Interpolation> chosen = Interpolation.read(region.parameters(), fit.object("chosen"));
        double correlation = fit.has(CORRELATION) ? fit.number(CORRELATION) : 0;
        Depths depths = RainfallModel.solve(region, chosen, correlation, settings, notices);
        var findings = Records.read(fit, RainfallModel.Findings.class);
        return new RainfallModel(
                settings, rows, new MetricFrame(fit.text("frame")), stations, depths, chosen, findings);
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

    @Override
    public Description describe(RainfallModel model, ReportSites sites, Notices notices, Progress progress) {
        ReportSites.Request request = sites.request();
        Layer targets = sites.targets(notices);
        var ground = new RainfallGround(sites.dem(), null, List.of(), notices, progress.part(0, 0.1));
        DesignRain rain = model.on(ground, null, null, request.confidence(), notices, progress.part(0.1, 1));
        Overlap.check(List.of(rain.stations(), targets));
        SiteDepths depths = rain.at(
                targets,
                request.durations(),
                Arrays.stream(request.periods()).boxed().toList());
        List<String> passed = new ArrayList<>();
        var description = new Description(site -> section(depths, sites, site, passed));
        List<DepthCurve> idf =
                IntStream.range(0, sites.size()).mapToObj(depths::idf).toList();
        description.offer("idf_a", Each.number(idf, DepthCurve::a)).offer("idf_n", Each.number(idf, DepthCurve::n));
        description.offered().forEach((column, own) -> {
            double[] known = sites.column(column);
            if (IntStream.range(0, own.length)
                    .anyMatch(site -> Double.isNaN(known[site]) && !Double.isNaN(own[site]))) {
                passed.add(column);
            }
        });
        return description.validation(depths.validation().json(request.confidence()));
    }

    private static Section section(SiteDepths depths, ReportSites sites, int site, List<String> passed) {
        Section section = new Section("rainfall", "RainfallAtSite", "Extreme rainfall")
                .note(
                        sites.areOutlined()
                                ? "These are means of point depths over the basin, with no areal reduction."
                                : "These are depths at the outlet, since the basin's outline is unknown.");
        Sheet table = Sheet.table("depths", "Depth in mm, by return period");
        double[] hours = depths.hours();
        double[] periods = sites.request().periods();
        double[][] mm = new double[periods.length][hours.length];
        for (int d = 0; d < hours.length; d++) {
            section.flag(depths.flags(site, d));
            table.row().cell("duration_h", "Hours", hours[d]);
            for (int i = 0; i < periods.length; i++) {
                Interval depth = depths.depth(site, d, i);
                mm[i][d] = depth.value();
                String key = "h" + QuantileColumns.name(periods[i]).substring(1);
                table.cell(key, Numbers.brief(periods[i]) + " years", depth);
            }
        }
        var chart = new Chart("Depth against duration", Axis.logarithmic("Duration, h"), Axis.linear("Depth, mm"));
        for (int i = periods.length - 1; i >= 0; i--) {

            chart.add(Mark.line(Numbers.brief(periods[i]) + " years", depths.ink(i), hours, mm[i]));
        }
        section.picture(chart.svg()).add(table);
        return passed.isEmpty()
                ? section
                : section.note("The basin's " + String.join(" and ", passed) + " come from this model.");
    }
}
