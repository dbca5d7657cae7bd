/**
 * One statistic at ungauged sites, by regression, along the stream, or by network kriging or Top-kriging. Each study
 * fits a {@link org.ungauged.study.statistic.StatisticModel}, which never changes and estimates only the layer that it
 * is asked about. Areas are in km², and positions in the metres of the gauges' frame.
 */
@NullMarked
package org.ungauged.study.statistic;

import org.jspecify.annotations.NullMarked;
