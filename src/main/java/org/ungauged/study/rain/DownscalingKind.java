package org.ungauged.study.rain;

import java.util.List;
import java.util.Optional;
import org.ungauged.gis.MetricFrame;
import org.ungauged.model.ModelKind;
import org.ungauged.model.Stored;
import org.ungauged.rainfall.DownscaledSurface.Parameter;
import org.ungauged.rainfall.Downscaling;
import org.ungauged.rainfall.Points;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/** The model of RainfallDownscaling. It says nothing of a river site. */
public final class DownscalingKind implements ModelKind<DownscalingModel> {
    public static final DownscalingKind KIND = new DownscalingKind();

    private DownscalingKind() {}

    @Override
    public String id() {
        return "RainfallDownscaling";
    }

    @Override
    public String layer() {
        return "stations";
    }

    @Override
    public Stored write(DownscalingModel model) {

        Json fit = new Json()
                .put("factor", model.downscaling().factor())
                .put("stations", model.stations().records())
                .put(
                        "map",
                        model.map().map(map -> json(map, model.downscaling())).orElseGet(Json::new));
        return Stored.of(model.settings(), fit, model.stations().rows().layer());
    }

    private static Json json(DownscaledMap map, Downscaling downscaling) {
        return new Json()
                .put("frame", map.frame().text())
                .put("x", map.points().x())
                .put("y", map.points().y())
                .put("altitude", map.points().altitudes())
                .put("chosen", Interpolation.json(Parameter.of(downscaling.law()), map.chosen()));
    }

    @Override
    public DownscalingModel read(Stored stored, Notices notices, Progress progress) {
        DownscalingStudy.Settings settings = stored.settings(DownscalingStudy.Settings.USUAL);
        List<DownscaledStations.Annual> records = stored.fit().objects("stations").stream()
                .map(json -> Records.read(json, DownscaledStations.Annual.class))
                .toList();
        if (records.size() != stored.gauges().size()) {
            throw Json.damaged("its fit does not match its stations");
        }
        var stations = DownscaledStations.of(stored.gauges(), records);
        double factor = stored.fit().number("factor");
        if (!(factor > 0)) {
            throw Json.damaged("its factor is out of range");
        }
        List<Downscaling.Check> checks = stations.checks();
        boolean fitted = settings.factor() == null && !checks.isEmpty();
        var downscaling = new Downscaling(settings.distribution(), factor, fitted, checks);
        Optional<DownscaledMap> map = map(stored.fit().object("map"), stations, downscaling);
        return DownscalingModel.of(settings, stations, downscaling, map, progress);
    }

    private static Optional<DownscaledMap> map(Json map, DownscaledStations stations, Downscaling downscaling) {
        int count = stations.placed().length;
        if (count < DownscaledMap.FEWEST_STATIONS) {
            return Optional.empty();
        }
        var frame = new MetricFrame(map.text("frame"));
        var points = new Points(
                map.numbers("x", count), map.numbers("y", count), map.numbers("altitude", count), new double[0][]);
        List<Interpolation> chosen = Interpolation.read(Parameter.of(downscaling.law()), map.object("chosen"));
        return Optional.of(
                DownscaledMap.of(frame, points, DownscaledMap.samples(stations, downscaling, points), chosen));
    }
}
