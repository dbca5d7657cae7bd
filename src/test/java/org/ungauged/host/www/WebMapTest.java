package org.ungauged.host.www;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.ungauged.Shared;
import org.ungauged.host.wps.WpsServer;
import org.ungauged.process.HydroProcessFactory;
import org.ungauged.testdata.SimulatedRegion;

/** The web map in Chromium, on {@code serve} or on the demo region at the address in {@code -Dungauged.webmap}. */
class WebMapTest {
    private static final String MARKUP = "<script>alert(1)</script><img src=x>";
    private static final String FORMULA = "=1+1";

    @TempDir
    static Path folder;

    private static WpsServer server;
    private static Browser browser;
    private static URI address;

    @BeforeAll
    static void start() {
        Shared.require(Browser.isInstalled(), "chromium and chromedriver are not both on the PATH");
        String given = System.getProperty("ungauged.webmap");
        server = given == null ? WpsServer.start(new HydroProcessFactory(), 0, Path.of("test-data")) : null;
        address = given == null ? server.uri() : URI.create(given);
        assertThat(address.getHost()).as("the host of -Dungauged.webmap").isIn("127.0.0.1", "localhost");
        browser = new Browser(folder);
    }

    @AfterEach
    void theConsoleIsSilent() {
        assertThat(browser.complaints()).isEmpty();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
        if (server != null) {
            server.close();
        }
    }

    private static MapPage open() {
        return MapPage.open(browser, address, 1440, 900);
    }

    @Test
    void oneClickMapsTheFloodAndAnotherReportsOnARiver() throws IOException {
        MapPage page = open();
        browser.photograph("start");
        assertThat(page.run()).isEmpty();
        assertThat(browser.text("#legend")).contains("100-year flood (m³/s)");
        assertThat(browser.all(".plot circle")).hasSize(40);
        assertThat(browser.text("#warnings")).contains("cut_by_edge").doesNotContain("falls_downstream");
        assertThat(browser.text("#warnings + #notes")).matches("\\d+ routine notes");
        assertThat(browser.one("#notes").getDomProperty("textContent")).contains("falls_downstream");
        JsonNode reach = feature("rivers", "R014");
        String readout = page.pointAt(middle(reach));
        browser.photograph("flood-map");
        // The demo's lines were traced by another program on the same DEM.
        assertThat(number(readout, "([\\d.]+) km²"))
                .isCloseTo(reach.at("/properties/area_km2").asDouble(), withinPercentage(2));
        assertThat(browser.download("[aria-label='Download result as GeoJSON']", "FloodMap-result.geojson"))
                .contains("q100_hi");
        browser.one("#results footer button").click();
        assertThat(browser.download("dialog .primary", "FloodMap-execute.xml"))
                .contains("hydro:FloodMap", "typeName=ungauged:gauges", "ungauged__dem")
                .containsPattern("expectedRows<[^=]*>gauges=\\d+<");
        browser.one("dialog .icon").click();

        page.clickAt(middle(reach));
        String report = page.inReport(() -> browser.text("body"));
        browser.photograph("site-report");
        assertThat(report).containsIgnoringCase("hydrograph").containsIgnoringCase("rainfall");
        assertThat(report).doesNotContain("Not estimated");
        // Both are rounded to three digits.
        assertThat(number(report, "100-year flood, m³/s\\s+([\\d.]+)"))
                .isCloseTo(number(readout, "flood\\s+([\\d.]+)"), withinPercentage(1));
        assertThat(browser.one("#site iframe").getDomAttribute("sandbox")).doesNotContain("allow-scripts");
        assertThat(browser.download("[aria-label='Download Report']", "site-report.html"))
                .contains("100-year flood");

        assertThat(browser.all("#site > .caution")).isEmpty();
        page.choose("FloodMap");
        assertThat(page.run()).isEmpty();
        browser.one("#site-tab").click();
        assertThat(browser.text("#site > .caution")).contains("out of date");
        browser.photograph("outdated-report");
    }

    @Test
    void aRainfallMapShowsTheDepthOfItsDurationAndPeriod() throws IOException {
        MapPage page = open();
        page.choose("RainfallHazard");
        page.type("duration", "180min");
        page.type("returnPeriod", "20");
        assertThat(page.run()).isEmpty();
        assertThat(browser.text("#legend")).contains("20-year rainfall in 3 h (mm)");
        var site = new Coordinate(426_625, 4_984_625);
        String readout = page.pointAt(site);
        browser.photograph("rainfall");
        double truth = SimulatedRegion.trueDepthMm(site.x, site.y, 3, 20);
        assertThat(number(readout, "([\\d.]+) mm")).isCloseTo(truth, withinPercentage(20));
        assertThat(truth).isBetween(number(readout, "([\\d.]+) to"), number(readout, "to ([\\d.]+)"));
    }

    @Test
    void eachCellOfAProjectedRasterLiesInItsPlace() throws IOException {
        MapPage page = open();
        browser.one("#layers-tab").click();
        browser.one("input[id$=rivers]").click();
        page.pick("select[id$=dem-column]", "Altitude");
        List<String> lines = Files.readAllLines(Path.of("test-data", "dem.asc"));
        for (int[] cell : new int[][] {{12, 15}, {235, 8}, {120, 96}, {90, 188}, {200, 170}}) {
            var centre = new Coordinate(400_125 + 250 * cell[0], 5_007_875 - 250 * cell[1]);
            assertThat(page.pointAt(centre))
                    .endsWith("\n" + lines.get(6 + cell[1]).strip().split(" +")[cell[0]] + " m");
        }
        browser.photograph("layers");
    }

    @Test
    void aRunShowsProgressAndIsDismissedOnCancel() throws IOException {
        MapPage page = open();
        page.choose("CompareMethods");
        page.type("realisations", "300");
        browser.one("#run-button").click();
        browser.one("progress[value]");
        browser.photograph("running");
        browser.script("performance.clearResourceTimings()");
        browser.one(".progress button").click();
        assertThat(browser.one("#outcome .message").getText()).startsWith("Cancelled");
        assertThat(browser.script("return performance.getEntriesByType('resource').at(-1).name"))
                .asString()
                .contains("request=Dismiss");
        assertThat(browser.all("#run-button")).hasSize(1);
        browser.photograph("cancelled");
    }

    @Test
    void aBadInputGetsItsMessageAndTheKeyboard() throws IOException {
        MapPage page = open();
        page.type("returnPeriod", "0.5");
        assertThat(page.run()).contains("returnPeriod", "0.5").doesNotContain("Exception", "Process failed");
        // GeoServer does not say which input it was, other than in the text.
        if (server != null) {
            assertThat(browser.one("[aria-invalid]:focus").getDomAttribute("name"))
                    .isEqualTo("returnPeriod");
        }
        browser.photograph("bad-input");

        page.type("returnPeriod", "100");
        page.type("confidence", "0,9");
        assertThat(page.run()).contains("Input confidence is 0,9; give a number");

        page.openFile(Files.writeString(folder.resolve("broken.geojson"), "{\"type\":"));
        assertThat(browser.text("#notice")).contains("broken.geojson cannot be used");
    }

    @Test
    void everyProcessHasAFormThatOffersTheColumnsOfItsLayers() {
        MapPage page = open();
        new HydroProcessFactory().getNames().forEach(name -> page.choose(name.getLocalPart()));
        assertThat(browser.text("#notice")).isEmpty();
        page.choose("RegionalRegression");
        page.pick("#input-gauges", "ungauged:piedmont-gauges");
        browser.one("#input-descriptors + select option[value=idf_a]").click();
        assertThat(browser.one("#input-descriptors").getDomProperty("value")).isEqualTo("area_km2, map_mm, idf_a");
    }

    @Test
    void namesThatLookLikeMarkupOrFormulasStayText() throws IOException {
        String gauges = Files.readString(Path.of("test-data", "gauges.geojson"))
                .replaceAll("Simulated gauge \\d*[02468]\"", MARKUP + "\"")
                .replaceAll("Simulated gauge \\d+", FORMULA)
                .replace("R024", MARKUP)
                .replace("R025", FORMULA);
        MapPage page = open();
        page.openFile(Files.writeString(folder.resolve("<b>own.geojson"), gauges));
        page.choose("FloodMap");
        page.pick("#input-gauges", "<b>own");
        assertThat(page.run()).isEmpty();
        assertThat(browser.one(".plot").getDomProperty("textContent")).contains(MARKUP, FORMULA);
        assertThat(browser.download("[aria-label='Download validation as CSV']", "FloodMap-validation.csv"))
                .contains(MARKUP, ",'" + FORMULA + ",")
                .doesNotContain(",=");
        browser.one("[aria-label='Show validation as Table']").click();
        assertThat(browser.one("dialog table").getText()).contains(MARKUP, FORMULA);
        browser.photograph("table");
        assertThat(browser.all("body script, img[src=x]")).isEmpty();
        browser.one("dialog .icon").click();

        JsonNode gauge = feature("gauges", "R014").get("properties");
        page.clickAt(new Coordinate(gauge.get("x").asDouble(), gauge.get("y").asDouble()));
        assertThat(browser.one(".leaflet-popup").getDomProperty("textContent")).contains(MARKUP);
        assertThat(browser.all("body script, img[src=x]")).isEmpty();
        browser.one(".leaflet-popup-close-button").click();

        page.clickAt(middle(feature("rivers", "R014")));
        assertThat(page.inReport(() -> browser.text("body"))).contains(MARKUP, FORMULA);
        assertThat(page.inReport(() -> browser.all("script, img[src=x]"))).isEmpty();
        // These gauges are the user's own, so the demo's models stay out of their report.
        assertThat(browser.text(".choices")).contains("FloodMap", "+ Rainfall");
    }

    @Test
    void aFileThatIsNotDrawnSaysHowToUseIt() throws IOException {
        MapPage page = open();
        page.openFile(Path.of("test-data", "dem.asc"));
        page.openFile(Path.of("test-data", "piedmont-gauges.csv"));
        assertThat(browser.all(".sources .about"))
                .hasSize(2)
                .allMatch(note -> note.getText().matches(".*not drawn.*input under Run.*CRS.*"));
        browser.photograph("files");
    }

    @Test
    void transferredCurvesSayWhetherTheyAreOverTheMeanFlow() {
        MapPage page = open();
        page.choose("FlowCurveTransfer");
        page.pick("#input-targets", "None");
        page.type("points", "5");
        page.pick("#input-method", "MEAN");
        assertThat(page.run()).isEmpty();
        assertThat(browser.text("#legend")).contains("Q95 (× mean flow)");

        browser.one("#run-tab").click();
        page.type("columns", "targets.q_mean=q_index");
        page.pick("#input-targets", "ungauged:gauges");
        assertThat(page.run()).isEmpty();
        assertThat(browser.text("#legend")).contains("Q95 (m³/s)");
        assertThat(browser.text(".scores")).contains("RMSE, × mean flow");
    }

    @Test
    void aPhoneAndAKeyboardGetTheReport() throws IOException {
        MapPage page = MapPage.open(browser, address, 390, 800);
        browser.photograph("narrow-start");
        tabTo("#run-button");
        press(Keys.ENTER);
        browser.one("#results:not([hidden]) .plot");
        tabTo("#map");
        for (int step = 0; step < 10 && !browser.text("#readout").contains("Reach"); step++) {
            press(Keys.ARROW_DOWN);
            browser.one("#map:not(:has(.leaflet-pan-anim))");
        }
        String reach = browser.text("#readout b").replaceAll(" ·.*", "");
        browser.photograph("narrow-flood-map");
        press(Keys.ENTER);
        assertThat(page.inReport(() -> browser.text("body"))).contains(reach, "100-year flood");
        browser.photograph("narrow-site-report");
        assertThat(browser.script("return document.documentElement.scrollWidth"))
                .isEqualTo(390L);
    }

    private static void press(Keys key) {
        new Actions(browser.driver()).sendKeys(key).perform();
    }

    private static void tabTo(String css) {
        for (int stop = 0; stop < 40 && browser.all(css + ":focus").isEmpty(); stop++) {
            press(Keys.TAB);
        }
        assertThat(browser.all(css + ":focus")).as("Tab reaches " + css).hasSize(1);
    }

    private static JsonNode feature(String layer, String id) throws IOException {
        for (JsonNode feature : new ObjectMapper()
                .readTree(Path.of("test-data", layer + ".geojson").toFile())
                .get("features")) {
            if (feature.at("/properties/id").asText().equals(id)) {
                return feature;
            }
        }
        throw new AssertionError(layer + " has no " + id);
    }

    private static Coordinate middle(JsonNode reach) {
        JsonNode line = reach.at("/geometry/coordinates");
        JsonNode vertex = line.get(line.size() / 2);
        return new Coordinate(vertex.get(0).asDouble(), vertex.get(1).asDouble());
    }

    private static double number(String text, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
        return Double.parseDouble(found.group(1));
    }
}
