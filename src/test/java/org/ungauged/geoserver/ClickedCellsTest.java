package org.ungauged.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.geoserver.Model.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.geoserver.ows.Request;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.style.Style;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.util.FeatureUtilities;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.filter.FunctionImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.styling.StyleBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.gis.Grid;
import org.ungauged.gis.RasterOutput;

class ClickedCellsTest {
    /** The cells hold their number in reading order, but for the last, which is empty. */
    @ParameterizedTest
    @CsvSource({"false, 2, 0, 2.1", "false, 0, 1, 4.1", "true, 2, 0, 2.1", "true, 0, 1, 4.1", "false, 3, 1,"})
    void aClickGivesTheValueOfItsCell(boolean northFirst, int x, int y, Double depth) throws Exception {
        SimpleFeature answer = click("hydro:RainfallHazard", northFirst, x, y);
        assertThat(answer.getAttributeCount()).isOne();
        assertThat(answer.getAttribute("depth")).isEqualTo(depth);
    }

    @Test
    void otherTransformationsAreLeftAlone() throws Exception {
        assertThat(click("vec:Heatmap", false, 0, 0).getAttribute("grid")).isNotNull();
    }

    private static SimpleFeature click(String process, boolean northFirst, int x, int y) throws Exception {
        var box = new ReferencedEnvelope(7, 9, 45, 46, CRS.decode("EPSG:4326", true));
        var raster = new RasterOutput(
                "result", new Grid("envelope", 4, 2, box, box.getCoordinateReferenceSystem()), "depth");
        IntStream.range(0, 7).forEach(cell -> raster.set(0, cell, cell + 0.1));
        Style style = new StyleBuilder().createStyle(new StyleBuilder().createRasterSymbolizer());
        var call = new FunctionImpl();
        call.setName(process);
        style.featureTypeStyles().get(0).setTransformation(call);
        Model map = node(Map.of(
                "Styles",
                List.of(style),
                "Bbox",
                northFirst ? new Envelope(45, 46, 7, 9) : box,
                "Crs",
                CRS.decode(northFirst ? "urn:ogc:def:crs:EPSG::4326" : "EPSG:4326", !northFirst),
                "Width",
                4,
                "Height",
                2));
        GridCoverage2D drawn = raster.build();
        List<Object> found = new ArrayList<>(List.of(FeatureUtilities.wrapGridCoverage(drawn)));
        drawn.dispose(true);
        new ClickedCells()
                .operationExecuted(
                        new Request(),
                        Model.operation("GetFeatureInfo", node(Map.of("GetMapRequest", map, "XPixel", x, "YPixel", y))),
                        node(Map.of("Feature", found)));
        return DataUtilities.first((SimpleFeatureCollection) found.get(0));
    }
}
