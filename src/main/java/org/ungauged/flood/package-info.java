/**
 * Regional flood methods. Discharges are in any one unit, usually m³/s; areas are in km² and elevations in m.
 */
@NullMarked
package org.ungauged.flood;

import org.jspecify.annotations.NullMarked;
