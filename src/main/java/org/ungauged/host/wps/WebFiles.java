package org.ungauged.host.wps;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jetty.http.HttpStatus;

/** The web map's files, from the class path: at the root, and where GeoServer's {@code www} folder would put them. */
final class WebFiles {
    static final String GEOSERVER_FOLDER = "/geoserver/www/ungauged";

    private static final String OWN = "/org/ungauged/host/www/";
    private static final Map<String, String> LIBRARIES = Map.of(
            "leaflet", "/META-INF/resources/webjars/leaflet/1.9.4/dist/",
            "geotiff", "/META-INF/resources/webjars/geotiff/2.1.3/dist-browser/");
    // No folder name has a dot, so no path climbs out.
    private static final Pattern NAME = Pattern.compile("(?:[\\w-]++/)*+[\\w-][\\w.-]*\\.(\\w+)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=UTF-8",
            "js", "text/javascript; charset=UTF-8",
            "mjs", "text/javascript; charset=UTF-8",
            "css", "text/css; charset=UTF-8",
            "json", "application/json",
            "map", "application/json",
            "xml", "text/xml",
            "svg", "image/svg+xml",
            "png", "image/png",
            "ico", "image/x-icon");

    private WebFiles() {}

    static Optional<Reply> find(String path) throws IOException {
        String name = path.substring(path.startsWith(GEOSERVER_FOLDER + "/") ? GEOSERVER_FOLDER.length() + 1 : 1);
        Matcher parts = NAME.matcher(name.isEmpty() ? "index.html" : name);
        String type = parts.matches() ? TYPES.get(parts.group(1)) : null;
        if (type == null) {
            return Optional.empty();
        }
        String library = LIBRARIES.get(StringUtils.substringBefore(name, '/'));
        String resource = library == null ? OWN + parts.group() : library + StringUtils.substringAfter(name, '/');
        try (InputStream in = WebFiles.class.getResourceAsStream(resource)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new Reply(HttpStatus.OK_200, type, in.readAllBytes(), null));
        }
    }
}
