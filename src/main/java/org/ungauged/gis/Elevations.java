package org.ungauged.gis;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.terrain.D8Codes;

/** Turns the values of the input {@code dem} into metres, and looks for those that are no elevations. */
final class Elevations {
    private static final double LOWEST_LAND_M = -500;
    private static final double HIGHEST_LAND_M = 8860;
    private static final double HIGH_LAND_M = 7000;

    private Elevations() {}

    /** Values that no land has are taken as missing, as undeclared nodata is. */
    static RasterInput read(RasterInput dem, GridCoverage2D coverage, @Nullable ElevationUnit stated, Notices notices) {
        float[] values = dem.values();
        if (D8Codes.areDirections(dem.grid().width(), values)) {
            throw InputException.that(
                    "dem",
                    "holds D8 flow directions, not elevations; give elevations. Catchments, RiverNetwork, FloodMap and"
                            + " SiteReport take directions as the input flowDirection");
        }
        double unitM = stated == null ? unitM(coverage, dem.grid(), notices) : stated.metres();
        if (unitM != 1) {
            for (int cell = 0; cell < values.length; cell++) {
                values[cell] = (float) (values[cell] * unitM);
            }
        }
        discardImpossible(dem, notices);
        return dem;
    }

    private static double unitM(GridCoverage2D coverage, Grid grid, Notices notices) {
        boolean mapInFeet = grid.crs() instanceof ProjectedCRS crs
                && crs.getCoordinateSystem().getAxis(0).getUnit().toString().matches("(?i).*(ft|foot|0\\.3048).*");
        Set<?> labels = coverage.getProperty(RasterInput.UNITS) instanceof Set<?> given
                ? given
                : ElevationUnit.metresIn(
                                String.valueOf(coverage.getSampleDimension(0).getUnits()))
                        .stream()
                        .collect(Collectors.toSet());
        if (labels.size() > 1) {
            throw InputException.that(
                    "dem",
                    "is labelled with two units, such as both feet and metres; set elevationUnit to FEET or METRES");
        }
        if (!labels.isEmpty() && labels.iterator().next() instanceof Double unitM && unitM != 1) {
            boolean feet = unitM == ElevationUnit.FEET.metres();
            // Tools keep the label when they scale the values, which is likeliest where the map is in metres.
            notices.add(
                    mapInFeet && feet ? Concern.UNIT_CONVERTED : Concern.DOUBTFUL_UNIT,
                    "dem",
                    "The dem is labelled as in %s, so its elevations were converted to metres. If they are metres"
                            + " already, set elevationUnit to METRES.",
                    feet ? "feet" : "units of " + unitM + " m");
            return unitM;
        }
        if (mapInFeet && labels.isEmpty()) {
            notices.add(
                    Concern.DOUBTFUL_UNIT,
                    "dem",
                    "The CRS of the dem is in feet, but its elevations are taken as metres; set elevationUnit to FEET or"
                            + " METRES to say which they are.");
        }
        return 1;
    }

    private static void discardImpossible(RasterInput dem, Notices notices) {
        int discarded = dem.discard(value -> value < LOWEST_LAND_M || value > HIGHEST_LAND_M);
        if (discarded > 0) {
            float[] kept = dem.values();
            // A code for nodata stands far from the land, whereas mountains in feet rise right up to the limit.
            boolean reaches = IntStream.range(0, kept.length).anyMatch(cell -> kept[cell] > HIGH_LAND_M);
            notices.add(
                    reaches ? Concern.DOUBTFUL_UNIT : Concern.MISSING_CODE,
                    "dem",
                    "Cells of the dem below -500 or above 8860 m are taken as nodata: %d. If it is in feet, set"
                            + " elevationUnit to FEET.",
                    discarded);
        }
    }
}
