/** What the columns of tables mean: dates, years, durations, series and annual maxima. Flows are in m³/s and depths in mm. */
@NullMarked
package org.ungauged.table;

import org.jspecify.annotations.NullMarked;
