/**
 * Regional flood methods. Discharges are in any one unit, usually m³/s; areas are in km² and elevations in m.
 * A method that estimates one statistic at ungauged sites is an {@link org.ungauged.regional.Estimator}, and is listed in
 * {@link org.ungauged.flood.Estimators}.
 */
@NullMarked
package org.ungauged.flood;

import org.jspecify.annotations.NullMarked;
