package org.ungauged.study.rain;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Grid;
import org.ungauged.gis.Layer;
import org.ungauged.gis.MetricFrame;
import org.ungauged.gis.RasterOutput;
import org.ungauged.rainfall.DepthCurve;
import org.ungauged.rainfall.DesignDepth;
import org.ungauged.rainfall.Hazard;
import org.ungauged.run.InputException;
import org.ungauged.run.Limits;
import org.ungauged.run.Memory;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Estimate;
import org.ungauged.stats.LMoments;
import org.ungauged.study.Legacy;

/** The rasters of RainfallHazard, with a band for each duration and return period. */
public final class RainfallMaps {
    private static final String[] PARAMETERS = {"a", "n", "theta", "lcv", "lca"};

    /** The inputs that say which cells to map. */
    public record Frame(
            @Nullable Grid envelope,
            @Nullable Double cellSize,
            @Nullable Integer width,
            @Nullable Integer height) {
        public Frame {
            if ((width == null) != (height == null)) {
                throw InputException.that(width == null ? "width" : "height", "is missing; give both width and height");
            }
            if (width != null && cellSize != null) {
                throw InputException.of("cellSize", "width and height fix the cells already; leave it out");
            }
        }

        /** By default the cells of a raster input, or else some around the stations. */
        public Grid grid(Legacy call, @Nullable Grid given, Layer stations, MetricFrame frame) {
            Grid extent;
            if (envelope != null) {
                extent = envelope;
            } else {
                extent = given == null ? Grid.around(stations) : given;
            }
            if (width != null && height != null) {
                Limits.CELLS.check("width", (double) width * height);
                return new Grid(extent.input(), width, height, extent.extent(), extent.crs());
            }
            return envelope == null && given != null && cellSize == null ? given : extent.withCells(cellSize, frame);
        }
    }

    private final DesignDepth[] designs;
    private final double[] scales;
    private final double z;
    private final RasterOutput depth;
    private final RasterOutput lower;
    private final RasterOutput upper;
    private final RasterOutput parameters;

    public RainfallMaps(Grid grid, List<DesignDepth> bands, Quantity quantity, double confidence) {
        designs = bands.toArray(DesignDepth[]::new);
        boolean depths = quantity == Quantity.DEPTH;
        scales = bands.stream()
                .mapToDouble(design -> depths ? 1 : 1 / design.law().hours())
                .toArray();
        z = Estimate.variate(confidence);
        double cells = (double) grid.width() * grid.height();
        String input = designs.length == 1 ? "cellSize" : "cellSize, times the durations and return periods";
        Limits.CELLS.check(input, cells * designs.length);
        Memory.take(input, cells * Float.BYTES * (3 * designs.length + PARAMETERS.length));
        String unit = depths ? "_mm" : "_mm_h";
        depth = new RasterOutput("result", grid, names((depths ? "depth" : "intensity") + unit, bands));
        lower = new RasterOutput("lower", grid, names("lower" + unit, bands));
        upper = new RasterOutput("upper", grid, names("upper" + unit, bands));
        parameters = new RasterOutput("parameters", grid, PARAMETERS);
    }

    private static String[] names(String stem, List<DesignDepth> bands) {
        return bands.stream()
                .map(band -> bands.size() == 1
                        ? stem
                        : stem + "_" + Numbers.brief(band.law().hours()) + "h_" + Numbers.brief(band.period()) + "y")
                .toArray(String[]::new);
    }

    public void set(int cell, Hazard.Place place) {
        for (int band = 0; band < designs.length; band++) {
            DesignDepth.Depth found = designs[band].at(place);
            double value = found.mm() * scales[band];
            double margin = found.margin(z);
            depth.set(band, cell, value);
            lower.set(band, cell, value / margin);
            upper.set(band, cell, value * margin);
        }
        DepthCurve curve = place.curve();
        LMoments growth = place.growth();
        parameters.set(0, cell, curve.a());
        parameters.set(1, cell, curve.n());
        parameters.set(2, cell, curve.theta());
        parameters.set(3, cell, growth.lcv());
        parameters.set(4, cell, growth.lca());
    }

    public Map<String, Object> build() {
        return Map.of(
                "result", depth,
                "lower", lower,
                "upper", upper,
                "parameters", parameters);
    }
}
