package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.gis.Table;
import org.ungauged.run.Concern;
import org.ungauged.run.Notices;

/** What a run does about layers that were cut, fields that were left blank, and GeoServer's JSON writer. */
class GeoServerHabitsTest {
    private static final int YEARS = 12;
    private static final Run STATISTICS = Run.of("GaugeStatistics").with("maxima", maxima().features("maxima"));

    @Test
    void theRightCountChangesNothing() {
        assertThat(STATISTICS
                        .with("expectedRows", "maxima=12")
                        .go()
                        .rows("result")
                        .numbers("q_index"))
                .containsExactly(16.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            maxima=30           | Input maxima has 12 rows, but expectedRows says 30; GeoServer cuts a layer
            MAXIMA = 11         | Input maxima has 12 rows, but expectedRows says 11; count the layer again
            12                  | Input expectedRows: 12 is not a count
            maxima=-1           | Input expectedRows: maxima=-1 is not a count
            gauges=12           | Input expectedRows: gauges=12 names no layer that this run reads; it reads maxima
            maxima=12,maxima=12 | Input expectedRows: maxima is counted twice
            """)
    void anotherCountIsRefused(String rule, String message) {
        assertThat(STATISTICS.with("expectedRows", rule).refusal()).startsWith(message);
    }

    @ParameterizedTest
    @CsvSource({"999999, '', 0", "1000000, '', 1", "1000001, '', 0", "1000000, series=1000000, 0"})
    void theShippedLimitIsDoubtedUnlessItIsTheStatedCount(int rows, String rule, int warnings) {
        var notices = new Notices();
        new RowCounts(rule.isEmpty() ? List.of() : List.of(rule), List.of("series")).check("series", rows, notices);
        assertThat(notices.all()).hasSize(warnings).allMatch(notice -> notice.code() == Concern.CUT_LAYER);
    }

    @Test
    void blankFieldsAreNotGiven() {
        Run blank = STATISTICS;
        for (String input : new HydroProcessFactory()
                .getParameterInfo(new NameImpl("hydro", "GaugeStatistics"))
                .keySet()) {
            blank = input.equals("maxima") ? blank : blank.with(input, " ");
        }
        assertThat(blank.go().report()).isEqualTo(STATISTICS.go().report());
        Run nulls = STATISTICS.with("crs", null).with("columns", Collections.singletonList(null));
        assertThat(nulls.go().report()).isEqualTo(STATISTICS.go().report());
    }

    @Test
    void aBlankThatMayBeAMistakeIsRefused() {
        assertThat(Run.of("RegionalRegression").with("confidence", null).refusal())
                .contains("blank field", "0,7");
        assertThat(Run.of("RegionalRegression").with("gauges", "").refusal()).startsWith("Input gauges is missing");
        assertThat(STATISTICS.with("gauges", null).refusal()).contains("empty or unreadable");
        assertThat(STATISTICS.with("columns", "id=id,").refusal()).contains("empty or unreadable");
    }

    /** The value is the start of what GeoServer 2.28 made of a polygon that GDAL had written. */
    @Test
    void geometriesThatGeoServerCouldNotReadAreRefused() {
        var unread = new Table.Column(
                "geometryProperty",
                String.class,
                List.of("{srsName=urn:ogc:def:crs:EPSG::32632, exterior=459292 4968042 459292 4968208}"));
        Table gauges = new Table(List.of(unread), List.of(Table.NO_GEOMETRY), null);
        assertThat(STATISTICS.with("gauges", gauges.features("gauges")).refusal())
                .startsWith("Input gauges")
                .contains("GML 3.2", "ungauged-formats.jar");
    }

    @Test
    void numbersLeaveAsIntegersOrDoublesUnlessThatWouldRespellAnId() {
        List<Object> given = List.of(54L, (short) 3, 0.1f, new BigDecimal("2.25"), new BigDecimal("7"), 12345678901L);
        List<Table.Column> columns = IntStream.range(0, given.size())
                .mapToObj(i -> new Table.Column("c" + i, given.get(i).getClass(), Arrays.asList(given.get(i), null)))
                .toList();
        var table = new Table(columns, Collections.nCopies(2, Table.NO_GEOMETRY), null);
        List<SimpleFeature> rows = DataUtilities.list(table.features("result"));
        assertThat(rows.get(0).getAttributes()).containsExactly(54, 3, 0.1, 2.25, 7, 12345678901L);
        assertThat(rows.get(1).getAttributes()).containsOnlyNulls();
    }

    @Test
    void countsAreIntegersThatTheNextProcessDoesNotTakeForCut() {
        Run.Outputs outputs = STATISTICS.go();
        assertThat(DataUtilities.first((SimpleFeatureCollection) outputs.all().get("result"))
                        .getAttribute("years"))
                .isEqualTo(YEARS);
        assertThat(outputs.warnings()).noneMatch(text -> text.contains("whole numbers"));
    }

    /** The whole numbers from 11 to 22, as an earlier process would pass them on. */
    private static Table maxima() {
        return new Table(
                List.of(
                        new Table.Column("id", String.class, Collections.nCopies(YEARS, "A")),
                        longs("year", 2000),
                        longs("q_peak", 11)),
                Collections.nCopies(YEARS, Table.NO_GEOMETRY),
                null);
    }

    private static Table.Column longs(String name, long first) {
        return new Table.Column(
                name,
                Long.class,
                IntStream.range(0, YEARS).<Object>mapToObj(i -> first + i).toList());
    }
}
