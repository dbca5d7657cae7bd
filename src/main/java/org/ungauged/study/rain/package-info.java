/**
 * Design rainfall and the rarity of storms, which start at {@link RainfallStudy}, and daily extremes from monthly totals,
 * which start at {@link DownscalingStudy}. Depths are in mm and durations in hours.
 */
@NullMarked
package org.ungauged.study.rain;

import org.jspecify.annotations.NullMarked;
