package org.ungauged.table.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.ungauged.Tables;
import org.ungauged.Workbooks;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.host.files.Layers;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.table.FloodMaxima;
import org.ungauged.table.Intake;
import org.ungauged.table.TimeSeries;

/** Invented records in the agencies' layouts. The means of the cases are NumPy's, and the samples' are worked by hand. */
class LayoutsTest {
    private static final Path CASES = Path.of("src/test/resources/cases");
    private static final Path SAMPLES = Path.of("src/test/resources/layouts");
    private static final double CUBIC_FOOT = 0.3048 * 0.3048 * 0.3048;

    private final Notices notices = new Notices();

    @TempDir
    Path folder;

    private Layer layer(String input, SimpleFeatureCollection features, String... mapping) {
        var columns = new Columns(List.of(mapping), List.of(input));
        Layer layer =
                Intake.layer(input, Table.read(input, features, Progress.NONE), columns, null, notices, Progress.NONE);
        columns.requireFound();
        return layer;
    }

    private Layer layer(String input, Path path, String... mapping) {
        return layer(input, Layers.readInput(path, input), mapping);
    }

    private List<TimeSeries> flows(Path path, String... mapping) {
        return TimeSeries.readDaily(layer("series", path, mapping), "q", notices, Progress.NONE);
    }

    private FloodMaxima maxima(String input, Path path) {
        return FloodMaxima.read(layer(input, path), null, notices);
    }

    private String said() {
        return String.join("\n", notices.texts());
    }

    private void copy(String... samples) throws IOException {
        for (String sample : samples) {
            Files.copy(SAMPLES.resolve(sample), folder.resolve(sample));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            usgs/daily.csv       | 1 | 09999901 | 0.1510  | from cubic feet
            usgs/from-r.csv      | 1 | 09999901 | 0.1510  | from cubic feet
            usgs/camels.txt      | 1 | 09999901 | 0.1510  | from cubic feet
            usgs/stage-only.rdb  | 1 | 09999901 | 0.1510  | left out: 09999902 (stage-only.rdb, line 372: it has no daily mean
            usgs/tidal.rdb       | 1 | 09999901 | 0.1510  | left out: 09999902 (tidal.rdb, line 373: its value is -4
            usgs/two-series.rdb  | 2 | 09999901 | 0.1510  | USGS flows
            canada/daily.csv     | 1 | 09ZZ001  | 5.3328  | water levels (PARAM 2) were left out: 365
            canada/eccc.csv      | 1 | 09ZZ001  | 5.3328  | text below the table
            canada/tidyhydat.csv | 1 | 09ZZ001  | 5.3328  | Water Survey of Canada
            uk/nrfa.csv          | 1 | 99001    | 5.3328  | NRFA
            series/ehyd.csv      | 1 | 299999   | 5.3328  | eHYD
            series/zrxp.dat      | 1 | 19999999 | 5.3328  | state no unit
            series/bom.csv       | 1 | 999001   | 5.3328  | Bureau of Meteorology
            series/bom-small.csv | 1 | 999001   | 0.53328 | neither quantity nor unit
            """)
    void aYearOfFlows(String file, int gauges, String id, double mean, String notice) {
        List<TimeSeries> series = flows(CASES.resolve(file));
        assertThat(series).hasSize(gauges);
        assertThat(series.get(0).id()).isEqualTo(id);
        assertThat(series.get(0).days()).hasSize(365).startsWith((int)
                LocalDate.of(2015, 1, 1).toEpochDay());
        // The means are known to their last decimal.
        assertThat(Arrays.stream(series.get(0).values()).average().orElseThrow())
                .isCloseTo(mean, within(5e-5));
        assertThat(said()).contains(notice);
    }

    @ParameterizedTest
    @CsvSource({
        "usgs/peaks.csv, 20, 1990, 55.03",
        "usgs/peaks-and-stages.csv, 20, 1990, 55.03",
        "usgs/watstore.txt, 20, 1990, 55.03",
        "uk/99001.AM, 18, 1980, 20.200"
    })
    void aRecordOfPeaks(String file, int years, int first, double mean) {
        var records = maxima("maxima", CASES.resolve(file)).records();
        assertThat(records).hasSize(1);
        assertThat(records.get(0).years()).hasSize(years).startsWith(first);
        assertThat(Arrays.stream(records.get(0).peaks()).average().orElseThrow())
                .isCloseTo(mean, within(5e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fmt31", "isodate", "strict"})
    void theDatesOfAnyWorkbookGiveYears(String name) {
        assertThat(maxima("maxima", CASES.resolve("series/" + name + ".xlsx"))
                        .records()
                        .get(0)
                        .years())
                .containsExactly(IntStream.range(2000, 2015).toArray());
    }

    @Test
    void theWaterYearOfTheUkTurnsAtNine() {
        assertThat(maxima("maxima", CASES.resolve("uk/first-october.csv")).records())
                .hasSize(2)
                .allSatisfy(record -> assertThat(record.years()).containsExactly(1980, 1981, 1982));
    }

    /** Each sample has two usable values, on 1 and 2 February 2015, among gaps and other quantities. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            service.geojson            | q        | 09999901        | 2.8316846592 | 8.509212400896 | statistic 00001
            python.csv                 | q        | 09999901        | 2.8316846592 | 8.509212400896 | dataRetrieval
            renamed.csv                | q        | 09999901        | 2.8316846592 | 8.509212400896 | dataRetrieval
            09999901_streamflow_qc.txt | q        | 09999901        | 2.8316846592 | 8.509212400896 | -999 are taken as gaps: 1
            ID_12.csv                  | q        | 12              | 1.25 | 3.5  | name of a file is taken as its id: 12
            camels_09999901.csv        | q        | camels_09999901 | 2.5  | 7    | mm a day were converted
            CAMELS_GB_hydromet_timeseries_99001_19701001-20150930.csv | q | 99001 | 1.25 | 3.5 | CAMELS
            CAMELS_FR_tsd_Z999001001.csv | q      | Z999001001      | 1.25 | 3.5  | from l/s
            months.csv                 | q        | 09ZZ001         | 1.25 | 3.5  | water levels
            day-of-year.csv            | q        | 09ZZ001         | 1.25 | 3.5  | Water Survey
            wateroffice.csv            | q        | 09ZZ001         | 1.25 | 3.5  | water level/niveau
            Z999001001_QmnJ.csv        | q        | Z999001001      | 1.25 | 3.5  | qualification 12
            obs_elab.csv               | q        | Z999001001      | 1.25 | 3.5  | quantity QmM
            observations.json          | q        | Z9990010        | 1.25 | 3.5  | quantity H
            gkd.csv                    | q        | 19999999        | 1.25 | 3.5  | GKD
            two.zrx                    | q        | 19999999        | 1.25 | 3.5  | not of measured flows
            water-data.csv             | q        | 999001          | 1.25 | 3.5  | from ML/day
            999001_daily_ts.csv        | q        | 999001          | 1.25 | 3.5  | code G
            99001_cdr.csv              | depth_mm | 99001           | 1.2  | 35.5 | NRFA
            N-Tagessummen-199999.csv   | depth_mm | 199999          | 1.2  | 35.5 | marked as gaps
            IDCJAC0009.csv             | depth_mm | 099901          | 1.2  | 35.5 | 80 mm at 099901 on 2015-02-04
            ZZ000000001.dly            | depth_mm | ZZ000000001     | 1.2  | 35.5 | checks of quality
            by-station.csv             | depth_mm | ZZ000000001     | 1.2  | 35.5 | checks of quality
            ncei.csv                   | depth_mm | ZZ000000001     | 1.2  | 35.5 | checks of quality
            inches.csv                 | depth_mm | ZZ000000001     | 1.27 | 38.1 | taken to be in inches
            produkt_nieder_tag.txt     | depth_mm | 99901           | 1.2  | 35.5 | DWD
            """)
    void twoDaysAloneOrInAZip(String file, String column, String id, double first, double second, String notice)
            throws IOException {
        Path sample = SAMPLES.resolve(file);
        Path zip =
                Files.write(folder.resolve("all.zip"), Workbooks.zip(Map.of("in/" + file, Files.readAllBytes(sample))));
        int day = (int) LocalDate.of(2015, 2, 1).toEpochDay();
        for (Path path : List.of(sample, zip)) {
            List<TimeSeries> series = TimeSeries.read(layer("series", path), column, notices, Progress.NONE);
            assertThat(series).extracting(TimeSeries::id).containsExactly(id);
            assertThat(series.get(0).days()).containsExactly(day, day + 1);
            assertThat(series.get(0).values()).containsExactly(new double[] {first, second}, within(1e-12));
            assertThat(said()).contains(notice);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            service-peaks.csv | 2.8316846592 | 8.4950539776 | are regulated (code 6)
            peaks.pkf         | 2.8316846592 | 8.4950539776 | are regulated (code 6)
            extremes.csv      | 12.5 | 35 | water levels
            instant-peaks.csv | 12.5 | 35 | minima or means
            99001.AM          | 12.5 | 35 | rejects were left out: 99001 in 1993
            99002.am          | 12.5 | 35 | 09:00
            99001.PT          | 12.5 | 35 | give the .AM file: 99001 in 1995
            """)
    void twoMaximaInTheYearsOfTheirAgency(String file, double first, double second, String notice) {
        var record = maxima("maxima", SAMPLES.resolve(file)).records().get(0);
        assertThat(record.years()).containsExactly(1991, 1992);
        assertThat(record.peaks()).containsExactly(new double[] {first, second}, within(1e-12));
        assertThat(said()).contains(notice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"service-peaks.csv", "peaks.pkf"})
    void historicPeaksServeAsHistoricalAlsoFromAFolder(String file) throws IOException {
        copy(file);
        for (Path path : List.of(folder.resolve(file), folder)) {
            Layer floods = layer("historical", path);
            assertThat(floods.numbers("year")).containsExactly(1889);
            assertThat(floods.numbers("q_peak")).containsExactly(new double[] {9000 * CUBIC_FOOT}, within(1e-12));
        }
    }

    @Test
    void oneFolderOfTheNrfaGivesMaximaAndGauges() throws IOException {
        copy("99001.AM", "99002.am", "99001.PT", "99001.CD3");
        Files.writeString(folder.resolve("99001.CSV"), "DATE,FLOW\n05/03/1992,35");
        assertThat(maxima("maxima", folder).ids()).containsExactly("99001", "99002");
        Layer gauges = layer("gauges", folder);
        assertThat(gauges.geometry(0).getCoordinate()).isEqualTo(new Coordinate(400_050, 300_550));
        assertThat(Stream.of("area_km2", "map_mm", "h_mean", "bfihost", "xc").map(name -> gauges.numbers(name)[0]))
                .containsExactly(41.5, 947.0, 151.0, 0.511, 398_000.0);
        assertThat(gauges.numbers("urbloc1990")[0]).isNaN();
        assertThat(said()).contains("unfit for pooling").doesNotContain("99001.CSV");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> layer("stations", folder))
                .withMessageContaining("#maxima");
        assertThat(layer("stations", Path.of(folder + "#gauges")).size()).isEqualTo(1);
    }

    @Test
    void anOddFileIsNamedAndLeavesNoRows() throws IOException {
        copy("gkd.csv", "ID_12.csv");
        Files.writeString(folder.resolve("ID_13.csv"), "YYYY;MM;DD;qobs\n2015;2;1;1.5\n2015;2;30;1.5\n");
        Files.writeString(
                folder.resolve("levels.csv"),
                Files.readString(SAMPLES.resolve("gkd.csv")).replace("Abfluss [m³/s]", "Wasserstand [cm]"));
        Files.writeString(folder.resolve("own.csv"), "date,q (l/s)\n2015-02-01,1250\n");
        List<TimeSeries> series = flows(folder);
        assertThat(series).extracting(TimeSeries::id).containsExactly("12", "19999999", "own");
        assertThat(series).allSatisfy(gauge -> assertThat(gauge.values()).startsWith(1.25));
        assertThat(said()).contains("ID_13.csv, line 3: 2015-2-30 is no date", "levels.csv, line 6: its unit is cm");
    }

    @Test
    void plainFilesAreKnownByTheirNamesAndTakeAMapping() throws IOException {
        Files.writeString(folder.resolve("2.1.csv"), "day,a,b\n2015-02-01,1,7\n");
        Files.writeString(folder.resolve("2.10.csv"), "day,a,b\n2015-02-01,2.5,8\n");
        List<TimeSeries> series = flows(folder, "date=day", "q=a");
        assertThat(series).extracting(TimeSeries::id).containsExactly("2.1", "2.10");
        assertThat(series).extracting(gauge -> gauge.values()[0]).containsExactly(1.0, 2.5);
    }

    @Test
    void aColumnOfCodesIsNoIdAndABadCellCostsOneFile() throws IOException {
        Files.writeString(folder.resolve("A.csv"), "date,flow,qc_code\n2015-02-01,1,10\n");
        Files.writeString(folder.resolve("B.csv"), "date,flow,qc_code\n2015-02-02,2.5,10\n");
        Files.writeString(folder.resolve("C.csv"), "date,flow,qc_code\n2015-02-02,2.5,10\n2015-02-03,-4,10\n");
        assertThat(flows(folder)).extracting(TimeSeries::id).containsExactly("A", "B");
        assertThat(notices.all())
                .anyMatch(notice -> !notice.isRoutine() && notice.ids().contains("C"));
    }

    @Test
    void aFileThatASpreadsheetSavedAgainIsStillKnown() {
        String text =
                "Messstellen-Nr.:,19999999,\n,,\nTageswerte Abfluss [m3/s],,\nDATUM,Maximum,Mittelwert\n2015-02-01,\"9,5\",\"1,25\"\n,,\n";
        assertThat(layer("series", Tables.csv(text)).numbers("q")).containsExactly(1.25);
    }

    @Test
    void caravanFindsItsAreasOrIsRefused() throws IOException {
        Path basins = Files.createDirectories(folder.resolve("timeseries/csv/camels"));
        Path basin = Files.writeString(
                basins.resolve("camels_1.csv"), "date,total_precipitation_sum,streamflow\n2015-02-01,7,1.25\n");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> flows(basin))
                .withMessageContaining("mm a day");
        Files.writeString(
                Files.createDirectories(folder.resolve("attributes/camels")).resolve("attributes_other_camels.csv"),
                "gauge_id,gauge_name,gauge_lat,gauge_lon,area\ncamels_1,Nowhere,43.2,-89.3,172.8\n");
        for (Path path : List.of(basin, basins, folder)) {
            assertThat(flows(path).get(0).values()).containsExactly(2.5);
        }
    }

    @Test
    void aMappingWinsAndKeepsTheUnitOfAColumnThatTheLayoutKnows() {
        Path file = SAMPLES.resolve("obs_elab.csv");
        var agreed = flows(file, "series.id=code_site", "series.date=date_obs_elab", "series.q=resultat_obs_elab")
                .get(0);
        assertThat(agreed.id()).isEqualTo("Z9990010");
        assertThat(agreed.values()).containsExactly(1.25, 3.5);
        assertThat(flows(file, "id=code_site", "date=date_obs_elab", "q=code_qualification")
                        .get(0)
                        .values())
                .containsExactly(20, 20);
    }

    @Test
    void aTableOfACatalogMeansTheSame() {
        var table = new Table(
                List.of(
                        new Table.Column("station_number", String.class, List.of("09ZZ001", "09ZZ001")),
                        new Table.Column(
                                "date",
                                java.sql.Date.class,
                                List.of(java.sql.Date.valueOf("2015-02-01"), java.sql.Date.valueOf("2015-02-01"))),
                        new Table.Column("parameter", String.class, List.of("Flow", "Level")),
                        new Table.Column("value", Float.class, List.of(0.1f, 101.5f)),
                        new Table.Column("symbol", String.class, List.of("", ""))),
                List.of(Table.NO_GEOMETRY, Table.NO_GEOMETRY),
                null);
        var gauge = TimeSeries.readDaily(layer("series", table.features("hydat")), "q", notices, Progress.NONE)
                .get(0);
        assertThat(gauge.days()).containsExactly((int) LocalDate.of(2015, 2, 1).toEpochDay());
        assertThat(gauge.values()).containsExactly(0.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date (TU),Valeur (en mm)~2015-02-01T00:00:00Z,820                  | its unit is mm
            ID,PARAM,Date,Value,SYM~09ZZ001,2,2015/02/01,101.5,                | water levels
            '#station_no;1~#ts_unitsymbol;m~#Timestamp;Value~2015-02-01;1.5'   | were left out at 1
            Messstelle: A~Exportzeitreihe: Abfluss,I,Max,M~Einheit: m3/s~Werte: | give the daily means
            """)
    void whatIsNoFlowIsRefused(String text, String reason) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> layer("series", Tables.csv(text.replace('~', '\n'))))
                .withMessageContaining(reason);
    }

    @Test
    void aColumnPrcpOfOtherStationsKeepsItsUnit() {
        var features = Tables.csv("station,date,prcp\nA,2015-02-01,12");
        assertThat(layer("series", features, "id=station", "depth_mm=prcp").numbers("depth_mm"))
                .containsExactly(12);
    }

    @Test
    void anIrishStationLiesWhereProjPutsIt() throws IOException {
        String text = Files.readString(SAMPLES.resolve("99001.CD3"))
                .replace("GB     ,400050,300550", "Ireland,240500,375700");
        // From gdaltransform. Each of the two shifts of datum is good to a few metres, and libraries choose among
        // several.
        assertThat(layer("gauges", Tables.csv(text))
                        .geometry(0)
                        .getCoordinate()
                        .distance(new Coordinate(53334.7, 539136.2)))
                .isLessThan(10);
    }

    @Test
    void aSiteOfTheUsgsMatchesWithOrWithoutItsAgency() {
        assertThat(Ids.key("USGS-09999901")).isEqualTo(Ids.key("9999901"));
    }
}
