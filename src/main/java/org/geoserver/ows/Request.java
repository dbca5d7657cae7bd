package org.geoserver.ows;

/** Stand-in for a request as it arrived. */
public class Request {}
