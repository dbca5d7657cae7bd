package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** The server's own URLs, under the name by which the client reached it. */
record Links(String origin) {
    String operations() {
        return origin + "/geoserver/wps";
    }

    String serviceInstance() {
        return origin + "/geoserver/ows?";
    }

    String status(String executionId) {
        return about("GetExecutionStatus", executionId);
    }

    String result(String executionId, String outputId, String mimeType) {
        return about("GetExecutionResult", executionId) + "&outputId=" + URLEncoder.encode(outputId, UTF_8)
                + "&mimetype=" + URLEncoder.encode(mimeType, UTF_8);
    }

    private String about(String operation, String executionId) {
        return serviceInstance() + "service=WPS&version=1.0.0&request=" + operation + "&executionId=" + executionId;
    }
}
