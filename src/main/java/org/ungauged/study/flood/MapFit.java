package org.ungauged.study.flood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.flood.GaugedBasins;
import org.ungauged.flood.SiteMethod;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Table;
import org.ungauged.report.Json;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.stats.LMoments;
import org.ungauged.stats.Scores;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.Legacy;
import org.ungauged.study.Validation;
import org.ungauged.study.statistic.LocatedGauges;
import org.ungauged.study.statistic.NetworkGauges;
import org.ungauged.table.GaugeMoments;

/**
 * The fit of a flood map: the index flood, L-CV and L-CA, each estimated in its own best way.
 *
 * @param statistics those three
 * @param json what a model stores
 */
public record MapFit(NetworkGauges gauges, List<MapStatistic> statistics, Json json) {
    private static final int SEARCHED_FOR_INDEX = 3;
    private static final int SEARCHED_FOR_RATIOS = 2;
    private static final double LARGEST_RATIO = 0.95;

    /** With a search, only the first descriptor is in every model of the index flood. */
    public static Json fit(
            Legacy call, List<String> names, boolean search, List<SiteMethod> methods, Progress progress) {
        NetworkGauges gauges = read(call, names);
        LocatedGauges located = gauges.locate(
                call.layer("rivers"), call.layer("targets"), call.progress().part(0.05, 0.1));
        Json fit = located.json().put("descriptors", names);
        List<MapStatistic> statistics = statistics(gauges, located);
        MapStatistic index = statistics.get(0);
        fit.put(
                index.column(),
                index.fit(
                        methods,
                        search ? 1 : names.size(),
                        search ? SEARCHED_FOR_INDEX : 0,
                        progress.task("Choosing a method for the index flood", 0, 0.4)));
        for (int i = 1; i < statistics.size(); i++) {
            // A donor's own ratios are too noisy to carry along the stream (Ganora 2010).
            fit.put(
                    statistics.get(i).column(),
                    statistics
                            .get(i)
                            .fit(
                                    List.of(SiteMethod.REGRESSION, SiteMethod.NETWORK_KRIGING),
                                    0,
                                    SEARCHED_FOR_RATIOS,
                                    progress.task(
                                            "Choosing a method for the growth curve", 0.1 + 0.3 * i, 0.4 + 0.3 * i)));
        }
        return fit;
    }

    /** Opens a fit, and reports it. */
    public static MapFit open(Legacy call, Json json) {
        NetworkGauges gauges = read(call, MapStatistic.used(json));
        LocatedGauges located = LocatedGauges.read(gauges, json);
        List<MapStatistic> statistics = statistics(gauges, located);
        call.report().putAll(located.report());
        var chosen = new Json();
        statistics.forEach(
                statistic -> chosen.put(statistic.column(), MapStatistic.summary(json.object(statistic.column()))));
        call.report()
                .put("descriptors", gauges.names())
                .put("method", json.object("q_index").text("method"))
                .put("chosen", chosen);
        return new MapFit(gauges, statistics, json);
    }

    private static NetworkGauges read(Legacy call, List<String> names) {
        NetworkGauges gauges = NetworkGauges.read(
                call.gauges("gauges"),
                "q_index",
                "q_index_sd",
                names,
                call.progress().part(0, 0.05));
        GaugeMoments moments = GaugeMoments.of(gauges.rows().layer(), null, call.notices());
        gauges.rows()
                .leaveOut(
                        "a record with at least 3 years, an L-CV from 0 to 0.95 and an L-CA within 0.95 of 0",
                        row -> !(moments.years()[row] >= 3
                                && moments.lcv()[row] > 0
                                && moments.lcv()[row] < LARGEST_RATIO
                                && Math.abs(moments.lca()[row]) < LARGEST_RATIO
                                && gauges.sds()[row] > 0));
        return gauges;
    }

    /** Sampling errors follow from the mean ratios: from a gauge's own, one with a low ratio would weigh more. */
    private static List<MapStatistic> statistics(NetworkGauges gauges, LocatedGauges located) {
        GaugedBasins basins = located.basins();
        GaugeRows rows = gauges.rows();
        double[] years = rows.pick(rows.layer().numbers("years"));
        double[] lcv = rows.pick(rows.layer().numbers("lcv"));
        double[] lca = rows.pick(rows.layer().numbers("lca"));
        var mean = new LMoments(1, Vectors.mean(lcv), Vectors.mean(lca));
        return List.of(
                MapStatistic.ofIndex(basins, gauges.names()),
                MapStatistic.ofRatio(
                        "lcv",
                        basins,
                        gauges.names(),
                        lcv,
                        Arrays.stream(years).map(mean::lcvSd).toArray()),
                MapStatistic.ofRatio(
                        "lca",
                        basins,
                        gauges.names(),
                        lca,
                        Arrays.stream(years).map(mean::lcaSd).toArray()));
    }

    /** Those that any of the statistics depends on. */
    public List<String> descriptors() {
        return statistics.stream()
                .flatMap(statistic -> MapStatistic.used(stored(statistic)).stream())
                .distinct()
                .toList();
    }

    Json stored(MapStatistic statistic) {
        return json.object(statistic.column());
    }

    public Table validation(Legacy call, double confidence) {
        GaugeRows rows = gauges.rows();
        MapStatistic index = statistics.get(0);
        String refitted = "the search of descriptors and every parameter"
                + (Folds.affordable(rows.rows().length).isLeaveOneOut()
                        ? ""
                        : ", without the tenth of the gauges that holds it")
                + "; the choice among the candidates was made on all gauges";
        FeatureOutput output =
                call.validation(rows, gauges.observed(), index.leftOut(stored(index)), confidence, refitted);
        for (MapStatistic ratio : statistics.subList(1, statistics.size())) {
            Estimate[] leftOut = ratio.leftOut(stored(ratio));
            double[] values = rows.byRow(IntStream.range(0, leftOut.length)
                    .mapToDouble(i -> leftOut[i].value())
                    .toArray());
            output.number("loo_" + ratio.column(), row -> values[row]);
            call.report()
                    .put(
                            "validation_" + ratio.column(),
                            Validation.json(Scores.of(ratio.observed(), leftOut, confidence)));
        }
        return output.build(rows.flags());
    }
}
