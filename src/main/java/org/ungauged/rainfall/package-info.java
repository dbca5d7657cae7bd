/**
 * Depth, duration and frequency of extreme rain. Depths are in mm, durations in hours, return periods in years, and
 * coordinates and altitudes in m. An array by duration follows the region's sorted durations, with NaN where a station
 * lacks one.
 */
@NullMarked
package org.ungauged.rainfall;

import org.jspecify.annotations.NullMarked;
