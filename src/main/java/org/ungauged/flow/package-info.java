/**
 * Flow-duration curves and monthly regimes, at gauges and between them. Flows are daily means, in any one unit unless a
 * class says m³/s. A duration is the fraction of time for which a flow is exceeded.
 */
@NullMarked
package org.ungauged.flow;

import org.jspecify.annotations.NullMarked;
