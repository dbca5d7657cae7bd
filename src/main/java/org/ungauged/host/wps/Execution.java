package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.data.Parameter;
import org.jspecify.annotations.Nullable;
import org.ungauged.host.wps.ExecuteRequest.Box;
import org.ungauged.host.wps.ExecuteRequest.Complex;
import org.ungauged.host.wps.ExecuteRequest.Input;
import org.ungauged.host.wps.ExecuteRequest.Literal;
import org.ungauged.host.wps.ExecuteRequest.Reference;
import org.ungauged.host.wps.ExecuteRequest.Value;
import org.ungauged.process.InputRefusedException;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.w3c.dom.Element;

/**
 * Turns a request's inputs into objects and calls its process. Literals stay text, and missing, repeated or unknown
 * inputs are left for the factory to refuse, so that its message is the same here as on the command line.
 */
final class Execution {

    private static final String WFS = "http://geoserver/wfs";
    private static final String WCS = "http://geoserver/wcs";
    private static final String WPS = "http://geoserver/wps";

    private final Offerings offerings;
    private final DataFolder data;
    private final JobProgress progress;
    private final int depth;

    Execution(Offerings offerings, DataFolder data, JobProgress progress) {
        this(offerings, data, progress, 1);
    }

    private Execution(Offerings offerings, DataFolder data, JobProgress progress, int depth) {
        this.offerings = offerings;
        this.data = data;
        this.progress = progress;
        this.depth = depth;
    }

    Map<String, Object> run(ExecuteRequest request) {
        Offering process = request.process();
        // Each chained process gets the same share of the progress as this one.
        int shares =
                1 + (int) request.inputs().stream().filter(Execution::isChained).count();
        int share = 0;
        var values = new LinkedHashMap<String, List<Object>>();
        for (Input input : request.inputs()) {
            progress.stopIfCanceled();
            Object value = resolve(input, process, progress.share(share, shares));
            values.computeIfAbsent(input.id(), id -> new ArrayList<>()).add(value);
            share += isChained(input) ? 1 : 0;
        }
        var arguments = new LinkedHashMap<String, Object>();
        values.forEach(
                (id, given) -> arguments.put(id, argument(process.inputs().get(id), given)));
        progress.stopIfCanceled();
        return offerings.execute(process, arguments, progress.share(share, shares));
    }

    private static Object argument(@Nullable Parameter<?> parameter, List<Object> given) {
        return parameter != null && parameter.maxOccurs == 1 && given.size() == 1 ? given.get(0) : given;
    }

    private Object resolve(Input input, Offering process, JobProgress share) {
        Parameter<?> parameter = process.inputs().get(input.id());
        if (parameter == null) {
            // The factory refuses it by its name, whatever it holds.
            return "";
        }
        try {
            return resolve(input.id(), input.value(), Kind.of(parameter), share);
        } catch (InputException | WpsException e) {
            throw new InputException(e, "Input %s: %s", input.id(), String.valueOf(e.getMessage())).about(input.id());
        } catch (IOException e) {
            throw new InputException(e, "Input %s cannot be read: %s", input.id(), String.valueOf(e.getMessage()))
                    .about(input.id());
        }
    }

    private Object resolve(String id, Value value, Kind kind, JobProgress share) throws IOException {
        if (value instanceof Reference reference) {
            return follow(reference, kind, share);
        }
        // A form sends a blank field as a literal, whatever the input takes.
        if (value instanceof Literal literal
                && (kind == Kind.LITERAL || literal.text().isBlank())) {
            return literal.text();
        }
        if (value instanceof Box box && kind == Kind.BOX) {
            return box.envelope();
        }
        if (value instanceof Complex complex && kind.isLayer()) {
            return decode(id, complex, Format.choose(Format.readable(kind), complex.mimeType()));
        }
        String element =
                kind.isLayer() ? "ComplexData or a Reference" : kind == Kind.BOX ? "BoundingBoxData" : "LiteralData";
        throw new InputException("it takes %s; send %s", kind.noun(), element);
    }

    private static Object decode(String id, Complex complex, Format format) throws IOException {
        if (format.isXml() && !complex.base64()) {
            return GmlReader.read(complex.content().asXml(), id);
        }
        if (complex.content().element() != null) {
            throw new InputException("it holds XML, which is not %s", format.mimeType());
        }
        String text = complex.content().text();
        Memory.take(text.length());
        if (!complex.base64() && !format.isBinary()) {
            // The layout of the document around the data is not data, but a final tab or line end is.
            return format.read(StringUtils.stripEnd(text.stripLeading(), " ").getBytes(UTF_8), id);
        }
        return format.read(base64(text), id);
    }

    private static byte[] base64(String text) {
        try {
            // The MIME decoder would skip whatever is not base64.
            return Base64.getDecoder().decode(StringUtils.deleteWhitespace(text));
        } catch (IllegalArgumentException e) {
            throw new InputException(e, "it is not valid base64");
        }
    }

    private static boolean isChained(Input input) {
        return input.value() instanceof Reference reference
                && service(reference).equals(WPS);
    }

    private static String service(Reference reference) {
        return StringUtils.substringBefore(reference.href(), '?');
    }

    private Object follow(Reference reference, Kind kind, JobProgress share) throws IOException {
        String service = service(reference);
        if (!List.of(WFS, WCS, WPS).contains(service)) {
            throw new InputException(
                    "the reference to %s is refused; this server follows only %s, %s and %s", service, WFS, WCS, WPS);
        }
        var query = new Kvp(StringUtils.substringAfter(reference.href(), '?'));
        Element body = reference.body() == null ? null : reference.body().asXml();
        if (body != null) {
            query.allowOnly("service", "version", "request");
        }
        String operation = body == null ? query.require("request") : body.getLocalName();
        if (service.equals(WFS)) {
            expect("GetFeature", operation, Kind.FEATURES, kind);
            return (body == null ? FeatureQuery.of(query) : FeatureQuery.of(body)).run(data);
        }
        if (service.equals(WCS)) {
            expect("GetCoverage", operation, Kind.RASTER, kind);
            return (body == null ? CoverageQuery.of(query) : CoverageQuery.of(body)).run(data);
        }
        expect("Execute", operation, kind, kind);
        return chain(
                body == null ? ExecuteKvp.parse(query, offerings) : ExecuteXml.parse(body, offerings), kind, share);
    }

    private static void expect(String supported, String operation, Kind given, Kind wanted) {
        if (!operation.equalsIgnoreCase(supported)) {
            throw new InputException("the reference asks for %s; only %s is supported", operation, supported);
        }
        if (given != wanted) {
            throw new InputException("it takes %s, but %s gives %s", wanted.noun(), supported, given.noun());
        }
    }

    private Object chain(ExecuteRequest inner, Kind kind, JobProgress share) {
        if (depth >= Limits.CHAIN.most()) {
            throw Limits.CHAIN.exceeded();
        }
        Offering process = inner.process();
        if (inner.form().outputs().size() > 1) {
            throw new InputException("the chained %s asks for several outputs; name one", process.identifier());
        }
        String id = inner.outputs().get(0).id();
        if (inner.form().raw() && !id.equals(process.firstOutput())) {
            // Were it honoured, the same document would feed different data here and there.
            throw new InputException(
                    "in a chain, GeoServer takes RawDataOutput for the first output; ask for %s in a ResponseDocument",
                    id);
        }
        Kind given = Kind.of(process.output(id));
        if (given != kind) {
            throw new InputException(
                    "it takes %s, but output %s of %s is %s", kind.noun(), id, process.identifier(), given.noun());
        }
        Object value;
        try {
            value = new Execution(offerings, data, share, depth + 1).run(inner).get(id);
        } catch (InputException | InputRefusedException e) {
            throw new InputException(
                    e instanceof InputRefusedException refusal ? new InputException(refusal.notice()) : e,
                    "the chained %s failed: %s",
                    process.identifier(),
                    String.valueOf(e.getMessage()));
        }
        if (value == null) {
            throw new InputException("the chained %s gives no %s for its inputs", process.identifier(), id);
        }
        return kind == Kind.LITERAL ? Descriptions.literal(value) : value;
    }
}
