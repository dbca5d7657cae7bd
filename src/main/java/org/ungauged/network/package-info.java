/**
 * River topology as index arrays, and the nesting of catchment polygons. Coordinates are in metres and areas in m².
 */
@NullMarked
package org.ungauged.network;

import org.jspecify.annotations.NullMarked;
