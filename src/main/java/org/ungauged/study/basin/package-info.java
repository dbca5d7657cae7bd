/** Reaches and catchments with their descriptors, from a DEM or from river lines. Areas are in km². */
@NullMarked
package org.ungauged.study.basin;

import org.jspecify.annotations.NullMarked;
