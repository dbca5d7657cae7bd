/**
 * Features, coverages and CRSs to and from plain data. Attribute types are not trusted: a value may be a number or
 * numeric text, and null or blank means missing. Coordinates leave this package east first, and in metres once they
 * have passed a {@link org.ungauged.gis.MetricFrame}. No class here may name an imaging type (JAI or ImageN), since
 * these differ between GeoServer versions.
 */
@NullMarked
package org.ungauged.gis;

import org.jspecify.annotations.NullMarked;
