/** Duration curves and monthly regimes: measured, kriged or borrowed. Flows are in m³/s. */
@NullMarked
package org.ungauged.study.flow;

import org.jspecify.annotations.NullMarked;
