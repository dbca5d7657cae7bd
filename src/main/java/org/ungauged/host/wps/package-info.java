/**
 * The WPS 1.0.0 server behind {@code ungauged serve}. It answers as GeoServer does, so that one Execute document works
 * on both, and knows the processes only through their factory.
 *
 * <p>A request passes {@code HttpFront} (who may ask, and how much) and {@code WpsService} (which operation). An
 * Execute becomes a {@code Job} in the {@code JobQueue}; there {@code Execution} turns its inputs into objects and
 * calls the process, and {@code ExecuteResponse} encodes what comes back.
 *
 * <p>Coordinates are east, north everywhere but in XML under a CRS name that says otherwise. The server opens no
 * connection, and no file outside the data folder. What it does not support it refuses.
 */
@NullMarked
package org.ungauged.host.wps;

import org.jspecify.annotations.NullMarked;
