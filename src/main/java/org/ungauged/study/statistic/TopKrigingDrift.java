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
 */
final class TopKrigingDrift {

    private final Descriptors columns;
    private final boolean area;
    private final double[][] gauges;
    private final Ranges ranges;

    private TopKrigingDrift(Descriptors columns, boolean area, GaugeRows rows, Basins basins) {
        this.columns = columns;
        this.area = area;
        double[][] given = columns.read(rows);
        if (!isEmpty()) {
            rows.requireAtLeast(RegionalModel.fewestGauges(size()), "a drift in these descriptors");
        }
        ranges = new Ranges(Vectors.pick(given, rows.rows()));
        gauges = Vectors.pick(withArea(given, basins), rows.rows());
    }

    /** Leaves out the gauges that lack a descriptor. A fitted power of the area is fitted anew beside the others. */
    static TopKrigingDrift of(List<String> names, Scaling scaling, GaugeRows rows, Basins basins) {
        List<String> others = names.stream()
                .filter(name -> !name.equalsIgnoreCase(NetworkBasins.AREA))
                .toList();
        boolean area = others.size() < names.size() || (scaling == Scaling.FITTED && !names.isEmpty());
        var drift = new TopKrigingDrift(new Descriptors(others, Form.LOG), area, rows, basins);
        if (Gls.ordinary(drift.atGauges()).isEmpty()) {
            throw RegionalModel.redundant();
        }
        return drift;
    }

    int size() {
        return columns.names().size() + (area ? 1 : 0);
    }

    boolean isEmpty() {
        return size() == 0;
    }

    boolean hasArea() {
        return area;
    }

    /** The drift terms of the gauges in use. */
    double[][] atGauges() {
        return Arrays.stream(gauges).map(Observations::driftTerms).toArray(double[][]::new);
    }

    /** A row of descriptors for each row of a layer, with NaN where one is missing. */
    double[][] read(Layer layer, Basins basins) {
        double[][] given = columns.read(layer);
        columns.requireSameCoordinates(ranges, layer, given);
        return withArea(given, basins);
    }

    /** Lengthens each row by its area, if that is a term. */
    private double[][] withArea(double[][] given, Basins basins) {
        for (int row = 0; area && row < given.length; row++) {
            given[row] = Arrays.copyOf(given[row], size());
            given[row][size() - 1] = basins.area(row) / NetworkBasins.M2_PER_KM2;
        }
        return given;
    }

    /** Whether a descriptor lies outside the gauges' range. The area has its own, wider rule. */
    boolean extrapolates(double[] descriptors) {
        return ranges.excludes(Arrays.copyOf(descriptors, columns.names().size()));
    }

    void report(TopKriging kriging, Json report) {
        if (!isEmpty()) {
            List<String> names = new ArrayList<>(columns.names());
            if (area) {
                names.add(NetworkBasins.AREA);
            }
            report.put("drift", new Json().put("descriptors", names).put("coefficients", kriging.slopes()));
        }
    }
}
