package org.ungauged.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.data.util.NullProgressListener;
import org.geotools.feature.NameImpl;
import org.geotools.feature.collection.DecoratingSimpleFeatureCollection;
import org.geotools.feature.collection.DecoratingSimpleFeatureIterator;
import org.geotools.process.RenderingProcess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ungauged.Tables;
import org.ungauged.host.wps.ExampleCall;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;

/** Limits that an administrator has lowered. SmallHeapTest meets the defaults. */
class LimitsTest {
    private static final Run REGRESSION = Run.of("RegionalRegression")
            .with("gauges", Tables.example("gauges.geojson"))
            .with("descriptors", "area_km2,map_mm");

    @AfterEach
    void reset() {
        Stream.of(Limits.values()).forEach(limit -> System.clearProperty(limit.property()));
        System.clearProperty(Memory.PROPERTY);
    }

    private static void set(Limits limit, Object most) {
        System.setProperty(limit.property(), most.toString());
    }

    @ParameterizedTest
    @CsvSource({"GAUGES, 40", "ROWS, 40", "DESCRIPTORS, 2", "VALUES, 2", "TEXT, 15"})
    void aLimitAdmitsItsOwnValueAndNoMore(Limits limit, int needed) {
        set(limit, needed);
        assertThat(REGRESSION.go().rows("result").texts("id")).hasSize(40);
        set(limit, needed - 1);
        assertThat(REGRESSION.refusal()).startsWith("Input ").endsWith("raise " + limit.property());
    }

    @ParameterizedTest
    @CsvSource({"GAUGES, 39", "ROWS, 39", "COLUMNS, 2", "VERTICES, 100", "DOCUMENT, 1000", "NESTING, 2", "VALUES, 1"})
    void aModelIsHeldToThemToo(Limits limit, int most) {
        // Limits guard the opening of a model, so this is a text that no other test has had opened.
        Run stored = Run.of("RegionalRegression")
                .with("model", "{\t" + REGRESSION.go().model().substring(1));
        set(limit, most);
        assertThat(stored.refusal()).endsWith("raise " + limit.property());
    }

    @ParameterizedTest
    @CsvSource({"GAUGES, 39", "ROWS, 100", "COLUMNS, 3", "VERTICES, 39", "CELLS, 1000"})
    void soIsARenderingTransformation(Limits limit, int most) {
        Map<String, Object> inputs =
                ExampleCall.of("RainfallHazard").without("dem").inputs();
        var drawing = (RenderingProcess) new HydroProcessFactory().create(new NameImpl("hydro", "RainfallHazard"));
        set(limit, most);
        assertThatThrownBy(() -> drawing.execute(inputs, null)).hasMessageEndingWith("raise " + limit.property());
    }

    @ParameterizedTest
    @CsvSource({"ungauged.max.targets, raise ungauged.max.targets", "ungauged.max.memoryMb, may take 20 MB"})
    void aCatalogLayerWithoutEndIsReadOnlyToTheLimit(String property, String message) {
        long booked = Memory.booked();
        System.setProperty(property, "20");
        assertThat(REGRESSION.with("targets", endless()).refusal())
                .startsWith("Input targets")
                .contains(message);
        assertThat(Memory.booked()).isLessThanOrEqualTo(booked);
    }

    @Test
    void aRunStopsAtTheTimeLimit() {
        set(Limits.SECONDS, 1);
        var dawdling = new NullProgressListener() {
            @Override
            public boolean isCanceled() {
                LockSupport.parkNanos(600_000_000);
                return false;
            }
        };
        assertThatThrownBy(() -> REGRESSION.go(dawdling)).hasMessageStartingWith("The run took more than 1 seconds");
    }

    @Test
    void memoryThatOtherRunsHoldIsRefusedUntilTheyEnd() {
        System.setProperty(Memory.PROPERTY, "100");
        Memory other;
        try (Memory account = Memory.open()) {
            Memory.take(99.9 * (1 << 20) - Memory.booked());
            account.requireGranted();
            other = Memory.handOver();
        }
        try (other) {
            assertThat(REGRESSION.refusal()).endsWith("try again when they have ended");
        }
        assertThat(REGRESSION.go().rows("result").texts("id")).hasSize(40);
    }

    @Test
    void aMistypedSettingLiftsNoLimit() {
        set(Limits.GAUGES, "lots");
        assertThat(REGRESSION.refusal()).contains("The setting ungauged.max.gauges is lots");
    }

    @ParameterizedTest
    @EnumSource(value = Limits.class, names = "SECONDS", mode = EnumSource.Mode.EXCLUDE)
    void theManualStatesEachDefault(Limits limit) throws IOException {
        assertThat(Files.readString(Path.of("docs/reference/operations.md")))
                .contains(String.format(Locale.ROOT, "| `%s` | %,d |", limit.property(), limit.most()));
    }

    private static SimpleFeatureCollection endless() {
        SimpleFeatureCollection rows = Tables.example("catchments.geojson");
        return new DecoratingSimpleFeatureCollection(rows) {
            @Override
            public SimpleFeatureIterator features() {
                return new DecoratingSimpleFeatureIterator(rows.features()) {
                    private final SimpleFeature first = super.next();

                    @Override
                    public SimpleFeature next() {
                        return first;
                    }
                };
            }
        };
    }
}
