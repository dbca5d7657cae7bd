package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ungauged.SimulatedCurves.join;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.SimulatedCurves;
import org.ungauged.Tables;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.TransferMethod;
import org.ungauged.host.files.Layers;

/** What FlowCurveTransfer makes of its inputs, chained or awkward. */
class TransferInputsTest {
    private static final SimulatedCurves FEW = new SimulatedCurves(12, 3, 1);
    private static final Run RUN =
            Run.of("FlowCurveTransfer").with("gauges", FEW.basins()).with("curves", FEW.regimes());

    private static SimpleFeatureCollection gauges(String columns, IntFunction<String> cells) {
        return Tables.csv("id," + columns + join(12, gauge -> "\nb" + gauge + "," + cells.apply(gauge)));
    }

    private static List<String> descriptors(Run.Outputs outputs) {
        return Reports.texts(outputs.report().get("descriptors"));
    }

    private static SimpleFeatureCollection result(Run run) {
        return (SimpleFeatureCollection) run.go().all().get("result");
    }

    @Test
    void catchmentsAndCurvesChainInAndAModelServesNewCatchments() {
        Run catchments = Run.of("Catchments").with("dem", Layers.readRaster(Path.of("test-data/dem.asc")));
        Rows gauges = Rows.of(Tables.example("gauges.geojson"));
        SimpleFeatureCollection basins = result(catchments.with(
                "outlets",
                Tables.csv("id,x,y,years,staff_zero"
                        + join(
                                gauges.size(),
                                i -> "\n" + gauges.get(i).text("id") + ","
                                        + gauges.get(i).text("x") + ","
                                        + gauges.get(i).text("y") + ",4," + i))));
        SimpleFeatureCollection series = Tables.example("daily-flows.csv");
        Run run = Run.of("FlowCurveTransfer").with("gauges", basins).with("method", "ENSEMBLE");
        Run.Outputs fitted = run.with(
                        "curves",
                        result(Run.of("FlowCurves").with("series", series).with("kind", "REGIME")))
                .go();
        assertThat(descriptors(fitted))
                .contains("area_km2", "h_mean", "hypsometry", "position")
                .doesNotContain("years", "staff_zero");
        assertThat(fitted.warnings()).anyMatch(sentence -> sentence.endsWith("have them: staff_zero."));
        assertThat(fitted.rows("result").numbers("q"))
                .containsExactly(
                        run.with("series", series)
                                .with("kind", "REGIME")
                                .go()
                                .rows("result")
                                .numbers("q"),
                        within(1e-12));

        SimpleFeatureCollection site = result(catchments.with(
                "outlets",
                Tables.csv("id,x,y,q_mean\nsite," + gauges.get(3).text("x") + ","
                        + gauges.get(3).text("y") + ",2.5\n")));
        double[] flows = Run.of("FlowCurveTransfer")
                .with("model", fitted.model())
                .with("targets", site)
                .go()
                .rows("result")
                .numbers("q");
        assertThat(flows)
                .containsExactly(
                        Arrays.stream(fitted.rows("result").numbers("q"), 36, 48)
                                .map(q -> 2.5 * q)
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void descriptorsThatAreCurvesFindTheirLike() {
        SimpleFeatureCollection gauges = gauges(
                "h_min,h_p50,h_max" + join(12, m -> ",month_" + (m + 1)),
                gauge -> "100," + (200 + 50 * gauge) + ",900" + join(12, m -> m == gauge ? ",90" : ",10"));
        // Its rain is ten times as heavy, which a regime does not mind.
        Run run = RUN.with("gauges", gauges)
                .with("method", "NEIGHBOURS")
                .with("neighbours", 1)
                .with(
                        "targets",
                        Tables.csv("id,h_min,h_p50,h_max" + join(12, m -> ",month_" + (m + 1)) + "\nt,110,360,880"
                                + join(12, m -> m == 8 ? ",900" : ",100")));
        assertThat(run.with("descriptors", "hypsometry").go().rows("statistics").texts("donors"))
                .containsExactly("b3");
        assertThat(run.with("descriptors", "rain_regime")
                        .go()
                        .rows("statistics")
                        .texts("donors"))
                .containsExactly("b8");
    }

    @Test
    void nearestInSpaceMeasuresMetresAndNotDegrees() {
        Run run = RUN.with("gauges", gauges("x,y", gauge -> gauge == 0 ? "10.3,70" : "10," + (70 + 0.2 * gauge)))
                .with("targets", Tables.csv("id,x,y\nt,10,70\n"))
                .with("crs", "EPSG:4326")
                .with("method", "NEAREST")
                .with("neighbours", 2);
        assertThat(run.go().rows("statistics").texts("donors")).containsExactly("b0;b1");
    }

    @Test
    void aBasinOfAnotherClimateOrCountryIsFlaggedThoughTheGaugesCouldNotShowThatItMatters() {
        String columns = "h_mean,x,y" + join(12, m -> ",month_" + (m + 1));
        IntFunction<String> rain = wettest -> join(12, m -> m == wettest ? ",90" : ",50");
        Run plain = Run.of("FlowCurveTransfer").with("crs", "EPSG:4326");
        String model = plain.with(
                        "gauges",
                        gauges(
                                columns,
                                g -> 100 * g + "," + (7 + g * 5 % 12 / 12.0) + ",45," + (90 + g * 7 % 12)
                                        + join(11, m -> ",50")))
                .with("curves", gauges("m1" + join(11, m -> ",m" + (m + 2)), g -> (10 + g) + join(11, m -> ",5")))
                .with("descriptors", "h_mean,rain_regime,position")
                .with("method", "NEIGHBOURS")
                .with("maxTerms", 1)
                .go()
                .model();
        Run.Outputs outputs = plain.with("model", model)
                .with(
                        "targets",
                        Tables.csv("id," + columns
                                + "\nlike,500,8.5,45" + rain.apply(0)
                                + "\nunplaced,500,," + rain.apply(0)
                                + "\nsummer,500,7.5,45" + rain.apply(6)
                                + "\nfar,500,9.1,45" + rain.apply(0)))
                .go();
        assertThat(Reports.texts(outputs.report().at("/chosen/descriptors"))).containsExactly("h_mean");
        assertThat(outputs.rows("statistics").texts("flags"))
                .containsExactly("", "", "unlike_gauges;extrapolated", "unlike_gauges;extrapolated");
        assertThat(plain.with("model", model)
                        .with("targets", Tables.csv("id,h_mean\nbare,500\n"))
                        .go()
                        .rows("statistics")
                        .texts("flags"))
                .containsExactly("");
    }

    @Test
    void aBandFromFewGaugesIsDoubted() {
        assertThat(RUN.with("method", "MEAN")
                        .with(
                                "curves",
                                gauges("m1" + join(11, m -> ",m" + (m + 2)), g -> (10 + g) + join(11, m -> ",5")))
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.startsWith("With only 12 gauges"));
    }

    /** The deciles of an exponential curve, −ln p, whose mean is 1 and whose median is ln 2. */
    @Test
    void coarseCurvesNeedTheirMeanAndSaySo() {
        Run run = RUN.with("method", "MEAN").with("exceeded", 0.5).with("targets", Tables.csv("id,q_mean\nt,1\n"));
        String rows = join(
                12 * 9, i -> "\nb" + i / 9 + "," + (i % 9 + 1) / 10.0 + "," + -Math.log((i % 9 + 1) / 10.0) + ",1");
        Run.Outputs given =
                run.with("curves", Tables.csv("id,exceeded,q,q_mean" + rows)).go();
        assertThat(given.rows("result").get(0).number("q")).isCloseTo(Math.log(2), within(1e-3));
        assertThat(given.warnings()).noneMatch(sentence -> sentence.contains("no q_mean"));
        assertThat(run.with("curves", Tables.csv("id,exceeded,q,other" + rows))
                        .go()
                        .warnings())
                .anyMatch(sentence -> sentence.startsWith("These curves have no q_mean"));
    }

    @Test
    void aWideTableIsReadByTheNamesOfItsMonths() {
        List<String> names =
                List.of("Oct", "Nov", "Dec", "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep");
        SimpleFeatureCollection wide = gauges(
                String.join(",", names) + ",d0",
                gauge -> join(12, m -> FEW.regime(gauge, (m + 9) % 12 + 1) + ",") + gauge);
        Run run = RUN.with("method", "MEAN");
        assertThat(run.with("curves", wide).go().rows("validation").numbers("observed"))
                .containsExactly(
                        IntStream.range(0, 144)
                                .mapToDouble(row -> FEW.regime(row / 12, row % 12 + 1))
                                .toArray(),
                        within(1e-12));
    }

    @Test
    void byDefaultNoMeasuredFlowBecomesADescriptor() {
        SimpleFeatureCollection both = gauges(
                "runoff_mm,tnd,q95,forest" + join(12, m -> ",month_" + (m + 1)),
                gauge -> join(4, j -> j * 100 + gauge + ",")
                        + FEW.regime(gauge, 1)
                        + join(11, m -> "," + FEW.regime(gauge, m + 2)));
        Run.Outputs outputs = RUN.with("gauges", both)
                .with("method", "MEAN")
                .with("targets", both)
                .go();
        assertThat(descriptors(outputs)).containsExactly("forest");
        assertThat(RUN.with("method", "MEAN").go().warnings())
                .anyMatch(sentence -> sentence.contains("taken as descriptors: d0, d1, d2"));
    }

    @Test
    void aFewGapsCostTheirGaugesAndManyTheirDescriptor() {
        Run run = RUN.with(
                        "gauges",
                        gauges(
                                "few,many,level",
                                gauge -> (gauge == 4 ? "" : gauge) + "," + (gauge < 5 ? "" : gauge * gauge) + ",7"))
                .with("method", "NEIGHBOURS");
        Run.Outputs outputs = run.go();
        assertThat(descriptors(outputs)).containsExactly("few");
        assertThat(outputs.warnings())
                .contains(
                        "These descriptors are not used, as too many gauges lack them: many.",
                        "These descriptors are not used, as they are the same at all gauges: level.",
                        "Left out of the gauges for lack of a value in few: b4.");
        assertThat(run.with("descriptors", "many").go().report().get("gauges").asInt())
                .isEqualTo(7);
    }

    @Test
    void sixGaugesWithTiedAndCollinearDescriptorsServeEveryMethod() {
        Run run = RUN.with(
                        "gauges",
                        Tables.csv("id,a,twice,once,x,y"
                                + join(
                                        6,
                                        g -> "\nb" + g + "," + g % 2 + "," + 2 * (g % 2) + "," + g / 5 + ",500000,"
                                                + (5e6 + g))))
                .with("curves", FEW.durationCurves(1))
                .with("maxTerms", 5)
                .with("neighbours", 30)
                .with("points", 20);
        for (TransferMethod method : CurveChecks.methods(CurveKind.DURATION)) {
            CurveChecks.assertSound(
                    run.with("method", method).with("selection", "MANTEL").go().rows("result"));
        }
    }

    @Test
    void gaugesWithoutAUsableRegimeAreNamed() {
        Run.Outputs outputs = RUN.with("method", "MEAN")
                .with("curves", Tables.edit(FEW.regimes(), rows -> {
                    rows.subList(12, 24).forEach(row -> row.setAttribute("q", 0.0));
                    rows.remove(3);
                }))
                .go();
        assertThat(outputs.warnings())
                .contains(
                        "Left out of the gauges for lack of a flow in every month: b0.",
                        "Left out of the gauges for lack of any flow above zero: b1.");
    }

    @Test
    void whatCannotWorkIsRefusedWithARemedy() {
        assertThat(RUN.with("gauges", Tables.slice(FEW.basins(), 0, 5)).refusal())
                .contains("at least 6");
        assertThat(RUN.with("method", "BURR").refusal()).contains("BURR is not for kind REGIME");
        assertThat(RUN.with("distance", "LOG_NORMAL").refusal()).contains("LOG_NORMAL is not for kind REGIME");
        assertThat(RUN.with("method", "SWAPPING").with("descriptors", "d0").refusal())
                .contains("needs two descriptors");
        assertThat(RUN.with("method", "NEAREST").refusal()).contains("gauges");
        assertThat(RUN.with("descriptors", "d0,D0").refusal()).contains("twice");
        assertThat(RUN.with("descriptors", "d9").refusal()).contains("d9");
        assertThat(RUN.with("exceeded", 0.5).refusal()).contains("no effect on a regime");
        assertThat(RUN.with("kind", "DURATION").refusal()).contains("holds monthly regimes");
        assertThat(RUN.with("kind", "REGIME")
                        .with("curves", FEW.durationCurves(0))
                        .refusal())
                .contains("holds duration curves");
        assertThat(RUN.without("curves").refusal()).contains("series");
        assertThat(RUN.with("gauges", gauges("level", gauge -> "7")).refusal()).contains("no descriptor that varies");
        assertThat(RUN.with("descriptors", "d0")
                        .with("targets", Tables.csv("id,d1\nt,1\n"))
                        .refusal())
                .contains("targets has no column d0");
        assertThat(RUN.with("targets", Tables.csv("id,d0,q_mean\nt,1,-2\n")).refusal())
                .contains("q_mean");
        assertThat(RUN.with("curves", Tables.csv("id,month,q\nb0,13,1\n")).refusal())
                .contains("month is 13");
        assertThat(RUN.with("curves", Tables.csv("id,month,q\nb0,1,1\nb0,1,2\n"))
                        .refusal())
                .contains("same id and month");
        assertThat(RUN.with("curves", Tables.csv("id,a,b\nb0,1,1\n")).refusal()).contains("twelve columns");
    }
}
