package org.ungauged.study.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.ungauged.Inputs;
import org.ungauged.Tables;
import org.ungauged.flood.FloodLaw;
import org.ungauged.gis.Excerpt;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.model.Description;
import org.ungauged.model.Model;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ModelKinds;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.report.Json;
import org.ungauged.report.Section;
import org.ungauged.run.Concern;
import org.ungauged.run.Failure;
import org.ungauged.run.InputException;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.basin.BasinStudy;

/** The report asks whatever kinds the registry has, here two that multiply a column of the sites. */
class SiteStudyTest {
    private static final Layer RIVERS = Inputs.of("rivers", Tables.example("rivers.geojson"));
    private static final int REACH = 7;

    private record Times(String id, String from, String to, Runnable before) implements ModelKind.OfSites<Double> {
        @Override
        public Stored write(Double factor) {
            return new Stored(
                    new Json(), new Json().put("factor", factor), Layer.ofIds("gauges", List.of("g"), new Notices()));
        }

        @Override
        public Double read(Stored stored, Notices notices, Progress progress) {
            return stored.fit().number("factor");
        }

        @Override
        public Description describe(Double factor, ReportSites sites, Notices notices, Progress progress) {
            before.run();
            double[] values = Arrays.stream(sites.targets(notices).numbers(from))
                    .map(value -> factor * value)
                    .toArray();
            return new Description(site -> new Section("product", id, "Product by " + id).headline(to, values[site]))
                    .estimate(to, values);
        }
    }

    private static final Times FIRST = new Times("First", "area_km2", "twice", () -> {});
    private static final Times SECOND = new Times("Second", "twice", "six_times", () -> {});

    private static String model(Times kind, double factor, Notice... notices) {
        return new Model<>(kind, factor, List.of(notices)).text();
    }

    private static SiteStudy.Result report(List<ModelKind<?>> kinds, String... models) {
        Coordinate[] line = RIVERS.geometry(REACH).getCoordinates();
        Geometry site = Table.NO_GEOMETRY.getFactory().createPoint(line[line.length / 2]);
        Layer points = Layer.of(
                "points",
                Excerpt.of("points", List.of("a"), List.of(site), RIVERS).build(new Flags(1)),
                new Notices());
        return new SiteStudy(new ModelKinds(kinds))
                .report(
                        points,
                        new SiteStudy.Ground(null, RIVERS, null, BasinStudy.Overlays.NONE, 500, 1, List.of()),
                        List.of(models),
                        SiteStudy.request(List.of(100.0), List.of(), FloodLaw.LN3, 0.9),
                        Progress.NONE);
    }

    @Test
    void modelsAreAppliedInTheOrderOfTheRegistryAndUseEachOther() {
        SiteStudy.Result result = report(List.of(FIRST, SECOND), model(SECOND, 3), model(FIRST, 2));
        assertThat(Layer.of("basins", result.basins(), new Notices()).numbers("six_times"))
                .containsExactly(3 * (2 * RIVERS.areasKm2()[REACH]));
        assertThat(result.page().html()).contains("Product by First", "Product by Second");
    }

    @Test
    void aModelThatLacksADescriptorCostsOnlyItsOwnSection() {
        var lacking = new Times("Second", "soil", "other", () -> {});
        assertThat(report(List.of(FIRST, lacking), model(FIRST, 2), model(lacking, 3))
                        .page()
                        .html())
                .contains("Product by First", "It needs the descriptor soil")
                .doesNotContain("Product by Second");
    }

    @Test
    void aStoredWarningStandsBeforeTheFigures() {
        String html = report(
                        List.of(FIRST),
                        model(FIRST, 2, new Notice(Concern.DOUBTFUL_UNIT, "gauges", List.of("g"), "These are litres.")))
                .page()
                .html();
        assertThat(html).containsSubsequence("These are litres.", "twice", "Read the warnings first");
    }

    @Test
    void aTimeOutEndsTheReport() {
        var slow = new Times("Slow", "area_km2", "late", () -> {
            throw new InputException("The run took too long").as(Failure.TIMEOUT);
        });
        assertThatThrownBy(() -> report(List.of(slow), model(slow, 2)))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refusal -> assertThat(refusal.failure()).isEqualTo(Failure.TIMEOUT));
    }
}
