/**
 * From a grid of elevations to flow directions, reaches, catchments and their descriptors. Cells are numbered row by
 * row from the north-west corner. Elevations and lengths are in metres and areas in m², and NaN marks a cell without
 * data. Water leaves at the edge of the data, which is the grid's border and every cell beside one without data.
 */
@NullMarked
package org.ungauged.terrain;

import org.jspecify.annotations.NullMarked;
