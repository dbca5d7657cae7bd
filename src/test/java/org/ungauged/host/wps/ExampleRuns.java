package org.ungauged.host.wps;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.ungauged.pins.Parts;
import org.ungauged.process.HydroProcessFactory;

/** Runs each document of wps-config at most once, for all tests that ask, on one server. */
final class ExampleRuns implements AutoCloseable {
    private final Surface surface = new Surface();
    private final Map<String, Answer> answers = new HashMap<>();
    private final Map<String, Map<String, Parts>> outputs = new HashMap<>();
    private final Client client =
            new Client(WpsServer.start(surface.watch(new HydroProcessFactory(), this::note), 0, Path.of("test-data")));
    private Map<String, Parts> noted = new LinkedHashMap<>();

    /** Hands one instance to all test classes, and has it closed after the last. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == ExampleRuns.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .getOrComputeIfAbsent(ExampleRuns.class);
        }
    }

    Client client() {
        return client;
    }

    Surface surface() {
        return surface;
    }

    Answer answer(String example) throws IOException, InterruptedException {
        if (!answers.containsKey(example)) {
            Answer request = ExamplesTest.request(example);
            takeNoted();
            Answer first = client.post(request.text());
            boolean stored = !request.nodes("/*/~ResponseForm/*[@storeExecuteResponse='true']")
                    .isEmpty();
            answers.put(example, stored ? client.await(first.one("//@statusLocation")) : first);
            outputs.put(example, takeNoted());
        }
        return answers.get(example);
    }

    /** All outputs of every call in a document, asked for or not, under names such as {@code FloodMap/report}. */
    Map<String, Parts> outputs(String example) throws IOException, InterruptedException {
        answer(example);
        return outputs.get(example);
    }

    /** Each further call of a process in one document gets a prime after its name. */
    private synchronized void note(String process, Map<String, Object> made) {
        if (noted.containsKey(process + "/report")) {
            note(process + "'", made);
        } else {
            Parts.of(made).forEach((output, parts) -> noted.put(process + "/" + output, parts));
        }
    }

    private synchronized Map<String, Parts> takeNoted() {
        Map<String, Parts> taken = noted;
        noted = new LinkedHashMap<>();
        return taken;
    }

    @Override
    public void close() {
        client.server().close();
    }
}
