package org.ungauged.host.wps;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.lang3.StringUtils;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.ungauged.run.Failure;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;

/** Admits requests from this machine's own programs and pages, and routes them. */
final class HttpFront extends Handler.Abstract {
    // Any port, so that a forwarded one works. The name is what a DNS rebinding cannot fake.
    private static final Pattern OWN_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:\\d{1,5})?");
    private static final Set<String> SERVICE_PATHS =
            Set.of("/geoserver/ows", "/geoserver/wps", "/geoserver/wfs", "/geoserver/wcs");
    // What GeoServer allows its www folder, and the tiles of the optional base map.
    private static final String POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'; child-src 'self';"
            + " style-src 'self' 'unsafe-inline'; img-src 'self' data: https://tile.openstreetmap.org;"
            + " base-uri 'none'; form-action 'self'; frame-ancestors 'self'";

    private final WpsService service;
    private final LayerService layers;
    private final int requestBytes;

    HttpFront(WpsService service, LayerService layers, int requestBytes) {
        this.layers = layers;
        this.service = service;
        this.requestBytes = requestBytes;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException {
        // A connection is silent for as long as its synchronous job runs. Stalled reads and writes still time out.
        request.addIdleTimeoutListener(timeout -> false);
        Reply reply;
        try (Memory account = Memory.open()) {
            reply = route(request);
            account.requireGranted();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            reply = Reply.xml(WpsException.of(e).report());
        }
        response.setStatus(reply.status());
        HttpFields.Mutable headers = response.getHeaders();
        headers.put(HttpHeader.CONTENT_TYPE, reply.contentType());
        headers.put(HttpHeader.CACHE_CONTROL, "no-store");
        headers.put("X-Content-Type-Options", "nosniff");
        headers.put("Content-Security-Policy", POLICY);
        if (reply.status() == HttpStatus.METHOD_NOT_ALLOWED_405) {
            headers.put(HttpHeader.ALLOW, "GET, POST");
        }
        if (reply.status() == HttpStatus.MOVED_PERMANENTLY_301) {
            headers.put(HttpHeader.LOCATION, WebFiles.GEOSERVER_FOLDER + "/");
        }
        if (reply.fileName() != null) {
            headers.put("Content-Disposition", "attachment; filename=" + reply.fileName());
        }
        response.write(true, ByteBuffer.wrap(reply.body()), callback);
        return true;
    }

    private Reply route(Request request) throws IOException {
        String host = request.getHeaders().get(HttpHeader.HOST);
        if (host == null || !OWN_HOST.matcher(host).matches()) {
            return Reply.text(HttpStatus.FORBIDDEN_403, "This server answers only as 127.0.0.1 or localhost\n");
        }
        String origin = "http://" + host;
        String path = Request.getPathInContext(request);
        if (isFromAnotherSite(request.getHeaders(), origin, path)) {
            return Reply.text(HttpStatus.FORBIDDEN_403, "This server does not answer the pages of other sites\n");
        }
        if (path.equals(WebFiles.GEOSERVER_FOLDER)) {
            return Reply.text(HttpStatus.MOVED_PERMANENTLY_301, "");
        }
        if (!SERVICE_PATHS.contains(path)) {
            return WebFiles.find(path)
                    .orElseGet(() -> Reply.text(
                            HttpStatus.NOT_FOUND_404, "Nothing is here; the service is at /geoserver/ows\n"));
        }
        var links = new Links(origin);
        return switch (request.getMethod()) {
            case "GET" -> get(path, new Kvp(request.getHttpURI().getQuery()), links);
            case "POST" -> post(request, links);
            default -> Reply.text(HttpStatus.METHOD_NOT_ALLOWED_405, "Use GET or POST\n");
        };
    }

    private static boolean isFromAnotherSite(HttpFields headers, String ownOrigin, String path) {
        String origin = headers.get(HttpHeader.ORIGIN);
        // An image or a link sends no Origin, yet could start a job. A link to the web map is harmless.
        String site = headers.get("Sec-Fetch-Site");
        return (origin != null && !origin.equalsIgnoreCase(ownOrigin))
                || (site != null && site.endsWith("-site") && SERVICE_PATHS.contains(path));
    }

    private Reply get(String path, Kvp query, Links links) throws IOException {
        String name = query.get("service").orElse(StringUtils.substringAfterLast(path, '/'));
        return switch (name.toUpperCase(Locale.ROOT)) {
            case "WFS" -> layers.features(query);
            case "WCS" -> layers.coverages(query);
            default -> service.answer(query, links);
        };
    }

    private Reply post(Request request, Links links) throws IOException {
        if (request.getLength() > requestBytes) {
            return tooLarge();
        }
        // A chunked body declares no length.
        byte[] body = read(BoundedInputStream.builder()
                .setInputStream(Request.asInputStream(request))
                .setMaxCount(requestBytes + 1L)
                .get());
        return body.length > requestBytes ? tooLarge() : service.answer(Xml.parse(body), links);
    }

    private static byte[] read(InputStream in) throws IOException {
        try (Memory scratch = Memory.open()) {
            var body = new BookedBytes();
            in.transferTo(body);
            scratch.requireGranted();
            return body.toByteArray();
        } catch (InputException e) {
            // Most clients read no answer before they have sent everything.
            in.transferTo(OutputStream.nullOutputStream());
            throw e;
        }
    }

    private Reply tooLarge() {
        String text = "The request is larger than " + requestBytes
                + " bytes; put large layers in the data folder and refer to them, or raise ungauged.max.requestMb";
        return Reply.xml(
                HttpStatus.PAYLOAD_TOO_LARGE_413, new WpsException(Failure.LIMIT.exceptionCode(), null, text).report());
    }
}
