/**
 * Stand-ins for the few types of GeoServer that {@code org.ungauged.geoserver} extends, since GeoServer is not on Maven
 * Central. They hold only the signatures in use, which are the same in 2.28 and 3.0, and are in no jar.
 */
package org.geoserver;
