/** Design rainfall, the rarity of storms, and daily extremes from monthly totals. Depths are in mm and durations in hours. */
@NullMarked
package org.ungauged.study.rain;

import org.jspecify.annotations.NullMarked;
