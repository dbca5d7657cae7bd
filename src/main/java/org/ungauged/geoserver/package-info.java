/**
 * The optional jar, whose classes extend GeoServer's own and are named in {@code applicationContext.xml}. It changes how
 * values travel, never what a process declares, so one Execute document works with and without it.
 */
@NullMarked
package org.ungauged.geoserver;

import org.jspecify.annotations.NullMarked;
