package org.geoserver.platform;

/** Stand-in for a parsed request. */
public abstract class Operation {
    public abstract String getId();

    public abstract Object[] getParameters();
}
