/**
 * Design floods on every reach ({@link org.ungauged.study.flood.FloodMapStudy}), and the comparison of estimators
 * ({@link org.ungauged.study.flood.ComparisonStudy}). Both take a list of estimators, and try those whose needs the
 * gauges meet. Discharges are in m³/s.
 */
@NullMarked
package org.ungauged.study.flood;

import org.jspecify.annotations.NullMarked;
