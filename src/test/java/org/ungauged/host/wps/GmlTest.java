package org.ungauged.host.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.WKTReader;
import org.ungauged.run.InputException;

class GmlTest {
    @ParameterizedTest
    @CsvSource({
        "EPSG:4326, 14 48, 4326",
        "http://www.opengis.net/gml/srs/epsg.xml#4326, 14 48, 4326",
        "urn:ogc:def:crs:OGC:1.3:CRS84, 14 48, 4326",
        "urn:ogc:def:crs:EPSG::4326, 48 14, 4326",
        "urn:x-ogc:def:crs:EPSG:6.11:4326, 48 14, 4326",
        "http://www.opengis.net/def/crs/EPSG/0/4326, 48 14, 4326",
        "urn:ogc:def:crs:EPSG::32633, 14 48, 32633",
        // EPSG gives the Austrian Lambert its northing first.
        "urn:ogc:def:crs:EPSG::31287, 48 14, 31287"
    })
    void theSpellingOfTheCrsSetsTheAxisOrder(String srsName, String position, int code) {
        SimpleFeatureCollection features =
                read("<g><Point srsName='" + srsName + "'><pos>" + position + "</pos></Point></g>");
        assertThat(DataUtilities.first(features).getDefaultGeometry()).hasToString("POINT (14 48)");
        CoordinateReferenceSystem crs = features.getSchema().getCoordinateReferenceSystem();
        assertThat(CRS.toSRS(crs)).isEqualTo("EPSG:" + code);
        assertThat(CRS.getAxisOrder(crs)).isEqualTo(CRS.AxisOrder.EAST_NORTH);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <LineString srsDimension='3'><posList>1 2 9 3 4 9</posList></LineString>               | LINESTRING (1 2, 3 4)
            <LineString><coordinates decimal=',' cs=' ' ts=';'>1,5 2;3 4</coordinates></LineString> | LINESTRING (1.5 2, 3 4)
            <Point><coord><X>1</X><Y>2</Y></coord></Point>                                          | POINT (1 2)
            <MultiPoint><pointMembers><Point><pos>1 2</pos></Point><Point><pos>3 4</pos></Point></pointMembers></MultiPoint> | MULTIPOINT ((1 2), (3 4))
            """)
    void readsEachWayOfWritingPositions(String gml, String wkt) {
        SimpleFeatureCollection features = read("<g>" + gml + "</g>");
        assertThat(DataUtilities.first(features).getDefaultGeometry()).hasToString(wkt);
        assertThat(features.getSchema().getCoordinateReferenceSystem()).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POINT (14.123456789012345 48)",
                "LINESTRING (1 2, 3 4)",
                "POLYGON ((0 0, 9 0, 9 8, 0 0), (5 1, 7 1, 7 2, 5 1))",
                "MULTIPOINT ((1 2), (3 4))",
                "MULTILINESTRING ((1 2, 3 4), (5 6, 7 8))",
                "MULTIPOLYGON (((0 0, 2 0, 2 1, 0 0)), ((5 1, 7 1, 7 2, 5 1)))",
                "GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (1 2, 3 4))"
            })
    void everyGeometrySurvivesBothVersions(String wkt) throws Exception {
        SimpleFeatureCollection features = layer(wkt, Probe.crs("EPSG:4326"), "note");
        for (String gml : List.of(GmlWriter.gml2(features), GmlWriter.gml3(features))) {
            SimpleFeature feature = DataUtilities.first(GmlReader.read(Xml.parse(gml), "back"));
            assertThat(feature.getAttributes()).containsExactly(new WKTReader().read(wkt), "<script>&");
        }
    }

    @Test
    void version11IsNorthFirstWhereEpsgIs() throws Exception {
        assertThat(GmlWriter.gml3(layer("POINT (14 48)", Probe.crs("EPSG:4326"), "a")))
                .contains("<gml:Point srsName=\"urn:x-ogc:def:crs:EPSG:4326\"><gml:pos>48.0 14.0</gml:pos>");
        assertThat(GmlWriter.gml3(layer("POINT (14 48)", Probe.crs("EPSG:32633"), "a")))
                .contains("<gml:pos>14.0 48.0<");
    }

    @Test
    void aNorthFirstLayerIsTurnedForVersion10() throws Exception {
        assertThat(GmlWriter.gml2(layer("POINT (48 14)", CRS.decode("urn:ogc:def:crs:EPSG::4326"), "a")))
                .contains(">14.0,48.0<")
                .doesNotContain("48.0,");
    }

    @Test
    void aCrsWithoutACodeIsWrittenAsWgs84() throws Exception {
        CoordinateReferenceSystem local = CRS.parseWKT("""
                PROJCS["local",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],
                PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
                PARAMETER["central_meridian",7.77],UNIT["metre",1]]""");
        String gml = GmlWriter.gml2(layer("POINT (0 0)", local, "a"));
        var origin = (Point)
                DataUtilities.first(GmlReader.read(Xml.parse(gml), "back")).getDefaultGeometry();
        assertThat(gml).contains("epsg.xml#4326");
        assertThat(origin.getX()).isCloseTo(7.77, within(1e-9));
    }

    @Test
    void aColumnThatXmlCannotNameIsRefused() {
        assertThatThrownBy(() -> GmlWriter.gml2(layer("POINT (1 2)", null, "100 y")))
                .hasMessageContaining("100 y cannot be written in GML");
    }

    @Test
    void tablesKeepEveryColumnAsText() {
        SimpleFeatureCollection table = read("<id>007</id><q/>", "<id>8</id><q>2.5</q><late>x</late>");
        assertThat(DataUtilities.list(table))
                .extracting(SimpleFeature::getAttributes)
                .containsExactly(Arrays.asList("007", null, null), List.of("8", "2.5", "x"));
        assertThat(GmlReader.read(Xml.parse(GmlWriter.gml3(table)), "back").size())
                .isEqualTo(2);
        assertThat(GmlReader.read(Xml.parse(GmlWriter.gml2(read())), "back").size())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <g><Point srsName='EPSG:32633'><pos>1 2</pos></Point></g>    | feature layer.2: it is in EPSG:32633
            <g><Point><pos>1 2</pos></Point></g>                         | some have none
            <g><Point srsName='utm'><pos>1 2</pos></Point></g>           | the CRS utm is unknown
            <g><Point><pos>1 NaN</pos></Point></g>                       | NaN is not a number
            <g><LineString><posList>1 2 3</posList></LineString></g>     | 3 numbers for 2 dimensions
            <g><LineString><posList>1 2</posList></LineString></g>       | LineString is malformed
            <g><Curve/></g>                                              | Curve is not supported
            <g>text</g>                                                  | text in some features
            <q>1</q><q>2</q>                                             | q has several values
            """)
    void whatCannotBeReadIsRefused(String secondFeature, String expected) {
        assertThatThrownBy(() -> read("<g><Point srsName='EPSG:4326'><pos>1 2</pos></Point></g>", secondFeature))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(expected);
    }

    private static SimpleFeatureCollection read(String... features) {
        String members =
                Stream.of(features).map(content -> "<f>" + content + "</f>").collect(Collectors.joining());
        return GmlReader.read(
                Xml.parse("<FeatureCollection><featureMembers>" + members + "</featureMembers></FeatureCollection>"),
                "layer");
    }

    private static SimpleFeatureCollection layer(String wkt, CoordinateReferenceSystem crs, String column)
            throws Exception {
        var type = new SimpleFeatureTypeBuilder();
        type.setName("a layer");
        type.add("geom", Geometry.class, crs);
        type.add(column, String.class);
        SimpleFeatureType schema = type.buildFeatureType();
        Object[] values = {new WKTReader().read(wkt), "<script>&"};
        return new ListFeatureCollection(schema, SimpleFeatureBuilder.build(schema, values, "f.1"));
    }
}
