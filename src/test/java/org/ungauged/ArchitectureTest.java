package org.ungauged;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geotools.process.factory.DescribeProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ungauged.process.HydroProcessFactory;

class ArchitectureTest {
    /** A package may use only those in rows below its own. */
    private static final List<List<String>> ROWS = List.of(
            List.of("host", "geoserver"),
            List.of("process"),
            List.of("study.site"),
            List.of("study.flood", "study.flow", "study.rain", "study.hydrograph"),
            List.of("study.frequency", "study.statistic"),
            List.of("study.basin"),
            List.of("study"),
            List.of("model"),
            List.of("table"),
            List.of("gis", "report"),
            List.of("flood", "rainfall", "flow"),
            List.of("regional"),
            List.of("kriging", "terrain"),
            List.of("stats", "network"),
            List.of("run"));

    private static final JavaClasses MAIN = new ClassFileImporter().importPath("target/classes/org/ungauged");

    private static String[] packages(List<String> names) {
        return names.stream()
                .map(name -> "org.ungauged." + name + (name.equals("study") ? "" : ".."))
                .toArray(String[]::new);
    }

    private static List<String> rows(int from, int to) {
        return ROWS.subList(from, to).stream().flatMap(List::stream).toList();
    }

    @Test
    void everyClassIsInARowAndUsesOnlyRowsBelow() {
        noClasses()
                .should()
                .resideOutsideOfPackages(packages(rows(0, ROWS.size())))
                .check(MAIN);
        for (int row = 1; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                List<String> barred = rows(0, row + 1).stream()
                        .filter(other -> !other.equals(name))
                        .toList();
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(List.of(name)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(barred))
                        .allowEmptyShould(true)
                        .check(MAIN);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "org.geotools.., host geoserver process gis model",
        "org.geoserver.., geoserver",
        "com.fasterxml.., host report",
        "java.nio.file.., host",
        "java.net.., host",
        "com.github.benmanes.., model",
        "picocli.., host",
        "org.eclipse.jetty.., host"
    })
    void onlySomePackagesSeeALibrary(String library, String allowed) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of(allowed.split(" "))))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(MAIN);
    }

    @Test
    void processHoldsTheBeansAndTheirRuntime() {
        Map<Boolean, List<JavaClass>> beans = MAIN.getPackage("org.ungauged.process").getClasses().stream()
                .filter(type -> type.isTopLevelClass() && !type.isArray())
                .collect(Collectors.partitioningBy(type -> type.isAnnotatedWith(DescribeProcess.class)));
        assertThat(beans.get(true))
                .hasSize(new HydroProcessFactory().getNames().size())
                .allSatisfy(bean -> assertThat(bean.getFields()).isEmpty());
        assertThat(beans.get(false))
                .extracting(JavaClass::getSimpleName)
                .isSubsetOf(
                        "Call Declaration Guard HydroProcessFactory Input InputRefusedException InputSizes ListenerSink Literals MapTransformation Output RowCounts Shared SharedInputs package-info"
                                .split(" "));
    }

    @Test
    void runSeesOnlyTheJdk() {
        noClasses()
                .that()
                .resideInAPackage("org.ungauged.run")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages("java..", "org.ungauged.run", "org.jspecify..")
                .check(MAIN);
    }

    /**
     * The exceptions are the cache of models, which StoredModelsTest shows to change no result, the accounts of memory,
     * tables of constants that are made on first use, and a thread's scratch space.
     */
    @Test
    void noProcessKeepsStateBetweenRuns() throws IllegalAccessException {
        List<Class<?>> classes = MAIN.stream()
                .filter(type -> !type.getPackageName().matches(".*\\.(host|geoserver)\\b.*"))
                .<Class<?>>map(JavaClass::reflect)
                .toList();
        assertThat(StaticState.in(classes))
                .containsOnlyKeys(
                        "ModelCache.ENTRIES",
                        "Memory.ALL",
                        "Memory.CURRENT",
                        "StandardCurves.TABULATED",
                        "Placement.MADE",
                        "PairIntegral.QUEUES");
    }

    private static final class Remembering {
        static final List<String> NAMES = List.of("a");
        static final Deque<String> RECENT = new ArrayDeque<>();
        static final List<Map<String, String>> NESTED = List.of(new HashMap<>());
        static int runs;
    }

    @Test
    void aFinalFieldDoesNotHideState() throws IllegalAccessException {
        assertThat(StaticState.in(List.of(Remembering.class)))
                .containsOnlyKeys("Remembering.RECENT", "Remembering.NESTED", "Remembering.runs");
    }
}
