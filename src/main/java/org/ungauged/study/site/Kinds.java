package org.ungauged.study.site;

import java.util.List;
import org.ungauged.model.ModelKinds;
import org.ungauged.study.flood.FloodMapKind;
import org.ungauged.study.flow.CurveKrigingKind;
import org.ungauged.study.flow.CurveTransferKind;
import org.ungauged.study.frequency.PoolingKind;
import org.ungauged.study.hydrograph.ReductionKind;
import org.ungauged.study.rain.DownscalingKind;
import org.ungauged.study.rain.RainfallKind;
import org.ungauged.study.statistic.StatisticKind;

/** The kinds of model that this release reads. */
public final class Kinds {
    public static final ModelKinds ALL = new ModelKinds(List.of(
            RainfallKind.KIND,
            DownscalingKind.KIND,
            StatisticKind.TOP_KRIGING,
            StatisticKind.REGRESSION,
            StatisticKind.ALONG_STREAM,
            StatisticKind.NETWORK_KRIGING,
            FloodMapKind.KIND,
            PoolingKind.KIND,
            CurveKrigingKind.KIND,
            CurveTransferKind.KIND,
            ReductionKind.KIND));

    private Kinds() {}
}
