/**
 * Point kriging and Top-kriging on one solver, {@link org.ungauged.kriging.Kriging}. Distances are in metres and areas
 * in m². Fields are isotropic. A matrix is a flat array, row by row. Semivariances between gauges hold no gauge
 * error, which is kept apart as a variance for each gauge.
 */
@NullMarked
package org.ungauged.kriging;

import org.jspecify.annotations.NullMarked;
