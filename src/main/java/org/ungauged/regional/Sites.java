package org.ungauged.regional;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.ungauged.kriging.NetworkLayout.Site;
import org.ungauged.network.Basins;
import org.ungauged.run.Progress;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.Vectors;

/**
 * River sites, gauged or not. A number that is unknown is NaN.
 *
 * @param places the area and the centroid of each, and the gauges on its flow path
 * @param names those of the descriptors
 * @param columns for each descriptor, its value at every site
 * @param outlines the catchments, where there are any
 */
public record Sites(
        List<String> ids,
        List<Site> places,
        List<String> names,
        double[][] columns,
        @Nullable Basins outlines) {
    public static final String AREA = "area_km2";

    public Sites {
        int size = ids.size();
        if (places.size() != size
                || columns.length != names.size()
                || Arrays.stream(columns).anyMatch(column -> column.length != size)
                || (outlines != null && outlines.size() != size)) {
            throw new IllegalArgumentException("Each site needs an id, a place and an entry for each descriptor");
        }
    }

    public int size() {
        return ids.size();
    }

    public Site place(int site) {
        return places.get(site);
    }

    public double[] areasKm2() {
        return places.stream().mapToDouble(Site::areaKm2).toArray();
    }

    public double[] descriptors(int site) {
        return Vectors.column(columns, site);
    }

    /** The descriptors of each site. */
    public double[][] rows() {
        return Each.transposed(columns, size());
    }

    /** The indices of all descriptors. */
    public int[] terms() {
        return Vectors.all(names.size());
    }

    /** The indices of some descriptors. */
    public int[] terms(List<String> wanted) {
        return wanted.stream().mapToInt(names::indexOf).toArray();
    }

    public Sites named(List<String> wanted) {
        return withTerms(terms(wanted));
    }

    public boolean isArea(int descriptor) {
        return names.get(descriptor).equalsIgnoreCase(AREA);
    }

    /** The same sites with other descriptors. */
    public Sites with(List<String> others, double[][] values) {
        return new Sites(ids, places, others, values, outlines);
    }

    /** The same sites with some of their descriptors. */
    public Sites withTerms(int[] terms) {
        return with(Each.of(names, terms), Vectors.pick(columns, terms));
    }

    /** Some of the sites, given in rising order. Outlines of own areas are dissolved for that, which is slow for many. */
    public Sites pick(int[] sites) {
        if (sites.length == size()) {
            return this;
        }
        double[][] picked = Arrays.stream(columns)
                .map(column -> Vectors.pick(column, sites))
                .toArray(double[][]::new);
        Basins drawn = outlines == null ? null : Basins.whole(Each.of(outlines.outlines(Progress.NONE), sites));
        return new Sites(Each.of(ids, sites), Each.of(places, sites), names, picked, drawn);
    }

    /** Estimates each site by itself, on all cores. */
    public Estimate[] each(Progress progress, IntFunction<Estimate> estimate) {
        var estimates = new Estimate[size()];
        progress.forEach(size(), site -> estimates[site] = estimate.apply(site));
        return estimates;
    }
}
