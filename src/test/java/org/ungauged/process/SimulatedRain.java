package org.ungauged.process;

import java.util.Collections;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.Tables;
import org.ungauged.gis.Crss;
import org.ungauged.gis.Grid;
import org.ungauged.gis.RasterOutput;

/** Stations with Gumbel maxima in a square of 100 km. Mean and L-CV depend on u, which runs from 0 to 1 eastwards. */
final class SimulatedRain {
    static final String CRS = "EPSG:32632";
    static final String SQUARE = "400000,5000000,500000,5100000," + CRS;

    private SimulatedRain() {}

    /** A row for each station and year, with x, y and a column for each duration. */
    static SimpleFeatureCollection stations(
            int count, int years, double[] hours, DoubleBinaryOperator meanByUAndHours, DoubleUnaryOperator lcvByU) {
        var random = new Random(5);
        var text = new StringBuilder("id,x,y,year");
        for (double duration : hours) {
            text.append(',').append(duration).append('h');
        }
        for (int station = 0; station < count; station++) {
            double u = (station + 0.5) / count;
            String site = "\ns" + station + "," + (4e5 + 1e5 * u) + "," + (5e6 + random.nextInt(100_000)) + ",";
            for (int year = 0; year < years; year++) {
                double growth = Math.max(0.05, growth(lcvByU.applyAsDouble(u), random.nextDouble()));
                text.append(site).append(1900 + year);
                for (double duration : hours) {
                    text.append(',').append(growth * meanByUAndHours.applyAsDouble(u, duration));
                }
            }
        }
        return Tables.csv(text.toString());
    }

    /** Gumbel's quantile of a probability, for a mean of 1. */
    static double growth(double lcv, double probability) {
        return 1 + lcv / Math.log(2) * (-Math.log(-Math.log(probability)) - 0.5772156649);
    }

    /** RainfallHazard on the ten columns of the square. */
    static Run map(SimpleFeatureCollection stations) {
        return Run.of("RainfallHazard")
                .with("stations", stations)
                .with("crs", CRS)
                .with("distribution", "GUMBEL")
                .with("envelope", SQUARE)
                .with("cellSize", 10_000.0);
    }

    static double u(int cell) {
        return (cell % 10 + 0.5) / 10;
    }

    /** A raster of those cells, with a value by u and band. */
    static GridCoverage2D raster(int bands, DoubleBinaryOperator value) {
        var grid = new Grid("grid", 10, 10, new Envelope(4e5, 5e5, 5e6, 5.1e6), Crss.parse(CRS));
        var raster =
                new RasterOutput("grid", grid, Collections.nCopies(bands, "mm").toArray(String[]::new));
        for (int i = 0; i < 100 * bands; i++) {
            int band = i / 100;
            raster.set(band, i % 100, value.applyAsDouble(u(i), band));
        }
        return raster.build();
    }
}
