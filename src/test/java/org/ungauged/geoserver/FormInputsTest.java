package org.ungauged.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.geoserver.Model.code;
import static org.ungauged.geoserver.Model.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoserver.ows.Request;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;

class FormInputsTest {
    // The layout that GDAL writes, with latitude first.
    private static final String GML = """
            <?xml version="1.0" encoding="utf-8" ?>
            <ogr:FeatureCollection gml:id="all" xmlns:ogr="http://ogr.maptools.org/" xmlns:gml="http://www.opengis.net/gml/3.2">
              <ogr:featureMember><ogr:gauges gml:id="gauges.0">
                <ogr:geometryProperty><gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326" gml:id="g0"><gml:exterior>
                  <gml:LinearRing><gml:posList>45 7 45 9 46 9 45 7</gml:posList></gml:LinearRing>
                </gml:exterior></gml:Polygon></ogr:geometryProperty>
                <ogr:id>2.10</ogr:id>
              </ogr:gauges></ogr:featureMember>
            </ogr:FeatureCollection>""";

    @Test
    void blanksAreLeftOutOfOurProcessesAloneEvenInAChain() {
        Model typo = literal(code("0,7"));
        List<Model> inner = new ArrayList<>(List.of(literal(code(" ")), typo, literal(node(Map.of()))));
        Model chained = node(Map.of("Reference", node(Map.of("Body", execute("hydro:FloodMap", inner)))));
        List<Model> outer = new ArrayList<>(List.of(literal(code("")), chained));
        dispatch(execute("gs:Import", outer));
        assertThat(inner).singleElement().isSameAs(typo);
        assertThat(outer).hasSize(2);
    }

    @Test
    void untypedGml32KeepsItsPolygons() {
        Model untyped = node(Map.of("Data", List.of(GML)));
        Model typed = node(Map.of("Data", List.of(GML), "MimeType", "text/xml"));
        Model older = node(Map.of("Data", List.of(GML.replace("gml/3.2", "gml"))));
        List<Model> inputs = Stream.of(untyped, typed, older)
                .map(data -> node(Map.of("Data", node(Map.of("ComplexData", data)))))
                .collect(Collectors.toList());
        dispatch(execute("hydro:TopKriging", inputs));
        assertThat(untyped.getMimeType()).isEqualTo("application/geo+json");
        assertThat(typed.getMimeType()).isEqualTo("text/xml");
        assertThat(older.getMimeType()).isNull();

        SimpleFeature gauge = DataUtilities.first((SimpleFeatureCollection) new GeoJsonCodec().decode(GML));
        assertThat(gauge.getAttribute("id")).isEqualTo("2.10");
        assertThat(gauge.getDefaultGeometry()).hasToString("POLYGON ((7 45, 9 45, 9 46, 7 45))");
    }

    private static void dispatch(Model execute) {
        new FormInputs().operationDispatched(new Request(), Model.operation("Execute", execute));
    }

    private static Model execute(String process, List<Model> inputs) {
        return node(Map.of("Identifier", code(process), "DataInputs", node(Map.of("Input", inputs))));
    }

    private static Model literal(Model value) {
        return node(Map.of("Data", node(Map.of("LiteralData", value))));
    }
}
