package org.ungauged.host.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.ungauged.host.files.Fixtures.column;
import static org.ungauged.host.files.Fixtures.shapes;
import static org.ungauged.host.files.Fixtures.stream;
import static org.ungauged.host.files.Fixtures.text;
import static org.ungauged.host.files.Fixtures.wkt;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;
import org.ungauged.run.InputException;

class GeoJsonTest {
    private static SimpleFeatureCollection read(String json) {
        return GeoJson.read(stream(json.replace('\'', '"')), "g.geojson");
    }

    private static SimpleFeatureCollection table(String... properties) {
        return read(Stream.of(properties)
                .map(row -> "{'type':'Feature','geometry':null,'properties':" + row + "}")
                .collect(Collectors.joining(",", "{'type':'FeatureCollection','features':[", "]}")));
    }

    private static SimpleFeatureCollection point(String crs, double x, double y) {
        return read("{'features':[{'geometry':{'coordinates':[" + x + "," + y
                + ",99],'type':'Point'},'type':'Feature'}]," + crs + "'type':'FeatureCollection'}");
    }

    private static String named(String code) {
        return "'crs':{'type':'name','properties':{'name':'" + code + "'}},";
    }

    private static Coordinate written(SimpleFeatureCollection layer) throws IOException {
        return shapes(read(text(out -> GeoJson.write(layer, out)))).get(0).getCoordinate();
    }

    @Test
    void noFirstValueFixesAColumnsType() {
        var table = table(
                "{'q':1,'late':null,'mixed':3,'big':1}",
                "{'q':2.5,'late':4,'mixed':'NA','big':5000000000,'extra':true}",
                "{'q':NaN,'list':[1,{'a':2}]}",
                "null");
        assertThat(column(table, "q")).containsExactly(1.0, 2.5, null, null);
        assertThat(column(table, "late")).containsExactly(null, 4L, null, null);
        assertThat(column(table, "mixed")).containsExactly("3", "NA", null, null);
        assertThat(column(table, "big")).containsExactly(1L, 5_000_000_000L, null, null);
        assertThat(column(table, "extra")).containsExactly(null, true, null, null);
        assertThat(column(table, "list")).containsExactly(null, null, "[1,{\"a\":2}]", null);
        assertThat(table.getSchema().getGeometryDescriptor()).isNull();
    }

    @Test
    void aPropertyMayBeCalledGeometry() {
        var layer = read(
                "{'type':'Feature','properties':{'geometry':'weir'},'geometry':{'type':'Point','coordinates':[1,2]}}");
        assertThat(column(layer, "geometry")).containsExactly("weir");
        assertThat(shapes(layer)).containsExactly(wkt("POINT (1 2)"));
    }

    @Test
    void isInWgs84UnlessItSaysOtherwise() {
        for (String crs :
                new String[] {"", named("urn:ogc:def:crs:OGC:1.3:CRS84"), named("urn:ogc:def:crs:EPSG::4326")}) {
            assertThat(point(crs, 7, 45).getSchema().getCoordinateReferenceSystem())
                    .isSameAs(DefaultGeographicCRS.WGS84);
        }
        assertThat(point("'crs':null,", 7, 45).getSchema().getCoordinateReferenceSystem())
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EPSG:3035",
                "urn:ogc:def:crs:EPSG::3035",
                "urn:ogc:def:crs:EPSG:6.6:3035",
                "http://www.opengis.net/def/crs/EPSG/0/3035"
            })
    void isEastFirstEvenWhereTheCodeIsNorthFirst(String code) throws IOException {
        // gdaltransform -s_srs EPSG:3035 -t_srs EPSG:4326 gives 5, 50 for this point, to its last centimetre.
        Coordinate degrees = written(point(named(code), 3962799.45, 2999718.85));
        assertThat(degrees.x).isCloseTo(5, within(2e-7));
        assertThat(degrees.y).isCloseTo(50, within(2e-7));
    }

    @Test
    void writesLongitudeFirstFromALatitudeFirstLayer() throws Exception {
        var builder = new SimpleFeatureTypeBuilder();
        builder.setName("g");
        builder.add("at", Point.class, CRS.decode("urn:ogc:def:crs:EPSG::4326"));
        SimpleFeatureType type = builder.buildFeatureType();
        var layer = DataUtilities.collection(SimpleFeatureBuilder.build(type, new Object[] {wkt("POINT (45 7)")}, "1"));
        assertThat(written(layer)).isEqualTo(new Coordinate(7, 45));
    }

    @Test
    void writesTablesWithNullForWhatIsMissing() throws Exception {
        SimpleFeatureType type = DataUtilities.createType("t", "n:Integer,nan:Double,single:Float,name:String");
        var table = DataUtilities.collection(
                SimpleFeatureBuilder.build(type, new Object[] {3, Double.NaN, 0.1f, null}, "1"));
        assertThat(text(out -> GeoJson.write(table, out))).isEqualToIgnoringWhitespace("""
                {"type":"FeatureCollection","features":[{"type":"Feature",
                "properties":{"n":3,"nan":null,"single":0.1,"name":null},"geometry":null}]}""");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'type':'Polygon','coordinates':[[[0,0],[1,0],[1,1],[0,1]]]}|closed linestring",
                "{'type':'Polygon','coordinates':[[0,0],[1,0],[1,1],[0,0]]}|not nested deeply enough",
                "{'type':'Point','coordinates':[[0,0]]}|nested too deeply",
                "{'type':'Point','coordinates':[0]}|fewer than two numbers",
                "{'type':'Point','coordinates':['7','45']}|not lists of numbers",
                "{'type':'Point','coordinates':[NaN,0]}|not finite",
                "{'type':'Circle','coordinates':[0,0]}|unknown type Circle",
                "{'type':'Point'}|no coordinates"
            })
    void namesTheFeatureWithABadGeometry(String geometry, String fault) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read("{'type':'FeatureCollection','features':[{'type':'Feature'},"
                        + "{'type':'Feature','geometry':" + geometry + "}]}"))
                .withMessageStartingWith("g.geojson, feature 2: ")
                .withMessageContaining(fault);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "\"\"|is not a GeoJSON FeatureCollection",
                "[1]|is not a GeoJSON FeatureCollection",
                "{'format':1}|is not a GeoJSON FeatureCollection",
                "{'type':'FeatureCollection','features':[|is not valid JSON at line 1",
                "{'type':'FeatureCollection','features':[3]}|feature 1: it is not a Feature",
                "{'type':'Feature'} {'type':'Feature'}|several JSON documents",
                "{'type':'Feature','properties':{'q':1,'q':2}}|two values named q",
                "{'type':'Feature','crs':{'type':'link','properties':{'href':'a.prj'}}}|names no CRS",
                "{'type':'Feature','crs':{'properties':{'name':'EPSG:999999'}}}|its CRS EPSG:999999 is unknown"
            })
    void refusesWhatIsNoLayer(String json, String fault) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(json))
                .withMessageStartingWith("g.geojson")
                .withMessageContaining(fault);
    }
}
