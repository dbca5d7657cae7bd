package org.ungauged.host.www;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.ungauged.gis.Crss;

/** The web map as a user works it. Places are in the demo region's UTM. */
public record MapPage(Browser browser) {
    public static MapPage open(Browser browser, URI address, int width, int height) {
        browser.resize(width, height);
        browser.driver().get(address.toString());
        browser.one("body:has(#run-button, .problem):not(:has(#hint.busy))");
        assertThat(browser.text(".problem")).isEmpty();
        return new MapPage(browser);
    }

    void choose(String process) {
        browser.one("#run-tab").click();
        browser.one("#process option[value=" + process + "]").click();
        browser.one("#run .about");
    }

    /** Picks the entry of a list whose text starts so. */
    public void pick(String css, String start) {
        browser.one(css)
                .findElement(By.xpath(".//option[starts-with(., '" + start + "')]"))
                .click();
    }

    void type(String input, String text) {
        WebElement control = browser.one("#input-" + input);
        if (!control.isDisplayed()) {
            browser.one("#run summary").click();
        }
        control.clear();
        control.sendKeys(text);
    }

    /** Presses Run, and gives the form's message once the run is over, or nothing. */
    String run() {
        browser.one("#run-button").click();
        browser.one("#run-button");
        return browser.text("#outcome");
    }

    /** Opens a file, and waits until it is listed or refused. */
    public void openFile(Path file) {
        browser.one("#run-tab").click();
        browser.one("#files").sendKeys(file.toAbsolutePath().toString());
        browser.one("#layers:not([hidden])");
    }

    /** Moves the mouse there, and gives what the map says of the place. */
    String pointAt(Coordinate utm) {
        Coordinate degrees = degrees(utm);
        List<?> pixel = (List<?>) browser.script("""
                const { map } = await import('./map/map.js');
                const { x, y } = map.latLngToContainerPoint([arguments[1], arguments[0]]);
                const { left, top } = map.getContainer().getBoundingClientRect();
                return [x + left, y + top].map(Math.round);
                """, degrees.x, degrees.y);
        new Actions(browser.driver(), Duration.ZERO)
                .moveToLocation(((Number) pixel.get(0)).intValue(), ((Number) pixel.get(1)).intValue())
                .perform();
        settle();
        return browser.text("#readout");
    }

    void clickAt(Coordinate utm) {
        pointAt(utm);
        new Actions(browser.driver()).click().perform();
    }

    /** Waits until the map has been painted. */
    public void settle() {
        browser.script("for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame)");
    }

    /** Waits for the site report, and reads something in its frame. */
    <T> T inReport(Supplier<T> reader) {
        WebElement frame = browser.one("#site iframe, #site .problem");
        assertThat(browser.text("#site .problem")).isEmpty();
        browser.driver().switchTo().frame(frame);
        try {
            browser.one("h1");
            return reader.get();
        } finally {
            browser.driver().switchTo().defaultContent();
        }
    }

    private static Coordinate degrees(Coordinate utm) {
        try {
            return JTS.transform(utm, null, CRS.findMathTransform(Crss.parse("EPSG:32632"), Crss.parse("EPSG:4326")));
        } catch (FactoryException | TransformException e) {
            throw new IllegalStateException(e);
        }
    }
}
