/**
 * Files to and from GeoTools features and coverages. {@link org.ungauged.host.files.Layers} chooses the format by
 * extension; the class of each format works on streams, which it leaves open.
 *
 * <p>A layer is read whole into memory, with coordinates east then north, within the limits and the memory budget. A
 * column is Long, Double, Boolean or String, as all of its values allow. Features without a CRS have a null one, a
 * raster without one has GeoTools' wildcard engineering CRS, and x and y columns stay columns. Readers settle only
 * what needs the file, such as its encoding and its header line, and say so in an {@link org.ungauged.gis.Origin};
 * what the cells mean is left to {@link org.ungauged.table.Intake}. Whatever cannot be read is an {@link
 * org.ungauged.run.InputException} that names the file, the row and the remedy.
 */
@NullMarked
package org.ungauged.host.files;

import org.jspecify.annotations.NullMarked;
