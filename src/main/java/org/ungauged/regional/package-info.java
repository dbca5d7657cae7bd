/**
 * A statistic at ungauged sites, whatever the method: the {@link org.ungauged.regional.Sites}, the {@link
 * org.ungauged.regional.Gauges} among them, what an {@link org.ungauged.regional.Estimator} has to offer, and the one
 * cross-validation. Areas are in km², and centroids in the metres of one frame. No array is changed once it is here.
 */
@NullMarked
package org.ungauged.regional;

import org.jspecify.annotations.NullMarked;
