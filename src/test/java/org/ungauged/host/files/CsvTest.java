package org.ungauged.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.ungauged.host.files.Fixtures.column;
import static org.ungauged.host.files.Fixtures.names;
import static org.ungauged.host.files.Fixtures.shapes;
import static org.ungauged.host.files.Fixtures.stream;
import static org.ungauged.host.files.Fixtures.text;
import static org.ungauged.host.files.Fixtures.wkt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ungauged.run.InputException;

class CsvTest {
    private static SimpleFeatureCollection read(String text) {
        return Csv.read(stream(text), "g.csv");
    }

    @Test
    void typesEachColumnFromAllOfItsCells() {
        var table = read("years,q,note\n30,1,7\n, 2.5 ,NA\n-4,1e-3,\n");
        assertThat(column(table, "years")).containsExactly(30L, null, -4L);
        assertThat(column(table, "q")).containsExactly(1.0, 2.5, 0.001);
        assertThat(column(table, "note")).containsExactly("7", "NA", null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0012", "11E001", "123456789012345678901", "9007199254740993", "12d", "NaN", "0x1F"})
    void keepsAsTextWhatANumberWouldChange(String id) {
        assertThat(column(read("id\n1.50\n" + id), "id")).containsExactly("1.50", id);
    }

    @Test
    void readsWhatASpreadsheetSaves() {
        var table = read("\uFEFFid, name\r\n1,\"Po, \"\"Crissolo\"\"\"\r\n\r\n2,Łódź");
        assertThat(names(table)).containsExactly("id", "name");
        assertThat(column(table, "name")).containsExactly("Po, \"Crissolo\"", "Łódź");
    }

    @Test
    void namesTheColumnOfRowNamesThatRWrites() {
        assertThat(names(read("\"\",\"q\"\n\"1\",2.5\n"))).containsExactly("column_1", "q");
    }

    @Test
    void makesNoPointsAndAssumesNoCrs() {
        assertThat(read("x,y,lon,lat\n1,2,3,4").getSchema().getGeometryDescriptor())
                .isNull();
        var located = read("id,WKT\n1,POINT (7 45)\n2,\n");
        assertThat(shapes(located)).containsExactly(wkt("POINT (7 45)"), null);
        assertThat(located.getSchema().getCoordinateReferenceSystem()).isNull();
    }

    @Test
    void aColumnCalledGeometryMayHoldWords() {
        assertThat(column(read("geometry\ntrapezoid\n"), "geometry")).containsExactly("trapezoid");
    }

    @Test
    void aHeaderAloneGivesColumnsWithoutRows() {
        var table = read("id,q\n");
        assertThat(names(table)).containsExactly("id", "q");
        assertThat(table.size()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "id,q/1,2//2,3,5|g.csv, line 4 has 3 cells but the header has 2",
                "id,q,note/a,1.5,/b,2,5,|g.csv, line 3 has 4 cells but the header has 3",
                "id,q,note/a,1,5,/b,2,5,|g.csv, line 2 has 4 cells but the header has 3",
                "id,q/1|g.csv, line 2 has 1 cells but the header has 2",
                "id,q,q/1,2,3|g.csv has two columns named q",
                "id,q/1,2/2,\"3|g.csv, line 3 has a stray quotation mark",
                "id,WKT/1,POINT (1 2)/2,POINT (1|g.csv, row 2: its geometry is not valid WKT",
                "//|g.csv is empty"
            })
    void refusesWithThePlace(String lines, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(lines.replace('/', '\n')))
                .withMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
    void tellsTheEncoding(String charset) {
        byte[] bytes = "id,name\n1,Po\n2,Mühl – Öd\n".getBytes(Charset.forName(charset));
        assertThat(column(Csv.read(new ByteArrayInputStream(bytes), "g.csv"), "name"))
                .containsExactly("Po", "Mühl – Öd");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "code;q, m3/1;2.5",
                "\"code\";\"q, m3\"/1;2.5",
                "code\tq, m3/1\t2.5",
                "code|q, m3/1|2.5",
                "sep=;/code;q, m3/1;2.5",
                "Gauges, 2020/code;q, m3/1;2.5",
                "Gauges;/;/code;q, m3/1;2.5",
                "# a, b/# c, d/code;q, m3/1;2.5/# end",
                "```csv/code;q, m3/1;2.5/```",
                "code;q, m3;/1;2.5;",
                "code;q, m3/1;2.5;;"
            })
    void findsTheSeparatorAndTheHeader(String lines) {
        var table = read(lines.replace('/', '\n'));
        assertThat(names(table)).containsExactly("code", "q, m3");
        assertThat(column(table, "q, m3")).containsExactly(2.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#,a,b/1,2,3",
                "site,peak,state/1,2.5,WA/2,3.5,ID/3,4.5,OR",
                "id,year,q/1,1950,2.5,/1,1951,3,",
                ",a,b/x,2,3",
                "k,,/x,2.5,3",
                "day,76,77/2020-01-01,1,2",
                "a,b,c/x,y,z/u,v,w",
                "a,b,c/-,year,m/1,2,3",
                "a,,c/x,y,NA/u,v,3"
            })
    void aFirstLineThatCanBeTheHeaderIsIt(String lines) {
        assertThat(read(lines.replace('/', '\n')).size()).isEqualTo(lines.split("/").length - 1);
    }

    @Test
    void commasInTitlesDoNotOutvoteTheHeader() {
        var table = read("Floods, Po\n3 May, 2020\nARPA, Turin\nid;q\n" + "a;2,5\n".repeat(6));
        assertThat(names(table)).containsExactly("id", "q");
    }

    @Test
    void idsThatDifferInALastZeroStayTwo() {
        assertThat(column(read("id\n2.1\n2.10\n"), "id")).containsExactly("2.1", "2.10");
    }

    @Test
    void textIsNoFormulaInASpreadsheetAndReadsBackTheSame() throws IOException {
        var layer = GeoJson.read(stream("""
                {"type":"FeatureCollection","features":[
                {"type":"Feature","properties":{"=n":"=1+1","q":-2.5}}, {"type":"Feature","properties":{"=n":"@SUM(1)"}},
                {"type":"Feature","properties":{"=n":"-7"}}, {"type":"Feature","properties":{"=n":"'+a"}},
                {"type":"Feature","properties":{"=n":"a;-1+2"}}, {"type":"Feature","properties":{"=n":"'s-Gravenhage"}}]}"""), "g");
        String written = text(out -> Csv.write(layer, out));
        assertThat(written.lines())
                .containsExactly("'=n,q", "'=1+1,-2.5", "'@SUM(1),", "-7,", "''+a,", "a;'-1+2,", "'s-Gravenhage,");
        assertThat(column(read(written), "=n")).isEqualTo(column(layer, "=n"));
    }

    @Test
    void writesTheGeometryLastAndMissingValuesBlank() throws IOException {
        var layer = read("geom,id,q\n\"LINESTRING (0 0, 1.5 2)\",0012,\n,7,0.25\n");
        assertThat(text(out -> Csv.write(layer, out)))
                .isEqualTo("id,q,WKT\n0012,,\"LINESTRING (0 0, 1.5 2)\"\n7,0.25,\n");
    }
}
