package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flow.DailyFlows;
import org.ungauged.flow.Trait;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;

/** A descriptor of FlowCurveTransfer, with the columns that hold it in gauges and targets alike. */
record TraitColumns(String name, Trait form, List<String> columns) {
    static final String AREA = "area_km2";
    /** The centroid in metres, which {@link TransferPositions} reads. */
    static final TraitColumns POSITION = new TraitColumns("position", Trait.POINT, List.of());

    static final String HYPSOMETRY = "hypsometry";
    static final String RAIN_REGIME = "rain_regime";

    private static final List<String> BEARINGS = List.of("aspect_deg", "orientation_deg");
    private static final List<String> ELEVATIONS = List.of(
            "h_min", "h_p2_5", "h_p5", "h_p10", "h_p25", "h_p50", "h_p75", "h_p90", "h_p95", "h_p97_5", "h_max");
    private static final int FEWEST_ELEVATIONS = 3;

    TraitColumns {
        boolean fits =
                switch (form) {
                    case NUMBER -> columns.size() == 1;
                    case PROFILE -> !columns.isEmpty();
                    case REGIME -> columns.size() == DailyFlows.MONTHS;
                    case POINT -> columns.size() <= 1;
                };
        if (!fits) {
            throw Json.damaged("its descriptor " + name + " has the wrong columns");
        }
    }

    /** The descriptor of this name. A column of the gauges goes before the names that stand for several. */
    static TraitColumns named(String name, Layer gauges) {
        String key = name.toLowerCase(Locale.ROOT);
        boolean column = gauges.has(name);
        if (!column && key.equals(POSITION.name())) {
            return POSITION;
        } else if (!column && key.equals(HYPSOMETRY)) {
            List<String> present = ELEVATIONS.stream().filter(gauges::has).toList();
            return new TraitColumns(key, Trait.PROFILE, present.size() < FEWEST_ELEVATIONS ? ELEVATIONS : present);
        } else if (!column && key.equals(RAIN_REGIME)) {
            return new TraitColumns(
                    key,
                    Trait.REGIME,
                    IntStream.rangeClosed(1, DailyFlows.MONTHS)
                            .mapToObj(month -> "month_" + month)
                            .toList());
        }
        return new TraitColumns(name, BEARINGS.contains(key) ? Trait.POINT : Trait.NUMBER, List.of(name));
    }

    boolean isPosition() {
        return columns.isEmpty();
    }

    boolean isArea() {
        return name().equalsIgnoreCase(AREA);
    }

    boolean isIn(Layer layer) {
        return columns.stream().allMatch(layer::hasValues);
    }

    /** Refuses targets that lack a column which the fit has chosen. */
    void requireIn(Layer targets) {
        for (String column : columns) {
            if (!targets.has(column)) {
                throw InputException.noColumn(
                        "targets",
                        "%s, which the chosen method uses; add it, map it with"
                                + " columns=targets.%s=NAME, or fit with descriptors that the targets have",
                        column,
                        column);
            }
        }
    }

    /** The values of each row, of which some are NaN where it lacks this descriptor. */
    double[][] read(Layer layer) {

        var plain = new Descriptors(columns, isArea() ? Form.LOG : Form.LINEAR);
        double[][] byColumn = columns.stream()
                .map(column -> layer.has(column) && !layer.hasValues(column)
                        ? Vectors.filled(layer.size(), Double.NaN)
                        : plain.column(layer, column))
                .toArray(double[][]::new);
        double[][] rows = new double[layer.size()][];
        Arrays.setAll(rows, row -> values(Vectors.column(byColumn, row)));
        return rows;
    }

    private double[] values(double[] cells) {
        return switch (form) {
            // Areas span orders of magnitude, so plain differences would tell only the largest apart.
            case NUMBER -> isArea() ? Vectors.log(cells) : cells;
            case PROFILE -> cells;
            case REGIME ->
                Arrays.stream(cells).anyMatch(cell -> cell < 0)
                        ? Vectors.filled(cells.length, Double.NaN)
                        : overMean(cells);
            case POINT -> new double[] {Math.sin(Math.toRadians(cells[0])), Math.cos(Math.toRadians(cells[0]))};
        };
    }

    static double[] overMean(double[] values) {
        double mean = Vectors.mean(values);
        return Arrays.stream(values).map(value -> value / mean).toArray();
    }
}
