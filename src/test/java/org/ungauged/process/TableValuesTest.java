package org.ungauged.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.Tables;
import org.ungauged.Workbooks;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.table.Days;
import org.ungauged.table.FloodMaxima;
import org.ungauged.table.Intake;
import org.ungauged.table.MaximaTable;
import org.ungauged.table.TimeSeries;
import org.ungauged.table.Years;

/** The value that each spelling stands for, and the refusal where it could stand for two. A ~ ends a line. */
class TableValuesTest {
    private static final double CUBIC_FOOT = 0.3048 * 0.3048 * 0.3048;
    // Invented peaks in the layout of the USGS, whose rows leave out their last empty cells.
    private static final String PEAKS = """
            #
            # This file contains the annual peak streamflow data.
            #
            agency_cd|site_no|peak_dt|peak_tm|peak_va|peak_cd|gage_ht|gage_ht_cd
            5s|15s|10d|6s|8s|33s|8s|27s
            USGS|01234500|1889-06-00||90000|7,Bd
            USGS|01234500|1951-03-10||1000||9.38
            USGS|01234500|1951-12-30|21:30|2000|2,6|13.82
            USGS|01234500|1953-00-00||4000|Bm
            USGS|01234500|1954-02-14||||8.88|2
            """.replace('|', '\t');
    // The same for the GRDC.
    private static final String STATION = """
            # Title:                 GRDC STATION DATA FILE
            # Field delimiter:       ;
            # GRDC-No.:              %s
            # Catchment area (km²):      4242.0
            # Data Set Content:      MEAN DAILY DISCHARGE (Q)
            # Unit of measure:                  m³/s
            # DATA
            """;
    private static final String NEWER = STATION.formatted("6000001")
            + "YYYY-MM-DD;hh:mm; Value\r\n2000-01-01;--:--;    120.000\r\n2000-01-02;--:--;   -999.000\r\n2000-01-03;--:--;    118.500\r\n";
    private static final String OLDER = STATION.formatted("6000002")
            + "YYYY-MM-DD;hh:mm; Original; Calculated; Flag\n1901-01-01;--:--; 2.000; -999.000; -999\n1901-01-02;--:--; -999.000; 3.000; 1\n";

    private final Notices notices = new Notices();

    @TempDir
    Path folder;

    private Layer layer(String input, SimpleFeatureCollection features, String... mapping) {
        return Intake.layer(
                input,
                Table.read(input, features, Progress.NONE),
                new Columns(List.of(mapping), List.of(input)),
                null,
                notices,
                Progress.NONE);
    }

    private Layer layer(String lines, String... mapping) {
        return layer("gauges", Tables.csv(lines.replace('~', '\n')), mapping);
    }

    private String said() {
        return String.join("\n", notices.texts());
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id,q~a,1.234~b,5.678            | 1.234 5.678   |
            id;q~a;1.234~b;0.5              | 1.234 0.5     |
            id;q;r~a;1.234;2.5              | 1.234         |
            id;q~a;1,234~b;2,5              | 1.234 2.5     | comma is taken as the decimal mark in the columns: q
            id;q;r~a;1,234;0,125            | 1.234         | comma is taken as the decimal mark
            id;q~a;1.234~b;2,5              | 1234 2.5      | point is taken to part thousands
            id;q;r~a;1.234;2,5              | 1234          | point is taken to part thousands
            id,q,r~a,1.234,"2,5"            | 1234          | point is taken to part thousands
            id,q,r,s~a,1.234,"2,7",0.5      | 1.234         |
            id,q~a,"1,234"~b,2.5            | 1234 2.5      | comma is taken to part thousands
            id,q,r~a,"1,234",2.5            | 1234          | comma is taken to part thousands
            id,q~a,"1,234"~b,"1,234,567"    | 1234 1234567  | comma is taken to part thousands
            id;q~a;1'234.5~b;\u22122        | 1234.5 -2     | apostrophes
            id;q~a;1,5E-03                  | 0.0015        | decimal mark
            id,q~a,NA~b,#N/A~c,1            | NaN NaN 1     | NA is taken as a missing value
            id;q~a;-999,0~b;-9999           | NaN NaN       | -9999 in column q is taken as a missing value
            id,q~,l/s~a,1500~b,-999         | 1.5 NaN       | l/s were converted to m3/s
            id,Q (cfs)~a,1000               | 28.316846592  | cubic feet per second were converted
            id,q~,mm/d~a,3~b,4              | 3 4           | stated to be in mm/d, but is taken to be in m3/s
            id,q~a,NA~m,2~Mean,3~Mean,4     | NaN 2 3 4     |
            id,q~Po,1~Inn,2~Mean,7          | 1 2 7         | does not sum up the rows above it, and was kept
            name,q~Po,1~Inn,2~Max,7         | 1 2 7         | was kept
            id;q~a;1,25~b;2~Mean;1,6~Max;2  | 1.25 2        | line 4 holds totals or means
            id;code;q;r~a;2.10;1,234;0,5    | 1.234         | comma is taken as the decimal mark
            """)
    void readsNumbers(String lines, String expected, String warning) {
        assertThat(layer(lines).numbers("q")).containsExactly(numbers(expected));
        assertThat(said()).contains(warning == null ? "" : warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id;q~a;12~b;1,234                        | row 2 (id b): column q holds 1,234, which is ambiguous
            id;q~a;12~b;1.234                        | as 1.234 or 1234
            Title~id,q~a,"1,234"                     | row 1 (line 3, id a): column q holds 1,234, which is ambiguous
            id;q;r;s~a;1,234;2.5;2,5                 | ambiguous
            id;q~a;1.111~b;2.222~c;3.333~d;4.444~e;5.555~f;6,5 | holds 1.111, which is ambiguous
            id;q~a;1.5~b;2.5~c;3,5                   | row 3 (id c): column q holds 3,5, but 1.5 in row 1
            id;q~a;1,5~b;12 m                        | row 2 (id b): column q holds 12 m, which is not a number
            id;q~a;1,23,456                          | not a number
            id,q~a,high~b,2                          | row 1 (id a): column q holds high
            id,q~a,1,5                               | line 2 has 3 cells
            """)
    void refusesWhatCouldBeTwoNumbers(String lines, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> layer(lines).numbers("q"))
                .withMessageContaining(message);
    }

    @Test
    void semicolonsThatGeoServerDidNotPartAreRefused() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() ->
                        layer("maxima", TableForm.asText(List.of(List.of("id;year;q_peak"), List.of("a;1990;12")))))
                .withMessageContaining("GeoServer parts CSV only at commas");
    }

    @Test
    void theGaugesOfAWideSeriesMayHaveUnitsInTheirNames() {
        var series = TimeSeries.read(layer("date,Po (l/s),Inn (D)~2020-01-01,500,2"), "q", notices, Progress.NONE);
        assertThat(series).extracting(TimeSeries::id).containsExactly("Po", "Inn (D)");
        assertThat(series.get(0).values()).containsExactly(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,month,day,A (l/s)~2020,1,1,500  | q        | 0.5  | l/s were converted
            time,A (l/s)~2020-01-01 06:00,500    | q        | 0.5  | l/s were converted
            year,month,day,A~,,,in~2020,1,1,2    | depth_mm | 50.8 | inches were converted
            date,A (Ml/d)~2020-01-01,432         | q        | 5    | Ml/d were converted
            date,A (mm)~2020-01-01,5             | q        | 5    | column A (mm) is stated to be in mm, but is taken to be in m3/s
            date,A~,m~2020-01-01,0.005           | depth_mm | 5    | m were converted to mm
            fid,date,A~1,2020-01-01,5            | q        | 5    | are taken for no gauge: fid
            OBJECTID,date,A~1,2020-01-01,5       | q        | 5    | are taken for no gauge: OBJECTID
            """)
    void aWideSeriesKeepsItsUnitsAndGainsNoGauge(String lines, String column, double value, String warning) {
        var series = TimeSeries.read(layer(lines), column, notices, Progress.NONE);
        assertThat(series).extracting(TimeSeries::id).containsExactly("A");
        assertThat(series.get(0).values()).containsExactly(value);
        assertThat(said()).contains(warning);
        assertThat(said().contains("stated to be")).isEqualTo(warning.contains("stated to be"));
    }

    @Test
    void unitsThatAreNotConvertedAreDoubtedUnderAnyName() {
        layer("id,Peak (mm/d)~a,5", "q_peak=Peak (mm/d)").numbers("q_peak");
        MaximaTable.read(
                layer("maxima", Tables.csv("id,year,1h,3h\n,,mm/h,mm/h\na,1990,0.02,0.03")),
                layer("id,h~a,1"),
                notices);
        assertThat(said())
                .contains(
                        "column Peak (mm/d) is stated to be in mm/d, but is taken to be in m3/s",
                        "column 1h is stated to be in mm/h, but is taken to be in mm; convert it if need be. The same holds for 3h");
    }

    @Test
    void aCodeForGapsStandsOutOfASeries() {
        var lines = new StringBuilder("date,A,B");
        for (int day = 0; day < 200; day++) {
            lines.append("~%s,%d,%d".formatted(LocalDate.ofEpochDay(day), day % 50 == 9 ? 9999 : 1 + day % 7, 1 + day));
        }
        TimeSeries.read(layer(lines.toString()), "q", notices, Progress.NONE);
        assertThat(said()).endsWith("leave a gap empty: 9999 at A on 1970-01-10.");
    }

    @Test
    void idsAreNeverRespeltAndNaIsAnOutlet() {
        Layer layer = layer("nr;next;q~12.193;NA;2,5~2.604;12.193;3,5", "id=nr", "down_id=next");
        assertThat(layer.texts("id")).containsExactly("12.193", "2.604");
        assertThat(layer.texts("down_id")).containsExactly("", "12.193");
    }

    @Test
    void aSpacedNameMayHaveAUnitAndAYearBeACompactDate() {
        Layer layer = layer("id,year,Q peak [l/s]~a,19670315,1500~a,19680000,500");
        assertThat(layer.numbers("q_peak")).containsExactly(1.5, 0.5);
        assertThat(Years.read(layer, "q_peak", notices)).containsExactly(1967, 1968);
    }

    @Test
    void codesAndListsPassThroughAsTheyCame() {
        Layer layer = layer("id,q,code,donors~a,2.5,\"1,234\",\"3,10\"~b,1.5,NA,7");
        assertThat(layer.texts("code")).containsExactly("1,234", "NA");
        assertThat(layer.texts("donors")).containsExactly("3,10", "7");
        assertThat(said()).isEmpty();
    }

    @Test
    void convertsStatedUnitsAndThoseOfAMappedName() {
        Layer layer =
                layer("id,Area (km²),h_mean,lcv,flow_cfs~-,ha,ft,%,~a,250,1000,23,7~b,1,1,1,1", "q_index=flow_cfs");
        assertThat(layer.numbers("h_mean")[0]).isEqualTo(304.8);
        assertThat(layer.numbers("lcv")[0]).isEqualTo(0.23);
        assertThat(layer.numbers("q_index")[0]).isCloseTo(7 * CUBIC_FOOT, within(1e-15));
        assertThat(layer.numbers("flow_cfs")[0]).isEqualTo(7);
        assertThat(said()).contains("q_index is made from flow_cfs");
        assertThat(layer.numbers("area_km2")[0]).isEqualTo(2.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date;A~01/02/2024;1~13/02/2024;1       | 2024-02-01T00:00
            date;A~01/02/2024;1~1/13/2024;1        | 2024-01-02T00:00
            date;A~1.2.2024 7:30;1                 | 2024-02-01T07:30
            date;A~1/31/2024 12:15:00 AM;1         | 2024-01-31T00:15
            date;A~Feb 1, 2024 1:00 pm;1           | 2024-02-01T13:00
            date;A~01-SEP-2024;1                   | 2024-09-01T00:00
            date;A~20240201;1                      | 2024-02-01T00:00
            date;A~2024020113;1                    | 2024-02-01T13:00
            date;A~2024-01-31 24:00;1              | 2024-02-01T00:00
            date;time;A~2024/2/1;6:00;1            | 2024-02-01T06:00
            date;time;A~2024/2/1;0630;1            | 2024-02-01T06:30
            date;time;A~2024-02-01 00:00:00;6:00;1 | 2024-02-01T06:00
            date;time;A~2024-02-01 05:00:00;6:00;1 | 2024-02-01T05:00
            year;month;day;A~2024;2;1;1            | 2024-02-01T00:00
            ;date;A;remark~1;2024-02-01;1;ice      | 2024-02-01T00:00
            """)
    void readsDates(String lines, String first) {
        List<TimeSeries> series = TimeSeries.read(layer(lines), "q", notices, Progress.NONE);
        assertThat(series).extracting(TimeSeries::id).containsExactly("A");
        assertThat(TimeSeries.time(series.get(0).minutes()[0])).hasToString(first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/01/2024;1~01/02/2024;1   | row 2: its date is 01/02/2024, which is ambiguous
            13/01/2024;1~01/13/2024;1   | 13/01/2024 has its day first, but 01/13/2024 its month
            31/04/2024;1                | its date is 31/04/2024
            31/01/24;1                  | whose year has two digits
            45322;1                     | count of days
            1953-00-00;1                | needs its month and day
            """)
    void refusesWhatCouldBeTwoDates(String lines, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Days.read(layer("date;A~" + lines), notices))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,date,q_peak~a,1953-00-00,1~a,1954-11-00,2~a,1955-03-02,3 | 1953 1954 1955 | calendar year
            id,year,q_peak~a,01/02/1953,1~a,1954,2                      | 1953 1954      | calendar year
            id,date,q_peak~a,1953-03-01,1~a,1953-11-20,2                | 1953 1954      | water years
            id,year,q_peak~a,1998/99,1~a,1999-2000,2                    | 1999 2000      | in which it ends
            id,year,q_peak~a,99,1~a,00,2                                | 0 99           | may lack its century
            id,year,q_peak~a,24536,1~a,24901,2                          | 24536 24901    | count of days
            id,year,q_peak~012,1990,1~12,1990,1~12.0,1991,2             | 1990 1991      | counted once: 012 in 1990
            """)
    void readsTheYearsOfMaxima(String lines, String years, String warning) {
        assertThat(FloodMaxima.read(layer(lines), null, notices).records())
                .singleElement()
                .satisfies(peaks -> assertThat(
                                Arrays.stream(peaks.years()).asDoubleStream().toArray())
                        .containsExactly(numbers(years)));
        assertThat(said()).contains(warning);
    }

    @Test
    void usgsPeaksComeInWaterYearsAndCubicMetres() {
        var features = TableForm.file(folder, "peak", PEAKS.getBytes(ISO_8859_1));
        var maxima = FloodMaxima.read(layer("maxima", features), null, notices);
        assertThat(maxima.ids()).containsExactly("01234500");
        assertThat(maxima.records().get(0).years()).containsExactly(1951, 1952, 1953);
        assertThat(maxima.records().get(0).peaks())
                .containsExactly(new double[] {1000 * CUBIC_FOOT, 2000 * CUBIC_FOOT, 4000 * CUBIC_FOOT}, within(1e-12));
        assertThat(said())
                .contains(
                        "cubic feet per second were converted",
                        "historic (code 7) and were left out",
                        "are regulated (code 6), and are used as they are: 01234500 on 1951-12-30",
                        "have no month",
                        "passed over: 1");
        assertThat(FloodMaxima.read(layer("historical", features), null, notices)
                        .records()
                        .get(0)
                        .years())
                .containsExactly(1889);
    }

    @Test
    void usgsDailyFlowsHaveAHeaderForEachSite() {
        String site = "#\nagency_cd\tsite_no\tdatetime\t%1$s_00060_00003\t%1$s_00060_00003_cd\n5s\t15s\t20d\t14n\t10s\n"
                + "USGS\t%1$s\t2008-01-05\t430\tA\nUSGS\t%1$s\t2008-01-06\tIce\tP\n";
        var series = TimeSeries.readDaily(
                layer("series", Tables.csv(site.formatted("011") + site.formatted("012"))),
                "q",
                notices,
                Progress.NONE);
        assertThat(series).extracting(TimeSeries::id).containsExactly("011", "012");
        assertThat(series.get(1).values()).containsExactly(new double[] {430 * CUBIC_FOOT}, within(1e-12));
        assertThat(said()).contains("converted from cubic feet", "gaps: Ice");
    }

    @Test
    void grdcStationsComeJoinedOrInTheirDownload() {
        byte[] zip = Workbooks.zip(new TreeMap<>(Map.of(
                "6000001_Q_Day.Cmd.txt",
                NEWER.getBytes(ISO_8859_1),
                "6000001_Q_Month.txt",
                new byte[9],
                "6000002.day",
                OLDER.getBytes(ISO_8859_1))));
        for (var features : List.of(
                TableForm.file(folder, "all.txt", (NEWER + OLDER).getBytes(ISO_8859_1)),
                TableForm.file(folder, "grdc.zip", zip))) {
            var series = TimeSeries.readDaily(layer("series", features), "q", notices, Progress.NONE);
            assertThat(series).extracting(TimeSeries::id).containsExactly("6000001", "6000002");
            assertThat(series.get(0).values()).containsExactly(120, 118.5);
            assertThat(series.get(0).days()[1])
                    .isEqualTo(LocalDate.of(2000, 1, 3).toEpochDay());
            assertThat(series.get(1).values()).containsExactly(2, 3);
        }
        assertThat(said()).contains("-999 are taken as gaps: 1", "calculated replace other original ones at 6000002");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Tables.csv(NEWER.replace("DAILY", "MONTHLY")))
                .withMessageContaining("give the file of mean daily discharge");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,area_km2~a,69.2~b,41900000                   | row 2 (id b): area_km2 of 41900000 is negative or larger than any river basin
            id,area_km2,q_index~a,6920,12.6~b,4190,19.4     | row 1 (id a): q_index of 12.6 is very small for its area_km2
            id,area_km2,q_index~a,69,12600~b,42,19.4        | row 1 (id a): q_index of 12600 is above the largest floods
            id,area_km2,q_mean~a,69,1500                    | row 1 (id a): q_mean of 1500 is more than rain can bring
            id,area_km2,q_index~a,10,9~b,100,50~c,50,30~d,2000,14~e,300,120 | row 4 (id d): q_index of 14 is over ten times
            id,lcv~a,0.2~b,23~c,31                          | row 2 (id b): lcv of 23 is beyond 1; give a ratio, not per cent. The same holds for c
            id,area_km2,ldp_km~a,69,18~b,42,12000           | row 2 (id b): ldp_km of 12000 is too long for its area_km2
            id,h_mean~a,9500                                | give metres, not feet
            id,x,y~a,1000,2000~b,1000,2000                  | share a position; if two are one record, keep one: a and b
            id,x,y~R1,1,2~r1,3,4                            | differ only in letter case
            """)
    void warnsOfImplausibleValues(String lines, String warning) {
        layer(lines);
        assertThat(said()).contains(warning);
    }

    @Test
    void realGaugesAreNotDoubted() {
        layer("gauges", Tables.example("piedmont-gauges.csv"));
        assertThat(said()).isEmpty();
    }

    @Test
    void maximaAreSetAgainstTheirAreaAndEachOther() {
        Layer maxima =
                layer("maxima", Tables.csv("id,year,q_peak\na,1,9000\na,2,8000\na,3,7000\na,4,9500\na,5,850000"));
        FloodMaxima.read(maxima, layer("id,area_km2~a,20"), notices);
        assertThat(said()).contains("row 1 (id a): the mean of the maxima of 176700 is above", "850000 at a in 5");
    }
}
