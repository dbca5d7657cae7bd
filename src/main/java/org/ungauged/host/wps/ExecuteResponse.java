package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import org.ungauged.host.wps.ExecuteRequest.Form;
import org.ungauged.host.wps.ExecuteRequest.Output;
import org.ungauged.run.InputException;
import org.ungauged.run.Memory;

/** The answers to one Execute request at each stage of its job, in the form that it asked for. */
final class ExecuteResponse {
    // The schema keeps 100 for a process that has succeeded.
    private static final int MAX_PERCENT = 99;
    // On its way into a response, an output is at once bytes, a buffer, a string and bytes again.
    private static final int COPIES_INLINE = 6;
    private static final int BYTES_PER_JOB = 1000;

    /** The last answer, and the files that it refers to, by output id. */
    record Outcome(Reply reply, Map<String, Reply> files) {
        long bytes() {
            return BYTES_PER_JOB
                    + reply.body().length
                    + files.values().stream()
                            .mapToLong(file -> file.body().length)
                            .sum();
        }
    }

    private final String executionId = UUID.randomUUID().toString();
    private final Offering process;
    private final Form form;
    private final List<Output> outputs;
    private final Links links;
    // Written at once, since a DOM cannot be read by the job and by a status request at the same time.
    private final String lineage;

    ExecuteResponse(ExecuteRequest request, Links links) {
        this.process = request.process();
        this.form = request.form();
        this.outputs = request.outputs();
        this.links = links;
        this.lineage = form.lineage() ? Lineage.of(request) : "";
    }

    String executionId() {
        return executionId;
    }

    boolean isStored() {
        return form.store() || outputs.stream().anyMatch(Output::asReference);
    }

    Reply accepted() {
        return Reply.xml(document(xml -> xml.leaf("wps:ProcessAccepted", "Process accepted."))
                .finish());
    }

    Reply started(float percent, String task) {
        if (!form.status()) {
            return accepted();
        }
        String completed = String.valueOf(Math.min(Math.round(percent), MAX_PERCENT));
        return Reply.xml(document(xml -> xml.leaf("wps:ProcessStarted", task, "percentCompleted", completed))
                .finish());
    }

    Outcome failed(WpsException failure) {
        String report = failure.report();
        return new Outcome(
                Reply.xml(document(xml ->
                                xml.open("wps:ProcessFailed").markup(report).close())
                        .finish()),
                Map.of());
    }

    Outcome succeeded(Map<String, Object> results) {
        if (form.raw()) {
            return new Outcome(raw(outputs.get(0), results.get(outputs.get(0).id())), Map.of());
        }
        var files = new HashMap<String, Reply>();
        var written = new XmlWriter();
        for (Output output : outputs) {
            Object value = results.get(output.id());
            if (value != null) {
                String title = Objects.toString(process.output(output.id()).title, output.id());
                written.open("wps:Output").leaf("ows:Identifier", output.id()).leaf("ows:Title", title);
                value(written, output, value, files);
                written.close();
            }
        }
        String content = written.finish();
        XmlWriter xml = document(status -> status.leaf("wps:ProcessSucceeded", "Process succeeded."));
        if (!content.isEmpty()) {
            xml.open("wps:ProcessOutputs").markup(content);
        }
        return new Outcome(Reply.xml(xml.finish()), files);
    }

    private Reply raw(Output output, @Nullable Object value) {
        if (value == null) {
            throw new InputException("%s gives no %s for these inputs", process.identifier(), output.id());
        }
        return output.format(process)
                .map(format ->
                        Reply.file(output.id() + "." + format.extension(), format, encode(output, format, value)))
                .orElseGet(() -> Reply.text(HttpStatus.OK_200, Descriptions.literal(value)));
    }

    private void value(XmlWriter xml, Output output, Object value, Map<String, Reply> files) {
        Format format = output.format(process).orElse(null);
        if (format == null) {
            // Like GeoServer, even if a reference was asked for.
            String text = Descriptions.literal(value);
            Memory.take((double) text.length() * COPIES_INLINE);
            xml.open("wps:Data").leaf("wps:LiteralData", text).close();
            return;
        }
        byte[] content = encode(output, format, value);
        if (output.asReference()) {
            // One output may be asked for in two formats with the same extension.
            String name = output.id() + "." + format.extension();
            String outputId = files.containsKey(name) ? files.size() + "-" + name : name;
            files.put(outputId, Reply.file(name, format, content));
            xml.leaf(
                    "wps:Reference",
                    "",
                    "href",
                    links.result(executionId, outputId, format.mimeType()),
                    "mimeType",
                    format.mimeType());
            return;
        }
        boolean base64 = format.isBinary() || output.base64();
        xml.open("wps:Data")
                .open("wps:ComplexData", "mimeType", format.mimeType(), "encoding", base64 ? "base64" : null);
        if (base64) {
            xml.text(Base64.getEncoder().encodeToString(content));
        } else if (format.isXml()) {
            xml.markup(new String(content, UTF_8));
        } else {
            xml.text(new String(content, UTF_8));
        }
        xml.close().close();
    }

    private byte[] encode(Output output, Format format, Object value) {
        boolean inline = !form.raw() && !output.asReference();
        try {
            byte[] content;
            try (Memory scratch = Memory.open()) {
                content = format.write(value);
                scratch.requireGranted();
            }
            Memory.take((double) content.length * (inline ? COPIES_INLINE : 1));
            return content;
        } catch (InputException e) {
            throw new InputException(e, "Output %s: %s", output.id(), String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The response up to its outputs. */
    private XmlWriter document(Consumer<XmlWriter> status) {
        String location = form.store() ? links.status(executionId) : null;
        XmlWriter xml = XmlWriter.response(
                "wps:ExecuteResponse", "serviceInstance", links.serviceInstance(), "statusLocation", location);
        process.brief(xml.open("wps:Process", "wps:processVersion", Descriptions.PROCESS_VERSION))
                .close();
        status.accept(xml.open(
                "wps:Status",
                "creationTime",
                Instant.now().truncatedTo(ChronoUnit.MILLIS).toString()));
        return xml.close().markup(lineage);
    }
}
