package org.geoserver.ows;

import org.geoserver.platform.Operation;

/** Stand-in for a listener to every request. */
public abstract class AbstractDispatcherCallback {
    public abstract Response responseDispatched(Request request, Operation operation, Object result, Response response);
}
