/**
 * Statistics without hydrology: generalised least squares, regression, L-moments, distributions and scores. Values
 * have whatever unit the caller gives them, and NaN marks a missing one only where a class says so.
 */
@NullMarked
package org.ungauged.stats;

import org.jspecify.annotations.NullMarked;
