package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.junit.jupiter.api.Test;
import org.ungauged.Tables;
import org.ungauged.gis.RasterInput;
import org.ungauged.report.Json;
import org.ungauged.report.NoticeJson;
import org.ungauged.run.Concern;
import org.ungauged.run.Failure;
import org.ungauged.run.Flag;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.run.Severity;

/** What a program can learn of a run without reading its words. */
class NoticeCodesTest {
    private static final String GAUGES = """
            id,area_km2,q_index
            a,10,21
            b,20,33
            c,40,61
            d,80,94
            e,160,170
            f,320,270
            g,640,480
            """;

    private static Run run(String gauges) {
        return Run.of("RegionalRegression")
                .with("gauges", Tables.csv(gauges))
                .with("value", "q_index")
                .with("descriptors", "area_km2");
    }

    private static Notice refusal(Run run) {
        return assertThrows(InputRefusedException.class, run::go).notice();
    }

    @Test
    void warningsComeFirstWithTheirInputAndRows() {
        Run.Outputs outputs = run(GAUGES.replace("c,40,61", "c,40,61000").replace("e,160,170", "e,160,-9999"))
                .go();
        List<Notice> notices = Json.parse(outputs.report().toString()).objects("notices").stream()
                .map(NoticeJson::read)
                .toList();
        assertThat(notices)
                .isSortedAccordingTo(Comparator.comparing(Notice::isRoutine))
                .extracting(Notice::code, Notice::severity, Notice::input, Notice::ids)
                .contains(
                        tuple(Concern.DOUBTFUL_UNIT, Severity.WARNING, "gauges", List.of("c")),
                        tuple(Flag.LEFT_OUT, Severity.WARNING, "gauges", List.of("e")),
                        tuple(Concern.MISSING_CODE, Severity.NOTE, "gauges", List.of()));
        assertThat(notices).map(Notice::text).containsExactlyInAnyOrderElementsOf(outputs.warnings());
    }

    @Test
    void aRefusalHasItsKindItsInputAndItsRow() {
        assertThat(List.of(
                        refusal(run(GAUGES.replace("94", "high"))),
                        refusal(run(GAUGES).with("confidence", "2")),
                        refusal(run(GAUGES.replace("area_km2", "size"))),
                        refusal(Run.of("RegionalRegression")
                                .with("model", StringUtils.left(run(GAUGES).go().model(), 99)))))
                .extracting(Notice::code, Notice::input, Notice::ids)
                .containsExactly(
                        tuple(Failure.BAD_INPUT, "gauges", List.of("d")),
                        tuple(Failure.BAD_INPUT, "confidence", List.of()),
                        tuple(Failure.MISSING_COLUMN, "gauges", List.of()),
                        tuple(Failure.DAMAGED_MODEL, "model", List.of()));
    }

    private static List<Notice> warnings(Run run) {
        return Json.parse(run.go().report().toString()).objects("notices").stream()
                .map(NoticeJson::read)
                .filter(notice -> !notice.isRoutine())
                .toList();
    }

    @Test
    void aWholeColumnInCubicFeetIsBlamedAsAWhole() {
        for (String file : List.of("gauges.geojson", "piedmont-gauges.csv")) {
            for (double factor : new double[] {1, 35.31}) {
                var gauges = Tables.edit(
                        Tables.example(file),
                        all -> all.forEach(gauge -> gauge.setAttribute(
                                "q_index", factor * ((Number) gauge.getAttribute("q_index")).doubleValue())));
                assertThat(warnings(Run.of("RegionalRegression")
                                .with("gauges", gauges)
                                .with("descriptors", "area_km2")))
                        .filteredOn(notice -> notice.code() == Concern.DOUBTFUL_UNIT
                                && notice.ids().isEmpty())
                        .hasSize(factor == 1 ? 0 : 1);
            }
        }
    }

    @Test
    void shortSeriesAreAWarningThoughOtherGaugesHaveNone() {
        assertThat(warnings(Run.of("FloodReduction")
                        .with("series", Tables.example("hourly-flows.csv"))
                        .with("gauges", Tables.example("gauges.geojson"))))
                .extracting(Notice::code)
                .contains(Flag.SHORT_RECORD);
    }

    @Test
    void aDemTooHighForMetresIsAWarning() {
        var notices = new Notices();
        var dem = new GridCoverageFactory()
                .create(
                        "dem",
                        new float[][] {{8000, 8500}, {8800, 9500}},
                        new ReferencedEnvelope(0, 200, 0, 200, DefaultEngineeringCRS.GENERIC_2D));
        RasterInput.dem(dem, null, notices, Progress.NONE);
        assertThat(notices.all())
                .extracting(Notice::code, Notice::severity)
                .contains(tuple(Concern.DOUBTFUL_UNIT, Severity.WARNING));
    }

    @Test
    void aPointFarFromTheEndOfItsReachIsWarnedOfAboveTheFigures() {
        Run report = Run.of("SiteReport")
                .with("points", Tables.csv("id,x,y\nfar,1000,0\nnear,4900,0\n"))
                .with("rivers", Tables.csv("id,area_km2,wkt\nr,50,\"LINESTRING (0 0, 5000 0)\"\n"))
                .with("crs", "EPSG:32632");
        assertThat(warnings(report))
                .extracting(Notice::code, Notice::ids)
                .containsExactly(tuple(Concern.DISTANT_OUTLET, List.of("far")));
        assertThat((String) report.go().all().get("result"))
                .containsSubsequence("<aside>", "far (4 km)", "</aside>", "<dl>");
    }
}
