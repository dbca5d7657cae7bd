package org.geoserver.ows;

import org.geoserver.platform.Operation;

/** Stand-in for a listener to every request. */
public abstract class AbstractDispatcherCallback {
    public Operation operationDispatched(Request request, Operation operation) {
        return operation;
    }

    public Object operationExecuted(Request request, Operation operation, Object result) {
        return result;
    }

    public Response responseDispatched(Request request, Operation operation, Object result, Response response) {
        return response;
    }
}
