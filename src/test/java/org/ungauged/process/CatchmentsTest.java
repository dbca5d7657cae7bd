package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.ungauged.Dems;
import org.ungauged.Rows;
import org.ungauged.Rows.Row;
import org.ungauged.Tables;

/** In the valley, row r of the river is at y = 5,002,950 − 100 r and x = 501,050, and drains 0.21 (r + 1) km². */
class CatchmentsTest {
    private static final Run RUN = Run.of("Catchments")
            .with("dem", Dems.coverage("dem", RiverNetworkTest.VALLEY, 100))
            .with("crs", "EPSG:32632");

    private static Run with(String outlets) {
        return RUN.with("outlets", Tables.csv(outlets));
    }

    @Test
    void anOutletSnapsByItsAreaOrElseToTheNearestChannel() {
        Rows rows = with("id,x,y,area_km2\nfit,501130,5001950,2.5\nnear,501130,5000950,\nsmall,501130,5000450,0.09")
                .go()
                .rows("result");
        assertThat(rows.numbers("area_km2")).containsExactly(new double[] {2.52, 4.41, 0.09}, within(1e-9));
        assertThat(rows.numbers("area_stated_km2")).containsExactly(2.5, Double.NaN, 0.09);
        assertThat(rows.numbers("snap_m")).containsExactly(new double[] {Math.hypot(80, 100), 80, 120}, within(1e-6));
        assertThat(rows.texts("down_id")).containsExactly("near", "", "");
        assertThat(rows.texts("flags")).containsOnly("cut_by_edge");
    }

    @Test
    void doubtfulOutletsAreFlaggedAndEveryRowIsKept() {
        Run.Outputs outputs = with("""
                        id,x,y,area_km2,name
                        wrong,501050,5000050,60,a
                        far,501450,5001450,,b
                        twin1,501050,5000950,,c
                        twin2,501060,5000960,,d
                        hill,500150,5001250,,e
                        off,400000,5000000,12,f
                        lost,,,,g
                        """).go();
        Rows rows = outputs.rows("result");
        assertThat(rows.texts("name")).containsExactly("a", "b", "c", "d", "e", "f", "g");
        assertThat(rows.texts("flags").stream().map(flags -> flags.replace(";cut_by_edge", "")))
                .containsExactly(
                        "area_mismatch",
                        "long_snap",
                        "same_cell",
                        "same_cell",
                        "no_channel",
                        "outside_dem",
                        "missing_input");
        assertThat(rows.texts("down_id")).containsExactly("", "twin1", "twin2", "wrong", "twin1", "", "");
        Row off = rows.get(5);
        assertThat(off.values())
                .containsEntry("the_geom", null)
                .containsEntry("area_km2", null)
                .containsEntry("area_stated_km2", 12.0);
        assertThat(outputs.rows("outlets").get(1).text("the_geom")).isEqualTo("POINT (501050 5001450)");
        assertThat(outputs.warnings()).anyMatch(sentence -> sentence.endsWith("(flag outside_dem): off."));
    }

    @Test
    void aCreekBesideALargerRiverIsPointedOut() {
        assertThat(with("x,y\n501250,5000950")
                        .with("channelArea", 0.05)
                        .go()
                        .rows("result")
                        .get(0)
                        .text("flags"))
                .contains("larger_river_near");
    }

    @Test
    void anOutletOffTheDemAloneStillGivesItsRow() {
        Row row = with("id,x,y\noff,400000,5000000").go().rows("result").get(0);
        assertThat(row.text("flags")).isEqualTo("outside_dem");
        assertThat(row.values().get("the_geom")).isNull();
    }

    @Test
    void outletsMayBeInAnotherCrsAndTheirIdsMapped() {
        Run run = with("code,id,x,y,down_id\nup,1,501050,5001950,\ndown,2,501050,5000950,up")
                .with("columns", "id=code");
        Run.Outputs outputs = run.go();
        assertThat(outputs.rows("result").texts("id")).containsExactly("up", "down");
        assertThat(outputs.report().get("nesting_differences").toString())
                .isEqualTo(
                        "[{\"id\":\"up\",\"stated\":null,\"found\":\"down\"},{\"id\":\"down\",\"stated\":\"up\",\"found\":null}]");
        var moved = Tables.reproject((SimpleFeatureCollection) outputs.all().get("outlets"), "EPSG:4326");
        Rows again = RUN.with("outlets", Tables.without(moved, "area_km2"))
                .with("snapDistance", 0.0)
                .go()
                .rows("result");
        assertThat(again.numbers("area_km2")).containsExactly(new double[] {2.31, 4.41}, within(1e-9));
    }

    @Test
    void badOutletsAreRefusedWithTheirRow() {
        assertThat(with("id,x,y\na,501050,5001950\na,501050,5000950").refusal()).contains("row 2", "same id");
        assertThat(with("id,x,y,area_km2\na,501050,5001950,-3").refusal()).contains("row 1", "area_km2 is -3");
        assertThat(with("id,across,up\na,501050,5001950").refusal()).contains("has no points", "x and y");
    }
}
