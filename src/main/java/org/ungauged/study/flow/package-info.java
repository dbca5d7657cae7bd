/**
 * Duration curves and monthly regimes: measured ({@code FlowCurvesStudy}), kriged ({@code CurveKrigingStudy}) or borrowed
 * ({@code CurveTransferStudy}). Flows are in m³/s or over their mean, and durations are fractions of time.
 */
@NullMarked
package org.ungauged.study.flow;

import org.jspecify.annotations.NullMarked;
