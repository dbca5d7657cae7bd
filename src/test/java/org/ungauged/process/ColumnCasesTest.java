package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Rows;
import org.ungauged.Tables;
import org.ungauged.host.files.Layers;
import org.ungauged.stats.Vectors;

/** Whole runs on invented files in the forms of real ones. The right values were computed in NumPy. */
class ColumnCasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");
    private static final Run RAIN = Run.of("RainfallAtSite")
            .with("crs", "EPSG:32632")
            .with("stations", file("rain/stations.csv"))
            .with("maxima", file("rain/maxima.csv"));

    private static SimpleFeatureCollection file(String name) {
        return Layers.readFeatures(CASES.resolve(name));
    }

    private static String text(String name) throws IOException {
        return Files.readString(CASES.resolve(name));
    }

    private static double[] depths(Run run) {
        return run.go().rows("table").numbers("depth_mm");
    }

    private static List<String> said(Run run, String code) {
        return run.go()
                .report()
                .get("notices")
                .valueStream()
                .filter(notice -> notice.get("code").asText().equals(code))
                .map(notice -> notice.get("text").asText())
                .toList();
    }

    // The right values have five digits, and the cubic feet of the files two decimals.
    @ParameterizedTest
    @CsvSource({"same-stem, 2, 5.3328", "spellings, 4, 5.3328", "with-weather, 1, 5.3906", "hourly, 1, 2.15"})
    void seriesGiveTheirMeanFlow(String name, int gauges, double mean) {
        var run = Run.of("FlowCurves").with("series", file("series/" + name + ".csv"));
        assertThat(run.go().rows("statistics").numbers("q_mean"))
                .containsExactly(Vectors.filled(gauges, mean), within(1e-4));
    }

    @Test
    void rejectedYearsAreLeftOut() {
        Rows result = Run.of("GaugeStatistics")
                .with("maxima", file("uk/maxima.csv"))
                .go()
                .rows("result");
        assertThat(result.numbers("years")).containsExactly(18);
        assertThat(result.numbers("q_index")[0]).isCloseTo(20.2, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"id=STATION", "q_peak=FLOW", "q_peak=FLOW (m^3/s)", "maxima.q_peak=flow(m^3/s)"})
    void peaksAreToldFromStagesAndMayBeMapped(String mapping) throws IOException {
        double mean = text("uk/peaks.csv")
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[3]))
                .average()
                .orElseThrow();
        var run = Run.of("GaugeStatistics").with("maxima", file("uk/peaks.csv"));
        for (Run one : List.of(run, run.with("columns", mapping))) {
            assertThat(one.go().rows("result").numbers("q_index")).containsExactly(new double[] {mean}, within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"15000, 1", "424.7527, 0"})
    void aThresholdWithoutAUnitIsToldByItsSize(String threshold, int doubts) throws IOException {
        var run = Run.of("GaugeStatistics")
                .with("maxima", file("usgs-threshold/peaks.rdb"))
                .with(
                        "thresholds",
                        Tables.csv(text("usgs-threshold/thr_cfs.csv").replace("15000", threshold)));
        var quantiles = Run.of("FloodQuantiles")
                .with("sites", run.go().all().get("result"))
                .with("distribution", "LP3");
        assertThat(quantiles.go().rows("result").numbers("q100")[0]).isCloseTo(722, within(0.5));
        assertThat(said(run, "doubtful_unit")).hasSize(doubts);
    }

    @Test
    void rainInTenthsIsDoubted() {
        Run tenths =
                RAIN.with("stations", file("rain-tenths/stations.csv")).with("maxima", file("rain-tenths/tenths.csv"));
        assertThat(said(tenths, "doubtful_unit"))
                .singleElement()
                .asString()
                .contains("not tenths of a mm", "mm in 1 h at A");
        assertThat(said(RAIN, "doubtful_unit")).isEmpty();
    }

    @Test
    void rainInInchesIsDoubtedUnlessItSaysSo() throws IOException {
        String inches = Pattern.compile("\\d+\\.\\d")
                .matcher(text("rain/maxima.csv"))
                .replaceAll(mm -> "" + Double.parseDouble(mm.group()) / 25.4);
        assertThat(said(RAIN.with("maxima", Tables.csv(inches)), "doubtful_unit"))
                .singleElement()
                .asString()
                .contains("not inches");
        assertThat(depths(RAIN.with("maxima", Tables.csv(inches.replace("1h,24h", "1h (in),24h_in")))))
                .containsExactly(depths(RAIN), within(1e-3));
    }

    @Test
    void aGapCodeIsAnEmptyCell() throws IOException {
        assertThat(depths(RAIN.with("maxima", file("rain/missing-code.csv"))))
                .containsExactly(depths(RAIN.with(
                        "maxima", Tables.csv(text("rain/missing-code.csv").replace("-99.9", "")))));
    }

    @Test
    void latAndLonAreDegreesWhateverTheCrsOfOtherInputs() throws IOException {
        double[] plain = depths(RAIN.with("crs", "EPSG:4326")
                .with("stations", Tables.csv(text("rain/lat-lon.csv").replace("Lat,Lon", "y,x"))));
        Run named = RAIN.with("stations", file("rain/lat-lon.csv"));
        assertThat(depths(named)).containsExactly(plain);
        assertThat(depths(named.without("crs"))).containsExactly(plain);
    }

    @Test
    void aPointAndABasinGetWhatEachGetsAlone() throws IOException {
        double[] alone = text("rain/point-and-basin.csv")
                .lines()
                .skip(1)
                .flatMapToDouble(line -> Arrays.stream(depths(RAIN.with("targets", Tables.csv("id,WKT\n" + line)))))
                .toArray();
        assertThat(depths(RAIN.with("targets", file("rain/point-and-basin.csv"))))
                .containsExactly(alone);
    }

    @Test
    void aDurationMayHaveItsUnit() {
        assertThat(depths(RAIN.with("duration", "30min,1.5 h,1d")))
                .containsExactly(depths(RAIN.with("duration", "0.5,1.5,24")));
        assertThat(RAIN.with("returnPeriod", "30min").refusal()).contains("30min is not a number");
    }
}
