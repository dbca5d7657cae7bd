package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.geotools.api.data.Query;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.filter.function.RenderingTransformation;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.ungauged.Rows;
import org.ungauged.Tables;

/** Calls processes as GeoTools does for the Transformation of a style. */
class MapTransformationTest {
    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();
    private static final GridGeometry2D MAP = new GridGeometry2D(
            new GridEnvelope2D(0, 0, 256, 256), new ReferencedEnvelope(8, 9, 44, 45, DefaultGeographicCRS.WGS84));

    @Test
    void aTileGetsEveryRowAndColumnOfTheLayerUnsimplified() {
        var window = new Query("rain", FILTERS.bbox("", 8, 44, 9, 45, null), "geom");
        window.setHints(new Hints(Hints.GEOMETRY_SIMPLIFICATION, 100.0));
        Query asked = call("RainfallHazard", parameter("stations")).invertQuery(window, MAP);
        assertThat(asked.getFilter()).isEqualTo(Filter.INCLUDE);
        assertThat(asked.retrieveAllProperties()).isTrue();
        assertThat(asked.getHints()).isEmpty();
    }

    @Test
    void aRepeatableInputGivesTheNumbersOfWps() {
        SimpleFeatureCollection gauges = Tables.example("gauges.geojson");
        Object drawn = call("RegionalRegression", parameter("gauges"), parameter("descriptors", "area_km2,map_mm"))
                .evaluate(gauges);
        Rows direct = Run.of("RegionalRegression")
                .with("gauges", gauges)
                .with("descriptors", "area_km2,map_mm")
                .go()
                .rows("result");
        assertThat(Rows.of((SimpleFeatureCollection) drawn).numbers("estimate"))
                .hasSize(40)
                .isEqualTo(direct.numbers("estimate"));
    }

    @Test
    void aRasterThatIsCutToTheViewServesOnlyAStoredRainfallModel() {
        assertThatThrownBy(() -> call("RiverNetwork", parameter("dem")).invertGridGeometry(Query.ALL, MAP))
                .hasMessageContaining("RiverNetwork only the part of a raster that is in view");
        assertThat(call("RainfallHazard", parameter("dem"), parameter("model", "{}"))
                        .invertGridGeometry(Query.ALL, MAP))
                .isSameAs(MAP);
    }

    private static RenderingTransformation call(String process, Expression... parameters) {
        return (RenderingTransformation) FILTERS.function(new NameImpl("hydro", process), parameters);
    }

    private static Expression parameter(String name) {
        return FILTERS.function("parameter", FILTERS.literal(name));
    }

    private static Expression parameter(String name, String value) {
        return FILTERS.function("parameter", FILTERS.literal(name), FILTERS.literal(value));
    }
}
