package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.eclipse.jetty.http.HttpStatus;

/** The page at the root, which says what is served. */
final class FrontPage {
    private static final String REQUEST = "geoserver/ows?service=WPS&version=1.0.0&request=";

    private FrontPage() {}

    static Reply of(Offerings offerings, DataFolder data) {
        var html = new XmlWriter().markup("<!DOCTYPE html>").open("html", "lang", "en");
        html.open("head").leaf("title", "Ungauged").close().open("body").leaf("h1", "Ungauged");
        html.open("p")
                .text("A WPS 1.0.0 server at ")
                .leaf("code", "/geoserver/ows")
                .text(". See its ");
        html.leaf("a", "capabilities", "href", REQUEST + "GetCapabilities")
                .text(".")
                .close();
        html.leaf("h2", "Processes").open("ul");
        for (Offering process : offerings.all()) {
            String href = REQUEST + "DescribeProcess&identifier=" + process.identifier();
            html.open("li")
                    .leaf("a", process.identifier(), "href", href)
                    .text(": " + process.title())
                    .close();
        }
        html.close();
        layers(html, "Features and tables, at http://geoserver/wfs", data.names(Kind.FEATURES));
        layers(html, "Rasters, at http://geoserver/wcs", data.names(Kind.RASTER));
        return new Reply(
                HttpStatus.OK_200, "text/html; charset=UTF-8", html.finish().getBytes(UTF_8), null);
    }

    private static void layers(XmlWriter html, String heading, List<String> names) {
        if (!names.isEmpty()) {
            html.leaf("h2", heading).open("ul");
            names.forEach(name -> html.leaf("li", name));
            html.close();
        }
    }
}
