package org.ungauged.study.statistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ungauged.flood.Ranges;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.Scaling;
import org.ungauged.kriging.TopKriging;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.network.Basins;
import org.ungauged.report.Json;
import org.ungauged.stats.Gls;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;

/**
 * The descriptors of Top-kriging's external drift; without any, the kriging is ordinary. The area is always that of the
 * polygon, since a column may hold only a reach's own part.
 *
 * @param atGauges the drift terms of the gauges in use
 * @param ranges of the columns over those gauges
 */
record TopKrigingDrift(Descriptors columns, boolean hasArea, double[][] atGauges, Ranges ranges) {
    /** Leaves out the gauges that lack a descriptor. A fitted power of the area is fitted anew beside the others. */
    static TopKrigingDrift of(List<String> names, Scaling scaling, GaugeRows rows, Basins basins) {
        List<String> others = names.stream()
                .filter(name -> !name.equalsIgnoreCase(NetworkBasins.AREA))
                .toList();
        boolean area = others.size() < names.size() || (scaling == Scaling.FITTED && !names.isEmpty());
        var columns = new Descriptors(others, Form.LOG);
        double[][] given = columns.read(rows);
        if (!names.isEmpty()) {
            rows.requireAtLeast(
                    RegionalModel.fewestGauges(others.size() + (area ? 1 : 0)), "a drift in these descriptors");
        }
        double[][] terms = Arrays.stream(Vectors.pick(area ? withArea(given, basins) : given, rows.rows()))
                .map(Observations::driftTerms)
                .toArray(double[][]::new);
        if (Gls.ordinary(terms).isEmpty()) {
            throw RegionalModel.redundant();
        }
        return new TopKrigingDrift(columns, area, terms, new Ranges(Vectors.pick(given, rows.rows())));
    }

    int size() {
        return columns.names().size() + (hasArea ? 1 : 0);
    }

    boolean isEmpty() {
        return size() == 0;
    }

    /** A row of descriptors for each row of a layer, with NaN where one is missing. */
    double[][] read(Layer layer, Basins basins) {
        double[][] given = columns.read(layer);
        columns.requireSameCoordinates(ranges, layer, given);
        return hasArea ? withArea(given, basins) : given;
    }

    private static double[][] withArea(double[][] given, Basins basins) {
        double[][] all = new double[given.length][];
        for (int row = 0; row < all.length; row++) {
            all[row] = Arrays.copyOf(given[row], given[row].length + 1);
            all[row][given[row].length] = basins.area(row) / NetworkBasins.M2_PER_KM2;
        }
        return all;
    }

    /** Whether a descriptor lies outside the gauges' range. The area has its own, wider rule. */
    boolean extrapolates(double[] descriptors) {
        return ranges.excludes(Arrays.copyOf(descriptors, columns.names().size()));
    }

    void report(TopKriging kriging, Json report) {
        if (!isEmpty()) {
            List<String> names = new ArrayList<>(columns.names());
            if (hasArea) {
                names.add(NetworkBasins.AREA);
            }
            report.put("drift", new Json().put("descriptors", names).put("coefficients", kriging.slopes()));
        }
    }
}
