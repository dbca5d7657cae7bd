package org.ungauged.gis;

import java.util.List;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.ungauged.run.Concern;
import org.ungauged.run.InputException;

/** Checks that the layers of a run lie in one region. Swapped axes and wrong CRSs show in no other way. */
public final class Overlap {
    private static final double KM_PER_DEGREE = 111.32;
    // A site a little outside the gauges is an everyday target.
    private static final double NEAR_KM = 50;

    private Overlap() {}

    /** Warns of a layer that lies far from the first, and refuses one that would meet it with its axes swapped. */
    public static void check(List<Layer> layers) {
        List<Layer> located = layers.stream().filter(Layer::isLocated).toList();
        located.stream()
                .skip(1)
                .filter(layer -> layer.sharesSpaceWith(located.get(0)))
                .forEach(layer -> compare(located.get(0), layer));
    }

    private static void compare(Layer first, Layer other) {
        boolean alike = first.crs() == null || Crss.isSame(first.crs(), other.crs());
        if (alike && first.extent().intersects(other.extent())) {
            return;
        }
        Envelope here = kilometres(first, first.extent());
        Envelope there = kilometres(other, other.extent());

        if (meets(here, there) || (first.crs() != null && meets(here, beside(there, here)))) {
            return;
        }
        if (meets(here, kilometres(other, swapped(other.extent())))
                || meets(there, kilometres(first, swapped(first.extent())))) {
            throw new InputException(
                    "Inputs %s and %s do not overlap, but would if the axes of one were swapped; give both with east"
                            + " or longitude first",
                    first.name(), other.name());
        }
        first.notices()
                .add(
                        Concern.DOUBTFUL_CRS,
                        other.name(),
                        "The inputs %s and %s do not overlap, but lie far apart; check their CRSs and the order of"
                                + " their axes.",
                        first.name(),
                        other.name());
    }

    /** Whether two boxes are no further apart than twice the larger one is long. */
    private static boolean meets(@Nullable Envelope one, @Nullable Envelope other) {
        return one != null
                && other != null
                && one.distance(other) <= Math.max(NEAR_KM, 2 * Math.max(one.maxExtent(), other.maxExtent()));
    }

    /** The box, moved by whole turns round the Earth to where it is nearest to another. */
    private static @Nullable Envelope beside(@Nullable Envelope box, @Nullable Envelope other) {
        if (box == null || other == null) {
            return null;
        }
        double turn = Longitudes.TURN * KM_PER_DEGREE;
        var moved = new Envelope(box);
        moved.translate(turn * Math.rint((other.centre().x - box.centre().x) / turn), 0);
        return moved;
    }

    /** The refusal of a layer that is labelled as degrees, but has this extent. */
    static InputException notDegrees(String input, Envelope extent) {
        return InputException.that(
                input,
                "is labelled as longitude and latitude, but its coordinates are not degrees; %sgive its true CRS in the input crs",
                Crss.couldBeDegrees(swapped(extent)) ? "if latitude comes first, swap the axes, and else " : "");
    }

    private static Envelope swapped(Envelope extent) {
        return new Envelope(extent.getMinY(), extent.getMaxY(), extent.getMinX(), extent.getMaxX());
    }

    /** Roughly, in a plane that all layers with a CRS share. Null for a place that the CRS does not cover. */
    private static @Nullable Envelope kilometres(Layer layer, Envelope extent) {
        double[] corners = {
            extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMinY(),
            extent.getMinX(), extent.getMaxY(), extent.getMaxX(), extent.getMaxY()
        };
        try {
            if (layer.crs() instanceof ProjectedCRS crs) {
                Crss.apply(Crss.roughlyToDegrees(layer.name(), crs), corners);
                for (int i = 2; i < corners.length; i += 2) {
                    corners[i] = Longitudes.near(corners[i], corners[0]);
                }
            }
        } catch (InputException outside) {
            // The process that uses these coordinates names the row.
            return null;
        }
        double scale = layer.crs() == null ? 1e-3 : KM_PER_DEGREE;
        var box = new Envelope();
        for (int i = 0; i < corners.length; i += 2) {
            box.expandToInclude(corners[i] * scale, corners[i + 1] * scale);
        }
        return box;
    }
}
