package org.ungauged.study.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flood.Estimators;
import org.ungauged.flood.FloodLaw;
import org.ungauged.gis.Excerpt;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.model.Model;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.regional.Predictor;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.study.basin.BasinStudy;
import org.ungauged.study.site.Kinds;
import org.ungauged.study.site.SiteStudy;

/** One class and one line bring a new estimator into every study. The floods are simulated so that it is the best. */
class NewEstimatorTest {
    /** The class: ln Q is a fitted level plus the sine of the area. */
    private record Wave() implements Estimator {
        @Override
        public String id() {
            return "WAVE";
        }

        @Override
        public Set<Need> needs() {
            return Set.of(Need.AREAS, Need.LOG_SCALE);
        }

        @Override
        public Optional<Predictor> fit(Gauges gauges, Progress progress) {
            double level = IntStream.of(gauges.used())
                    .mapToDouble(i -> Math.log(gauges.values()[i])
                            - Math.sin(gauges.sites().place(i).areaKm2()))
                    .average()
                    .orElseThrow();
            return Optional.of((targets, share) -> targets.each(
                    share,
                    site -> Estimate.logNormal(
                            level + Math.sin(targets.place(site).areaKm2()), 0.01)));
        }
    }

    /** The line. */
    private static final List<Estimator> ESTIMATORS =
            Stream.concat(Estimators.ALL.stream(), Stream.of(new Wave())).toList();

    private static final Layer RIVERS = Inputs.of("rivers", Tables.example("rivers.geojson"));

    private static double flood(double areaKm2) {
        return 20 * Math.exp(Math.sin(areaKm2));
    }

    private static Layer gauges() {
        Layer given = Inputs.of("gauges", Tables.slice(Tables.example("gauges.geojson"), 28, 40));
        double[] areas = given.areasKm2();
        return given.withNumbers("q_index", row -> flood(areas[row]))
                .withNumbers("q_index_sd", row -> flood(areas[row]) / 10);
    }

    @Test
    void theComparisonRanksIt() {
        var settings = new ComparisonStudy.Settings("q_index", List.of(), null, 3, null, 0.9);
        ComparisonStudy study = ComparisonStudy.run(
                gauges(), null, null, settings, SimulatedRegions.Design.NONE, ESTIMATORS, Progress.NONE);

        assertThat(study.ranking().ranked()).hasSize(7);
        assertThat(study.ranking().ranked().get(0).estimator().id()).isEqualTo("WAVE");
        assertThat(study.ranking().ranked().get(0).scores().rmseLn()).isCloseTo(0, within(1e-12));
        assertThat(study.ranking().validationTable().columns().stream().map(Table.Column::name))
                .contains("loo_wave", "loo_wave_sd");
    }

    @Test
    void theFloodMapChoosesStoresAndReportsIt() {
        var notices = new Notices();
        var kind = new FloodMapKind(ESTIMATORS);
        FloodMapModel fit = FloodMapStudy.fit(
                gauges(),
                null,
                RiverReaches.given(RIVERS, List.of()),
                FloodMapStudy.Settings.USUAL,
                ESTIMATORS,
                notices,
                Progress.NONE);
        assertThat(fit.index().chosen().method()).isEqualTo("WAVE");
        assertThat(fit.index().candidates())
                .extracting(FittedStatistic.Trial::method)
                .containsOnly("REGRESSION", "ALONG_STREAM", "NETWORK_KRIGING", "WAVE");

        String text = new Model<>(kind, fit, notices.all()).text();
        Coordinate[] line = RIVERS.geometry(7).getCoordinates();
        Geometry site = Table.NO_GEOMETRY.getFactory().createPoint(line[line.length / 2]);
        Layer points = Layer.of(
                "points",
                Excerpt.of("points", List.of("a"), List.of(site), RIVERS).build(new Flags(1)),
                new Notices());
        SiteStudy.Result report = new SiteStudy(Kinds.ALL.with(kind))
                .report(
                        points,
                        new SiteStudy.Ground(null, RIVERS, null, BasinStudy.Overlays.NONE, 500, 1, List.of()),
                        List.of(text),
                        SiteStudy.request(List.of(100.0), List.of(), FloodLaw.LN3, 0.9),
                        Progress.NONE);
        assertThat(Layer.of("basins", report.basins(), notices).numbers("q_index")[0])
                .isCloseTo(flood(RIVERS.areasKm2()[7]), withinPercentage(1e-9));
        assertThat(report.page().html()).contains("WAVE on area_km2", "by the method wave");
        assertThatThrownBy(() -> Model.open(text, FloodMapKind.KIND, Progress.NONE))
                .hasMessageContaining("method for q_index is unknown");
    }
}
