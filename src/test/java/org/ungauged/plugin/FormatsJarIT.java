package org.ungauged.plugin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes into GeoServer beside the plugin: the optional jar and the web map. */
class FormatsJarIT {
    private static final String FORMATS = "target/ungauged-formats.jar";
    private static final String PLUGIN = "target/plugin/ungauged-plugin.jar";
    private static final Pattern CLASS_NAME =
            Pattern.compile("\\b(?!net/def/)(?:org|com|it|javax|net)/[a-z][\\w/]*/[A-Z][\\w$]*");
    private static final String PROVIDED =
            "(org/(geoserver|geotools|locationtech/jts|apache/commons/(io|lang3)|jspecify|w3c|xml)|javax/(measure|xml))/.*";

    @ParameterizedTest
    @ValueSource(strings = {PLUGIN, "target/ungauged.jar"})
    void theOtherJarsHoldNothingThatNeedsGeoServer(String jar) throws IOException {
        assertThat(files(jar))
                .noneMatch(name -> name.matches("org/(ungauged/)?geoserver/.*"))
                .doesNotContain("applicationContext.xml");
    }

    @Test
    void theOptionalJarNeedsOnlyThePluginAndGeoServer() throws IOException {
        List<String> own = files(FORMATS);
        List<String> known = new ArrayList<>(files(PLUGIN));
        assertThat(own)
                .contains("applicationContext.xml", "org/ungauged/geoserver/RawOutputs.class")
                .allMatch(name -> name.startsWith("org/ungauged/") || name.equals("applicationContext.xml"))
                .doesNotContainAnyElementsOf(known);
        known.addAll(own);
        try (var zip = new ZipFile(FORMATS)) {
            for (String name : own) {
                String bytes = new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), ISO_8859_1);
                assertThat(CLASS_NAME
                                .matcher(bytes.replaceAll("L(?=(org|com|it|javax|net)/)", " "))
                                .results())
                        .as(name)
                        .map(found -> found.group())
                        .allMatch(used -> used.matches(PROVIDED) || known.contains(used + ".class"));
            }
        }
    }

    @Test
    void theWebMapHasEveryFileThatItsPageNames() throws IOException {
        try (var zip = new ZipFile("target/ungauged-www.zip")) {
            String page =
                    new String(zip.getInputStream(zip.getEntry("index.html")).readAllBytes(), ISO_8859_1);
            assertThat(Pattern.compile("(?:src|href)=\"([^\":#]+)\"")
                            .matcher(page)
                            .results())
                    .map(found -> found.group(1))
                    .contains("leaflet/leaflet.js")
                    .isSubsetOf(files(zip.getName()));
        }
    }

    private static List<String> files(String archive) throws IOException {
        try (var zip = new ZipFile(archive)) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
        }
    }
}
