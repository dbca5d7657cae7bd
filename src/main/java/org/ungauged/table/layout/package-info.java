/**
 * The layouts in which agencies hand out their records. Each is a {@link org.ungauged.table.layout.Layout}, listed in
 * {@link org.ungauged.table.layout.Layouts}, that turns lines of text or the rows of a table into our plain columns.
 * Flows leave in m³/s, rain in mm, and a water year is named for the calendar year in which it ends.
 */
@NullMarked
package org.ungauged.table.layout;

import org.jspecify.annotations.NullMarked;
