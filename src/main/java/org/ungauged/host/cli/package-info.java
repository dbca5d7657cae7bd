/**
 * The command line. Its options, help and outputs all come from a GeoTools process factory, which also converts and
 * checks the literal inputs, so that a refusal reads the same here as over WPS. The exit status is 0, 2 for input that
 * the user has to correct, or 1 for a fault of ours.
 */
@NullMarked
package org.ungauged.host.cli;

import org.jspecify.annotations.NullMarked;
