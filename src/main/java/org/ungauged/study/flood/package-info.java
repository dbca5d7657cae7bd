/** Design floods on every reach, and the comparison of estimators. Discharges are in m³/s. */
@NullMarked
package org.ungauged.study.flood;

import org.jspecify.annotations.NullMarked;
