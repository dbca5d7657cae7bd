package org.ungauged.study.rain;

import java.util.Arrays;
import java.util.List;
import org.ungauged.gis.Grid;
import org.ungauged.gis.RasterOutput;
import org.ungauged.gis.Table;
import org.ungauged.rainfall.DepthCurve;
import org.ungauged.rainfall.DesignDepth;
import org.ungauged.rainfall.Hazard;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.LMoments;
import org.ungauged.study.GaugeRows;

/** Design rainfall as rasters, with a band for each duration and return period. */
public final class DepthMap {
    /** What the rasters hold. */
    public enum Quantity {
        DEPTH,
        INTENSITY
    }

    private record Band(double durationH, double period, double growthFactor) {}

    private final DesignRain rain;
    private final DesignDepth[] designs;
    private final boolean depths;
    private final double z;
    private final IntervalRasters rasters;
    private final RasterOutput parameters;

    /** The bands are in the order given, and the periods change fastest. Without a duration, the usual one is mapped. */
    public DepthMap(
            DesignRain rain, List<Double> durations, List<Double> periods, Quantity quantity, MapExtent extent) {
        this.rain = rain;
        designs = rain.designs(durations.isEmpty() ? List.of(rain.usualHours()) : durations, periods)
                .toArray(DesignDepth[]::new);
        depths = quantity == Quantity.DEPTH;
        z = Estimate.variate(rain.confidence());
        Grid grid =
                extent.grid(rain.ground().cells(), rain.stations(), rain.reach().frame());
        RainfallCells cells = rain.cells(grid);
        String unit = depths ? "_mm" : "_mm_h";
        rasters = IntervalRasters.of(
                "result",
                grid,
                List.of(depths ? "depth" : "intensity", "lower", "upper"),
                Arrays.stream(designs)
                        .map(band -> designs.length == 1 ? unit : unit + suffix(band))
                        .toList(),
                designs.length == 1 ? "cellSize" : "cellSize, times the durations and return periods");
        parameters = new RasterOutput("parameters", grid, "a", "n", "theta", "lcv", "lca");
        cells.forEach(cell -> true, rain.model().hazard()::at, this::set, rain.progress());
        // A tile of a web map may well be empty.
        cells.check(extent.isTile(), rain.notices());
    }

    private static String suffix(DesignDepth band) {
        return "_" + Numbers.brief(band.law().hours()) + "h_" + Numbers.brief(band.period()) + "y";
    }

    private void set(Hazard.Place place, int cell) {
        for (int band = 0; band < designs.length; band++) {
            DesignDepth.Depth found = designs[band].at(place);
            double value = found.mm() * (depths ? 1 : 1 / designs[band].law().hours());
            double margin = found.margin(z);
            rasters.set(band, cell, value, value / margin, value * margin);
        }
        DepthCurve curve = place.curve();
        LMoments growth = place.growth();
        parameters.set(0, cell, curve.a());
        parameters.set(1, cell, curve.n());
        parameters.set(2, cell, curve.theta());
        parameters.set(3, cell, growth.lcv());
        parameters.set(4, cell, growth.lca());
    }

    public IntervalRasters rasters() {
        return rasters;
    }

    public RasterOutput parameters() {
        return parameters;
    }

    /** That of the first band. */
    public Table validation() {
        GaugeRows rows = rain.model().rows();
        double[] leftOut = rows.byRow(Each.number(rows.rows().length, designs[0]::without));
        return rain.validationOutput(designs[0].law())
                .number("loo_depth", row -> leftOut[row])
                .build(rows.flags());
    }

    public Json report() {
        List<Band> bands = Arrays.stream(designs)
                .map(band ->
                        new Band(band.law().hours(), band.period(), band.law().regionalGrowth(band.period())))
                .toList();
        return rain.report(designs[0].law())
                .putAll(Records.json(bands.get(0)).without("period"))
                .put("bands", bands);
    }
}
