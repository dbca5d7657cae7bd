package org.ungauged.study.flood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ungauged.stats.PoolingGroup;
import org.ungauged.stats.Vectors;
import org.ungauged.study.GaugeRows;
import org.ungauged.table.GaugeMoments;

/**
 * The record lengths and L-moment ratios of the gauges in a comparison.
 *
 * @param all every gauge in use; only the entries of those that are poolable mean anything
 * @param poolable the gauges that RegionOfInfluence would pool by default, in rising order
 */
record ComparedRecords(PoolingGroup all, int[] poolable) {
    static final int FEWEST_YEARS = 10;
    static final String NEEDED =
            "the columns years, lcv and lca, or the input maxima, with " + FEWEST_YEARS + " years or more";
    // As in pooling: longer than any record, and it bounds the memory of a simulation.
    static final int MOST_YEARS = 2000;

    static ComparedRecords of(ComparedGauges gauges) {
        GaugeRows rows = gauges.rows();
        GaugeMoments moments = gauges.values().moments();
        int[] years = Arrays.stream(rows.pick(moments.years()))
                .mapToInt(length -> (int) Math.round(length))
                .toArray();
        int[] poolable = IntStream.range(0, years.length)
                .filter(gauge -> years[gauge] >= FEWEST_YEARS && years[gauge] <= MOST_YEARS)
                .filter(gauge -> PoolingGroup.hasShape(moments.at(rows.rows()[gauge])))
                .toArray();
        double[] lkur = rows.pick(moments.lkur());
        if (Arrays.stream(Vectors.pick(lkur, poolable)).anyMatch(Double::isNaN)) {
            Arrays.fill(lkur, Double.NaN);
        }
        return new ComparedRecords(
                new PoolingGroup(years, rows.pick(moments.lcv()), rows.pick(moments.lca()), lkur), poolable);
    }

    boolean isPoolable(int gauge) {
        return Arrays.binarySearch(poolable, gauge) >= 0;
    }
}
