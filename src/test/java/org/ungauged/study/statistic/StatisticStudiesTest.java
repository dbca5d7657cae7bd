package org.ungauged.study.statistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flood.StreamDistance;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.Scaling;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.kriging.TopKrigingFit.Transform;
import org.ungauged.model.Model;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.BackTransform;
import org.ungauged.stats.Estimate;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.TargetRows;

/** The four studies in plain Java, on the simulated region and on tables whose answers are known. */
class StatisticStudiesTest {
    private static final SimpleFeatureCollection GAUGES = Tables.example("gauges.geojson");
    private static final SimpleFeatureCollection CATCHMENTS = Tables.example("catchments.geojson");
    private static final List<String> DESCRIPTORS = List.of("area_km2", "map_mm");
    private static final Map<StatisticKind, Model<StatisticModel>> FITTED = new EnumMap<>(StatisticKind.class);

    private static synchronized Model<StatisticModel> fitted(StatisticKind kind) {
        return FITTED.computeIfAbsent(kind, unused -> {
            var notices = new Notices();
            Layer gauges = Inputs.of("gauges", GAUGES, notices);
            StatisticModel fit =
                    switch (kind) {
                        case TOP_KRIGING ->
                            TopKrigingStudy.fit(
                                    gauges,
                                    topKriging("q_index", Scaling.FITTED, Method.REML, null, "q_index_sd"),
                                    notices,
                                    Progress.NONE);
                        case REGRESSION ->
                            RegressionStudy.fit(
                                    gauges,
                                    null,
                                    null,
                                    RegressionStudy.Settings.of("q_index", DESCRIPTORS),
                                    notices,
                                    Progress.NONE);
                        case ALONG_STREAM ->
                            AlongStreamStudy.fit(
                                    gauges,
                                    null,
                                    new GaugePlacements(null),
                                    alongStream(DESCRIPTORS, null, null),
                                    notices,
                                    Progress.NONE);
                        case NETWORK_KRIGING ->
                            NetworkKrigingStudy.fit(
                                    gauges,
                                    null,
                                    new GaugePlacements(null),
                                    new NetworkKrigingStudy.Settings(
                                            "q_index", DESCRIPTORS, null, Covariance.CENTROIDS),
                                    notices,
                                    Progress.NONE);
                    };
            return new Model<>(kind, fit, notices.close());
        });
    }

    private static TopKrigingStudy.Settings topKriging(
            String value, Scaling scaling, Method method, String variogram, String errorSd) {
        return new TopKrigingStudy.Settings(
                value, scaling, List.of(), Transform.LOG, method, variogram, errorSd, 0, 0, BackTransform.MEDIAN);
    }

    private static AlongStreamStudy.Settings alongStream(List<String> descriptors, String regional, Double alpha) {
        return new AlongStreamStudy.Settings(
                descriptors, regional, null, "q_index", null, StreamDistance.AREA, Math.log(10), alpha);
    }

    private static Estimates at(StatisticModel model, SimpleFeatureCollection targets) {
        return model.at(Inputs.of("targets", targets), null, new Notices(), Progress.NONE);
    }

    @ParameterizedTest
    @EnumSource
    void aModelThatIsWrittenAndOpenedGivesTheSameNumbers(StatisticKind kind) {
        Model<StatisticModel> fresh = fitted(kind);
        Model<StatisticModel> opened = Model.open(fresh.text(), kind, Progress.NONE);
        Estimate[] estimates = at(fresh.fit(), CATCHMENTS).rows().estimates();
        assertThat(estimates).allMatch(Estimate::exists);
        assertThat(at(opened.fit(), CATCHMENTS).rows().estimates()).isEqualTo(estimates);
        assertThat(opened.fit().validation().leftOut())
                .isEqualTo(fresh.fit().validation().leftOut());
        assertThat(opened.fit().report(0.9).compact())
                .isEqualTo(fresh.fit().report(0.9).compact());
        assertThat(opened.notices()).isEqualTo(fresh.notices());
    }

    @ParameterizedTest
    @EnumSource
    void aTargetDoesNotDependOnTheOthers(StatisticKind kind) {
        StatisticModel model = fitted(kind).fit();
        // The gauges' polygons are whole catchments, so any few of them make a layer.
        Estimate[] all = at(model, GAUGES).rows().estimates();
        assertThat(at(model, Tables.slice(GAUGES, 3, 5)).rows().estimates()).containsExactly(all[3], all[4]);
    }

    @ParameterizedTest
    @EnumSource
    void riversThatOnlyNestTheTargetsNeedNoDescriptors(StatisticKind kind) {
        var notices = new Notices();
        Layer rivers = Inputs.of("rivers", Tables.without(Tables.example("rivers.geojson"), "map_mm"), notices);
        Estimates found = fitted(kind).fit().at(Inputs.of("targets", CATCHMENTS), rivers, notices, Progress.NONE);
        assertThat(found.rows().estimates()).allMatch(Estimate::exists);
        assertThat(notices.all()).noneMatch(notice -> notice.input().equals("rivers"));
    }

    /** The misses are a factor of 2 either way at each area, so least squares finds q = 3 √area. */
    @Test
    void aRegressionFindsAPowerLaw() {
        Layer gauges = Inputs.of("gauges", Tables.csv("""
                id,area_km2,q_index
                a,4,12
                b,4,3
                c,100,60
                d,100,15
                e,400,120
                f,400,30
                """));
        var model = RegressionStudy.fit(
                gauges,
                null,
                null,
                RegressionStudy.Settings.of("q_index", List.of("area_km2")),
                new Notices(),
                Progress.NONE);
        TargetRows rows =
                at(model, Tables.csv("id,area_km2\nx,25\ny,900\nz,\n")).rows();
        assertThat(rows.estimates()[0].value()).isCloseTo(15, within(1e-9));
        assertThat(rows.estimates()[1].value()).isCloseTo(90, within(1e-9));
        assertThat(IntStream.range(0, 3).mapToObj(rows.flags()::of))
                .containsExactly("", "extrapolated", "missing_input");
    }

    /** Gauge a has 1.5 times its regional estimate, so a site just below it has 1.5 times its own. */
    @Test
    void aDonorScalesTheRegionalEstimate() {
        Layer gauges = Inputs.of("gauges", Tables.csv("""
                id,down_id,area_km2,q_index,q_index_sd,q_reg
                a,t,100,60,1,40
                b,,200,30,1,70
                c,,300,180,1,90
                d,,400,60,1,110
                """));
        SimpleFeatureCollection targets = Tables.csv("id,down_id,area_km2,q_reg\nt,,110,44\nu,,110,44\n");
        var model = AlongStreamStudy.fit(
                gauges,
                Inputs.of("targets", targets),
                new GaugePlacements(null),
                alongStream(List.of(), "q_reg", 0.1),
                new Notices(),
                Progress.NONE);
        Estimates found = at(model, targets);
        assertThat(found.rows().estimates()[0].value()).isCloseTo(66, within(1e-9));
        assertThat(found.rows().estimates()[1].value()).isCloseTo(44, within(1e-9));
        assertThat(found.donations()).extracting(Estimates.Donation::method).containsExactly("propagated", "regional");
        assertThat(found.donations().get(0).donor()).isEqualTo("a");
    }

    @Test
    void topKrigingWithoutErrorsGivesEachGaugeItsOwnValue() {
        Layer gauges = Inputs.of("gauges", GAUGES);
        var model = TopKrigingStudy.fit(
                gauges,
                topKriging("q_index", Scaling.AREA, Method.AUTO, "Exp(1,20000,0)", null),
                new Notices(),
                Progress.NONE);
        Estimate[] found = at(model, GAUGES).rows().estimates();
        double[] observed = gauges.numbers("q_index");
        for (int row = 0; row < observed.length; row++) {
            assertThat(found[row].value() / observed[row]).isCloseTo(1, within(1e-6));
        }
    }

    /** Kriging weighs a gauge's record against its neighbours, which can only narrow the record's own error. */
    @Test
    void networkKrigingKnowsAGaugeAtLeastAsWellAsItsRecordDoes() {
        Layer gauges = Inputs.of("gauges", GAUGES);
        double[] observed = gauges.numbers("q_index");
        double[] sds = gauges.numbers("q_index_sd");
        Estimate[] found =
                at(fitted(StatisticKind.NETWORK_KRIGING).fit(), GAUGES).rows().estimates();
        for (int row = 0; row < observed.length; row++) {
            assertThat(found[row].variance()).isPositive().isLessThan(Math.pow(sds[row] / observed[row], 2));
        }
    }

    @Test
    void theRegionalEstimateComesFromOneSource() {
        assertThatThrownBy(() -> AlongStreamStudy.fit(
                        Inputs.of("gauges", GAUGES),
                        null,
                        new GaugePlacements(null),
                        alongStream(DESCRIPTORS, "q_reg", null),
                        new Notices(),
                        Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("exactly one");
    }
}
