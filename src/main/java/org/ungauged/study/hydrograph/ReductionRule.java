package org.ungauged.study.hydrograph;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ungauged.flood.CurveGuess;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Plausibility;
import org.ungauged.regional.Each;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;

/**
 * The formulas that need no gauge.
 *
 * @param preset that of north-west Italy, or else the one from the time of concentration
 */
record ReductionRule(boolean preset) implements ReductionSource {
    private static final List<String> PRESET = List.of("width_kurt", "ldp_km", "ldp_slope_pct", "h_mean", "idf_n");
    private static final List<String> GIANDOTTI = List.of("area_km2", "ldp_km", "h_mean", "h_min", "idf_n");
    private static final List<String> GIVEN_TIME = List.of("tc_h", "idf_n");
    private static final String POSITIVE = "give a value above 0, or leave it empty";

    @Override
    public List<String> columns(Layer basins) {
        return preset ? PRESET : basins.has("tc_h") ? GIVEN_TIME : GIANDOTTI;
    }

    @Override
    public List<CurveGuess> estimate(Layer basins, int[] wanted, Flags flags) {
        List<String> lacking =
                columns(basins).stream().filter(name -> !basins.hasValues(name)).toList();
        if (!lacking.isEmpty()) {
            throw InputException.that(
                    basins.name(),
                    "lacks values in %s, which %s. Catchments and RiverNetwork give the descriptors, and"
                            + " RainfallAtSite gives idf_n",
                    String.join(", ", lacking),
                    preset
                            ? "method NW_ITALY needs"
                            : "method CONCENTRATION needs; a column tc_h replaces all but idf_n, and with three gauges"
                                    + " that have series a regression needs none of them");
        }
        String caution = preset
                ? "The preset was fitted to 87 basins of north-west Italy, and is not known to hold elsewhere."
                : "The curves follow from the time of concentration ("
                        + (basins.has("tc_h") ? "column tc_h" : "by Giandotti's formula")
                        + ") and idf_n alone. They have no interval, and can be far from those that gauges show.";
        basins.notices().add(Concern.UNTESTED_METHOD, "method", "%s", caution);
        return IntStream.range(0, basins.size())
                .mapToObj(preset ? italian(basins) : concentration(basins))
                .map(guess -> guess.exists() ? guess : CurveGuess.NONE)
                .toList();
    }

    private IntFunction<CurveGuess> italian(Layer basins) {
        double[] kurtosis = basins.measurements("width_kurt");
        for (int row = 0; row < kurtosis.length; row++) {
            if (kurtosis[row] < 1 - 1e-9) {
                throw basins.error(
                        row, "width_kurt is %s; give the kurtosis without taking 3 off", Numbers.brief(kurtosis[row]));
            }
        }
        double[] length = basins.positives("ldp_km", POSITIVE);
        double[] slope = basins.positives("ldp_slope_pct", POSITIVE);
        double[] height = basins.positives("h_mean", POSITIVE);
        int[] doubted = Each.where(length.length, row -> {
            double fallM = 10 * slope[row] * length[row];
            return fallM < height[row] / 10 || fallM > Plausibility.HIGHEST_LAND_M;
        });
        basins.warn(
                Concern.DOUBTFUL_UNIT,
                doubted,
                "For these %s, ldp_km and ldp_slope_pct give a fall that does not suit h_mean; check that they are in km and per cent: %s.",
                basins.name());
        double[] n = exponents(basins);
        return row -> CurveGuess.northWestItaly(kurtosis[row], length[row], slope[row], height[row], n[row]);
    }

    private static IntFunction<CurveGuess> concentration(Layer basins) {
        double[] hours = basins.has("tc_h") ? basins.positives("tc_h", POSITIVE) : giandotti(basins);
        double[] n = exponents(basins);
        return row -> CurveGuess.ofConcentration(hours[row], n[row]);
    }

    private static double[] giandotti(Layer basins) {
        double[] area = basins.positives("area_km2", POSITIVE);
        double[] length = basins.positives("ldp_km", POSITIVE);
        double[] mean = basins.measurements("h_mean");
        double[] lowest = basins.measurements("h_min");
        return Each.number(
                area.length, row -> CurveGuess.giandottiHours(area[row], length[row], mean[row] - lowest[row]));
    }

    private static double[] exponents(Layer basins) {
        double[] n = basins.positives("idf_n", POSITIVE);
        for (int row = 0; row < n.length; row++) {
            if (n[row] >= 1) {
                throw basins.error(row, "idf_n is %s; give the exponent of depth, below 1", Numbers.brief(n[row]));
            }
        }
        return n;
    }

    @Override
    public List<CurveGuess> leftOut(Layer gauges) {
        return estimate(gauges, new int[0], new Flags(gauges.size()));
    }

    @Override
    public String refitted() {
        return "nothing, as the formula uses no gauge";
    }
}
