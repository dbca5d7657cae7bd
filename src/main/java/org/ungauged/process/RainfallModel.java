package org.ungauged.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ungauged.gis.MetricFrame;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.rainfall.Field;
import org.ungauged.rainfall.FieldChoice;
import org.ungauged.rainfall.Hazard;
import org.ungauged.rainfall.Region;
import org.ungauged.rainfall.Region.Parameter;
import org.ungauged.rainfall.Station;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;

/** The fit of a rainfall model, to and from its document. It holds the stations' statistics, not their records. */
record RainfallModel(MetricFrame frame, Hazard hazard, GaugeRows rows) {
    static Json write(
            MetricFrame frame, Region region, GaugeRows rows, List<FieldChoice> choices, List<Json> suspects) {
        List<Json> stations = new ArrayList<>();
        for (int row = 0; row < rows.layer().size(); row++) {
            int used = Arrays.binarySearch(rows.rows(), row);
            stations.add((used < 0 ? new Json() : write(region.stations().get(used)))
                    .put("flags", rows.flags().of(row)));
        }
        var chosen = new Json();
        for (int i = 0; i < choices.size(); i++) {
            chosen.put(key(region.parameters().get(i)), write(choices.get(i)));
        }
        return new Json()
                .put("frame", frame.text())
                .put("durations_h", region.durations())
                .put("theta_h", region.theta())
                .put("chosen", chosen)
                .put("suspect_records", suspects)
                .put("stations", stations);
    }

    private static Json write(Station station) {
        return new Json()
                .put("position", new double[] {station.x(), station.y(), station.altitude()})
                .put("years", station.years())
                .put("means", station.means())
                .put("common_means", station.commonMeans())
                .put("lcv", station.lcv())
                .put("lca", station.lca());
    }

    private static Json write(FieldChoice choice) {
        String scores = choice.candidates().stream()
                .map(tried ->
                        String.format(Locale.ROOT, "%s %.4f", tried.model().method(), tried.rmse()))
                .collect(Collectors.joining(", "));
        return new Json()
                .put("method", choice.chosen().method())
                .put(
                        "why",
                        "Leave-one-out RMSE over " + choice.stations() + " stations: " + scores
                                + ". A simpler method is kept unless another beats it by 2 %.")
                .put("variogram", choice.chosen().variogram())
                .put("error_factor", choice.chosen().errorFactor());
    }

    private static String key(Parameter parameter) {
        return parameter.name().toLowerCase(Locale.ROOT);
    }

    static RainfallModel open(Json fit, Call call) {
        var rows = new GaugeRows(call, call.gauges("stations"));
        double[] durations = fit.numbers("durations_h");
        List<Json> stored = fit.objects("stations");
        if (stored.size() != rows.layer().size() || durations.length == 0) {
            throw Json.damaged("its fit does not match its stations");
        }
        List<Station> stations = new ArrayList<>();
        for (int row = 0; row < stored.size(); row++) {
            rows.flags().addAll(row, stored.get(row).text("flags"));
            if (stored.get(row).has("position")) {
                stations.add(station(stored.get(row), durations.length));
            } else {
                rows.drop(row);
            }
        }
        rows.requireAtLeast(2, "a map");
        Json chosen = fit.object("chosen");
        var hazard = new Hazard(
                new Region(durations, stations, fit.number("theta_h")),
                parameter -> field(chosen.object(key(parameter))));
        var frame = new MetricFrame(fit.text("frame"));
        boolean regional = field(chosen.object("lcv")).method() == Field.Method.MEAN
                && field(chosen.object("lca")).method() == Field.Method.MEAN;
        call.report()
                .put("stations", stations.size())
                .put("crs", frame.name())
                .put("durations_h", durations)
                .put("theta_h", hazard.region().theta())
                .put("growth_curve", regional ? "regional" : "varying")
                .put("chosen", chosen)
                .put("suspect_records", fit.objects("suspect_records"));
        return new RainfallModel(frame, hazard, rows);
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
                json.numbers("lca", durations));
    }

    private static Field.Model field(Json json) {
        Field.Method method = Arrays.stream(Field.Method.values())
                .filter(known -> known.name().equals(json.text("method")))
                .findFirst()
                .orElseThrow(() -> Json.damaged("it names an unknown method"));
        try {
            return new Field.Model(method, PointVariogram.parse(json.text("variogram")), json.number("error_factor"));
        } catch (InputException e) {
            throw Json.damaged("one of its variograms is damaged");
        }
    }
}
