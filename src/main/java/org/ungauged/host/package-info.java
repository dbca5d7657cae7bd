/**
 * Runs the processes without GeoServer: {@code files} reads and writes layers, {@code cli} is the command line and
 * {@code wps} a small WPS server. None of it is in the plugin, and none of it knows any one process.
 */
@NullMarked
package org.ungauged.host;

import org.jspecify.annotations.NullMarked;
