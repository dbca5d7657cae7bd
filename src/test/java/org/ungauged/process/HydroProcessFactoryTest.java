package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ungauged.Tables;

class HydroProcessFactoryTest {
    private static final HydroProcessFactory FACTORY = new HydroProcessFactory();
    private static final Run REGRESSION = Run.of("RegionalRegression")
            .with("gauges", Tables.example("piedmont-gauges.csv"))
            .with("descriptors", "area_km2");

    /** GeoServer drops a process from its capabilities if one parameter has any other type. */
    private static final List<Class<?>> STOCK_CODECS = List.of(
            Double.class,
            Integer.class,
            Boolean.class,
            String.class,
            CoordinateReferenceSystem.class,
            ReferencedEnvelope.class,
            SimpleFeatureCollection.class,
            GridCoverage2D.class);

    static List<Name> names() {
        return List.copyOf(FACTORY.getNames());
    }

    @ParameterizedTest
    @MethodSource("names")
    void everyParameterHasAStockCodecAndADescription(Name name) {
        List<Parameter<?>> parameters =
                new ArrayList<>(FACTORY.getParameterInfo(name).values());
        parameters.addAll(FACTORY.getResultInfo(name, null).values());
        assertThat(parameters).allSatisfy(parameter -> {
            boolean openEnum = parameter.type.isEnum() && Modifier.isPublic(parameter.type.getModifiers());
            assertThat(openEnum || STOCK_CODECS.contains(parameter.type))
                    .as(parameter.key)
                    .isTrue();
            assertThat(parameter.description.toString()).hasSizeGreaterThan(5).isASCII();
            assertThat(parameter.sample == null || parameter.minOccurs == 0)
                    .as(parameter.key)
                    .isTrue();
        });
    }

    /** The renderer takes the first output that is not marked primary, which GeoTools shows as the required one. */
    @ParameterizedTest
    @MethodSource("names")
    void resultComesFirstAndIsTheOnlyRequiredOutput(Name name) {
        Map<String, Parameter<?>> outputs = FACTORY.getResultInfo(name, null);
        assertThat(outputs.keySet()).startsWith("result").contains("report");
        assertThat(outputs.values().stream().filter(output -> output.required).map(output -> output.key))
                .containsExactly("result");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            confidence | 7        | Input confidence: 7 is too large; give at most 0.999
            confidence | 0.1      | Input confidence: 0.1 is too small; give at least 0.5
            confidence | 0,9      | Input confidence: 0,9 is not a number
            confidence | NaN      | Input confidence: NaN is not a number
            confidence | 0.9d     | Input confidence: 0.9d is not a number
            confidence |          | Input confidence: the value is empty or unreadable
            form       | cubic    | Input form: cubic is not a choice; use one of LOG, LINEAR
            crs        | EPSG:1   | Input crs: EPSG:1 is not a known CRS
            colour     | red      | Input colour is unknown; RegionalRegression takes gauges, descriptors
            gauges     | g.csv    | Input gauges: the value is of the wrong kind
            errorSd    | -5%      | Input errorSd: -5% is negative
            columns    | id       | Input columns: id is not a mapping
            columns    | dem.id=x | Input columns: dem.id=x names no layer of this process
            columns    | id=code  | Input columns: no layer has a column code
            columns    | gauges.id=code | Input columns: gauges has no column code; its columns are id, down_id
            columns    | id=x,ID=y      | Input columns: id is mapped twice
            """)
    void whatGeoServerLetsThroughIsRefused(String input, String value, String message) {
        assertThat(REGRESSION.with(input, value).refusal()).startsWith(message).doesNotContain(">", "\"", "'");
    }

    @Test
    void convertedValuesAreCheckedToo() {
        assertThat(REGRESSION.with("confidence", Double.NaN).refusal()).contains("not a number");
        assertThat(REGRESSION
                        .with("descriptors", Arrays.asList("area_km2", null))
                        .refusal())
                .contains("unreadable");
        assertThat(REGRESSION.without("descriptors").refusal()).startsWith("Input descriptors is missing");
        Run kriging = Examples.all().get(0);
        assertThat(kriging.with("neighbours", "2.7").refusal()).contains("not a whole number");
        assertThat(kriging.with("weightLimit", 0.5).refusal()).startsWith("Input weightLimit");
    }

    @Test
    void columnsAreMappedForAllLayersOrOneAndAnUnusedMappingIsNamed() {
        Run.Outputs mapped = REGRESSION
                .with("descriptors", "size")
                .with("targets", Tables.csv("code,a\n76,69.2"))
                .with("columns", List.of("size=AREA_KM2", "targets.size=a,targets.id=code", "hmean=h_min"))
                .go();
        assertThat(mapped.rows("result").get(0).number("estimate"))
                .isEqualTo(REGRESSION.go().rows("result").get(0).number("estimate"));
        assertThat(mapped.rows("result").texts("id")).containsExactly("76");
        assertThat(mapped.warnings())
                .filteredOn(sentence -> sentence.contains("mapping"))
                .singleElement()
                .asString()
                .contains("hmean=h_min");
    }

    private static final class Listener extends NullProgressListener {
        private final List<Float> steps = new ArrayList<>();
        private final float cancelAt;

        Listener(float cancelAt) {
            this.cancelAt = cancelAt;
        }

        @Override
        public void progress(float percent) {
            steps.add(percent);
            setCanceled(percent >= cancelAt);
        }
    }

    @ParameterizedTest
    @MethodSource("org.ungauged.process.Examples#all")
    void progressRisesToAHundredAndCancellingThrows(Run run) {
        var patient = new Listener(Float.MAX_VALUE);
        run.go(patient);
        assertThat(patient.steps).hasSizeGreaterThan(10).isSorted().endsWith(100f);
        var impatient = new Listener(30);
        assertThatThrownBy(() -> run.go(impatient)).isInstanceOf(CancellationException.class);
        assertThat(impatient.steps).doesNotContain(100f);
    }
}
