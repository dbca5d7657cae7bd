/**
 * Floods from records. {@code GaugeStudy} summarises each gauge's maxima, {@code QuantileStudy} turns statistics into
 * design floods, {@code HomogeneityStudy} tests a region, and {@code PoolingStudy} pools a region of influence for any
 * basin. Discharges are in m³/s, and return periods in years.
 */
@NullMarked
package org.ungauged.study.frequency;

import org.jspecify.annotations.NullMarked;
