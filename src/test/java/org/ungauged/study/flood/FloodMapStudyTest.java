package org.ungauged.study.flood;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.Estimators;
import org.ungauged.flood.FloodLaw;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.NetworkLayout;
import org.ungauged.model.Model;
import org.ungauged.regional.Estimator;
import org.ungauged.regional.Gauges;
import org.ungauged.regional.Need;
import org.ungauged.regional.Predictor;
import org.ungauged.regional.Sites;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Folds;
import org.ungauged.study.GaugePlacements;
import org.ungauged.study.flood.FloodMapStudy.Settings;

/** On the simulated region. */
class FloodMapStudyTest {
    private static final DesignFloods DESIGN = new DesignFloods(FloodLaw.LN3, new double[] {100}, 0.9);
    private static final List<Estimator> REGRESSION = Estimators.ALL.subList(0, 1);

    private final Notices notices = new Notices();
    private Layer gauges = Inputs.of("gauges", Tables.slice(Tables.example("gauges.geojson"), 20, 40));
    private Layer rivers = Inputs.of("rivers", Tables.example("rivers.geojson"));

    private FloodMapModel fit(Settings settings, List<Estimator> estimators) {
        return FloodMapStudy.fit(
                gauges, null, RiverReaches.given(rivers, List.of()), settings, estimators, notices, Progress.NONE);
    }

    private FloodEstimates floods(FloodMapModel model, IntPredicate wanted) {
        return model.place(rivers, new GaugePlacements(rivers), new Notices(), Progress.NONE)
                .floods(wanted, DESIGN, Progress.NONE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReachThatIsPlacedAloneGetsWhatTheWholeMapGivesIt(boolean someHaveCentroids) {
        if (someHaveCentroids) {
            IntFunction<Coordinate> start = row -> rivers.geometry(row).getCoordinate();
            rivers = rivers.withNumbers("xc", row -> row % 2 == 0 ? start.apply(row).x : Double.NaN)
                    .withNumbers("yc", row -> start.apply(row).y);
        }
        FloodMapModel fit = fit(new Settings("NETWORK_KRIGING", List.of("area_km2"), 500), Estimators.ALL);
        FloodEstimates map = floods(fit, row -> true);
        for (int reach = 0; reach < rivers.size(); reach += 7) {
            IntPredicate wanted = Set.of(reach)::contains;
            PlacedSites placed = fit.placeReaches(rivers, wanted, new GaugePlacements(rivers), notices, Progress.NONE);
            FloodEstimates alone = placed.floods(wanted, DESIGN, Progress.NONE);

            assertThat(alone.statistics().get(0)[reach])
                    .isEqualTo(map.statistics().get(0)[reach]);
            assertThat(alone.flags().of(reach)).isEqualTo(map.flags().of(reach));
            assertThat(placed.sites().places())
                    .filteredOn(place -> !Double.isNaN(place.x()))
                    .hasSizeLessThan(6);
        }
    }

    /** Placing the gauges warns of one that is off the rivers, so a second placing would warn again. */
    @Test
    void theFitAndTheMapPlaceTheGaugesOnce() {
        Layer sites = Inputs.of(
                        "gauges", Tables.without(Tables.slice(Tables.example("gauges.geojson"), 20, 40), "down_id"))
                .sites();
        Layer points = sites.withGeometries(IntStream.range(0, sites.size())
                .mapToObj(row -> AffineTransformation.translationInstance(row == 0 ? 150_000 : 0, 0)
                        .transform(sites.geometry(row)))
                .toList());
        RiverReaches reaches = RiverReaches.given(
                Inputs.of("rivers", Tables.without(Tables.example("rivers.geojson"), "id")), List.of());
        FloodMapModel fit =
                FloodMapStudy.fit(points, null, reaches, Settings.USUAL, REGRESSION, notices, Progress.NONE);
        var shared = new Notices();
        var anew = new Notices();
        fit.place(reaches.lines(), reaches.placements(), shared, Progress.NONE);
        fit.place(reaches.lines(), new GaugePlacements(reaches.lines()), anew, Progress.NONE);

        assertThat(notices.all()).anyMatch(notice -> notice.code() == Flag.OFF_NETWORK);
        assertThat(anew.all()).anyMatch(notice -> notice.code() == Flag.OFF_NETWORK);
        assertThat(shared.all()).noneMatch(notice -> notice.code() == Flag.OFF_NETWORK);
    }

    @Test
    void aStoredModelGivesEachReachWhatTheWholeMapGivesIt() {
        FloodMapModel fit = fit(new Settings("NETWORK_KRIGING", List.of(), 500), Estimators.ALL);
        String text = new Model<>(FloodMapKind.KIND, fit, notices.all()).text();
        FloodMapModel opened =
                Model.open(text, FloodMapKind.KIND, Progress.NONE).fit();
        FloodEstimates map = floods(fit, row -> true);

        assertThat(opened.report(0.9).compact()).isEqualTo(fit.report(0.9).compact());
        for (int reach : new int[] {0, 7, 90, 182}) {
            FloodEstimates one = floods(opened, row -> row == reach);
            assertThat(one.quantiles().apply(reach).orElseThrow().upper())
                    .containsExactly(map.quantiles().apply(reach).orElseThrow().upper());
            assertThat(one.flags().of(reach)).isEqualTo(map.flags().of(reach));
            // The reach itself, and at most the two or three that join in it.
            assertThat(one.statistics().get(0)).filteredOn(Estimate::exists).hasSizeBetween(1, 4);
        }
    }

    @Test
    void aLeakIsLeftOutOfTheSearchButUsedWhereItIsNamed() {
        var random = new Random(1);
        double[] index = gauges.numbers("q_index");
        double[] areas = rivers.areasKm2();
        gauges = gauges.withNumbers("qmed", row -> 0.9 * index[row] * Math.exp(0.03 * random.nextGaussian()));
        rivers = rivers.withNumbers("qmed", row -> Math.pow(areas[row], 0.8));

        assertThat(fit(Settings.USUAL, REGRESSION).located().gauges().names())
                .containsExactly("area_km2", "h_mean", "map_mm");
        assertThat(fit(new Settings("AUTO", List.of("qmed"), 500), REGRESSION).descriptors())
                .contains("qmed");
        assertThat(notices.all())
                .filteredOn(notice -> notice.code() == Concern.LEAKED_VALUE)
                .satisfiesExactly(
                        first -> assertThat(first.text()).contains("qmed", "not used"),
                        second -> assertThat(second.text()).contains("qmed", "leave it out"));
    }

    @Test
    void anEstimatorThatWeighsDescriptorsGetsThemAllAndNoSearch() {
        var weighing = new Estimator() {
            @Override
            public String id() {
                return "WEIGHING";
            }

            @Override
            public Set<Need> needs() {
                return Set.of();
            }

            @Override
            public boolean weighsDescriptors() {
                return true;
            }

            @Override
            public Optional<Predictor> fit(Gauges known, Progress progress) {
                return REGRESSION.get(0).fit(known, progress);
            }
        };

        assertThat(fit(Settings.USUAL, List.of(weighing)).index().candidates())
                .extracting(FittedStatistic.Trial::descriptors)
                .containsExactly(List.of("area_km2", "h_mean", "map_mm"));
    }

    /** Validation takes a short cut for some estimators, so it has to speak for what real sites get. */
    @Test
    void everyEstimatorGivesAnUngaugedSiteWhatValidationGivesAGaugeThere() {
        var settings = new ComparisonStudy.Settings("q_index", List.of("area_km2", "map_mm"), null, 4, null, 0.9);
        Gauges all = ComparisonGauges.read(gauges, null, null, settings, Progress.NONE)
                .withAllThatTheyHave(Progress.NONE);
        var folds = new Folds(all.size(), 4);
        Sites held = all.sites().pick(folds.held(0));
        var ungauged = new Sites(
                held.ids(),
                held.places().stream()
                        .map(at -> new NetworkLayout.Site(
                                at.areaKm2(),
                                at.x(),
                                at.y(),
                                IntStream.concat(IntStream.of(at.nested()), IntStream.of(at.same()))
                                        .toArray(),
                                -1))
                        .toList(),
                held.names(),
                held.columns(),
                held.outlines());
        for (Estimator estimator : Estimators.ALL) {
            Predictor predictor = estimator
                    .hasty()
                    .fit(all.only(folds.kept(0)), Progress.NONE)
                    .orElseThrow();
            Estimate[] observed = predictor.observedAt(held, new double[held.size()], Progress.NONE);
            Estimate[] found = predictor.at(ungauged, Progress.NONE);
            for (int site = 0; site < found.length; site++) {
                assertThat(found[site].value() / observed[site].value())
                        .as(estimator.id())
                        .isBetween(0.99, 1.01);
            }
        }
    }
}
