/** One statistic at ungauged sites, by regression, along the stream, or by network kriging or Top-kriging. */
@NullMarked
package org.ungauged.study.statistic;

import org.jspecify.annotations.NullMarked;
