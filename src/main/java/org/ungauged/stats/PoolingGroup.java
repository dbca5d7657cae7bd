package org.ungauged.stats;

import java.util.Arrays;
import java.util.List;

/**
 * Sites that are taken to share a growth curve, of floods or of rainfall. Hosking and Wallis (1997), chapters 4 and 6.
 *
 * @param years the length of each record, at least {@link #FEWEST_YEARS}
 * @param lcv each above 0
 * @param lca each strictly between −1 and 1
 * @param lkur NaN where it is unknown
 */
public record PoolingGroup(int[] years, double[] lcv, double[] lca, double[] lkur) {
    /** A shorter record has no L-kurtosis. */
    public static final int FEWEST_YEARS = 4;

    /** The ratios are counted 0 for L-CV, 1 for L-CA and 2 for L-kurtosis. */
    public static final int RATIOS = 3;

    /** From records of annual maxima, each long enough and with {@link #hasShape}. */
    public static PoolingGroup of(List<double[]> records) {
        List<LMoments> moments = records.stream().map(LMoments::of).toList();
        return new PoolingGroup(
                records.stream().mapToInt(record -> record.length).toArray(),
                moments.stream().mapToDouble(LMoments::lcv).toArray(),
                moments.stream().mapToDouble(LMoments::lca).toArray(),
                moments.stream().mapToDouble(LMoments::lkur).toArray());
    }

    /** False for a record whose values are all equal, or all but one: no distribution has its ratios. */
    public static boolean hasShape(LMoments moments) {
        return moments.lcv() > 0 && Math.abs(moments.lca()) < 1 - 1e-9;
    }

    public int size() {
        return years.length;
    }

    public int stationYears() {
        int sum = 0;
        for (int length : years) {
            sum += length;
        }
        return sum;
    }

    public PoolingGroup pick(int[] sites) {
        return new PoolingGroup(
                Arrays.stream(sites).map(site -> years[site]).toArray(),
                Vectors.pick(lcv, sites),
                Vectors.pick(lca, sites),
                Vectors.pick(lkur, sites));
    }

    public double[] ratio(int ratio) {
        return switch (ratio) {
            case 0 -> lcv;
            case 1 -> lca;
            default -> lkur;
        };
    }

    /** One site's growth curve: its ratios with a mean of 1. */
    public LMoments at(int site) {
        return new LMoments(1, lcv[site], lca[site], lkur[site]);
    }

    /** The regional growth curve: the ratios weighted by record length, with a mean of 1. */
    public LMoments average() {
        double[] averages = averages();
        return new LMoments(1, averages[0], averages[1], averages[2]);
    }

    /** The same ratios, by their number. */
    public double[] averages() {
        double cv = 0;
        double ca = 0;
        double kur = 0;
        for (int site = 0; site < years.length; site++) {
            cv += years[site] * lcv[site];
            ca += years[site] * lca[site];
            kur += years[site] * lkur[site];
        }
        double total = stationYears();
        return new double[] {cv / total, ca / total, kur / total};
    }

    /** V₁, the weighted sd of L-CV; V₂ and V₃, the mean distances in (L-CV, L-CA) and (L-CA, L-kurtosis). */
    double[] dispersions(double[] averages) {
        double v1 = 0;
        double v2 = 0;
        double v3 = 0;
        for (int site = 0; site < years.length; site++) {
            double cv = lcv[site] - averages[0];
            double ca = lca[site] - averages[1];
            double kur = lkur[site] - averages[2];
            v1 += years[site] * cv * cv;
            v2 += years[site] * Math.sqrt(cv * cv + ca * ca);
            v3 += years[site] * Math.sqrt(ca * ca + kur * kur);
        }
        double total = stationYears();
        return new double[] {Math.sqrt(v1 / total), v2 / total, v3 / total};
    }

    /** The station-year sample: all records in one, each divided by its own mean, in rising order. */
    public static double[] stationYearSample(List<double[]> records) {
        return records.stream()
                .flatMapToDouble(record -> {
                    double mean = Vectors.mean(record);
                    return Arrays.stream(record).map(value -> value / mean);
                })
                .sorted()
                .toArray();
    }
}
