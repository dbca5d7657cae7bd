/** The shapes and volumes of floods. Times are in hours, discharges in m³/s and volumes in m³. */
@NullMarked
package org.ungauged.study.hydrograph;

import org.jspecify.annotations.NullMarked;
