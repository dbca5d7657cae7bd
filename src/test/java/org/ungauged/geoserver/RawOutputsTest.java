package org.ungauged.geoserver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ungauged.geoserver.Model.code;
import static org.ungauged.geoserver.Model.node;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.geoserver.ows.Request;
import org.geoserver.ows.Response;
import org.geoserver.platform.Operation;
import org.junit.jupiter.api.Test;

/** Against a mock of the WPS document model. */
class RawOutputsTest {
    private static final Response STOCK = new DocumentResponse("stock", "txt", "", true);

    private final Model validation = node(Map.of("Identifier", code("validation")));
    private final List<Model> outputs = new ArrayList<>(List.of(
            node(Map.of("Identifier", code("result"))),
            validation,
            node(Map.of("Identifier", code("report"), "Data", node(Map.of("LiteralData", code("[\"Łódź\"]")))))));

    @Test
    void aDocumentHasItsTypeAndIsUtf8() throws IOException {
        Response response = answer("hydro:TopKriging", raw("report", ""));
        var body = new ByteArrayOutputStream();
        response.write(null, body, null);
        assertThat(body.toString(UTF_8)).isEqualTo("[\"Łódź\"]");
        assertThat(response.getMimeType(null, null)).isEqualTo("application/json");
        assertThat(response.getAttachmentFileName(null, null)).isEqualTo("report.json");
    }

    @Test
    void theCallerCanChoosePlainTextButNotAPage() {
        assertThat(answer("hydro:TopKriging", raw("report", "text/plain")).getMimeType(null, null))
                .isEqualTo("text/plain");
        assertThat(answer("hydro:TopKriging", raw("report", "text/html")).getMimeType(null, null))
                .isEqualTo("application/json");
    }

    @Test
    void theNamedOutputBecomesTheFirst() {
        assertThat(answer("hydro:TopKriging", raw("validation", "text/csv"))).isSameAs(STOCK);
        assertThat(outputs).singleElement().isSameAs(validation);
    }

    @Test
    void otherProcessesAndOtherRequestsAreLeftAlone() {
        assertThat(answer("JTS:buffer", raw("report", "text/html"))).isSameAs(STOCK);
        assertThat(answer("hydro:TopKriging", raw("model", ""))).isSameAs(STOCK);
        assertThat(answer("hydro:TopKriging", node(Map.of()))).isSameAs(STOCK);
        assertThat(answer("hydro:TopKriging", "a request of another service")).isSameAs(STOCK);
        assertThat(outputs).hasSize(3);
    }

    private Response answer(String process, Object request) {
        Operation operation = Model.operation("Execute", request);
        Model result = node(Map.of(
                "Process", node(Map.of("Identifier", code(process))),
                "ProcessOutputs", node(Map.of("Output", outputs))));
        return new RawOutputs().responseDispatched(new Request(), operation, result, STOCK);
    }

    private static Model raw(String output, String type) {
        Model asked = node(Map.of("Identifier", code(output), "MimeType", type));
        return node(Map.of("ResponseForm", node(Map.of("RawDataOutput", asked))));
    }
}
