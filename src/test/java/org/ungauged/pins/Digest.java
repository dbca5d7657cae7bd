package org.ungauged.pins;

import java.util.Collection;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * A short stand-in for some values under one or more keys, written {@code hash} or {@code hash:sum}.
 *
 * <p>The hash is of all that must be exact: texts, counts, and where values are missing. The sum is of the numbers'
 * logarithms, each with the weight of its position, divided by the root of their count. It moves by about d when all
 * numbers change by the share d, and by d/√n when one of n does, whatever their sizes. Nothing is rounded before it is
 * summed, so other last digits cannot tip it over. Only its fraction is kept.
 */
final class Digest {
    private static final int RADIX = 36;
    private static final int HASHES = RADIX * RADIX * RADIX * RADIX;
    private static final double STEPS = 1e9;
    // Below this size a change counts absolutely, since what should be zero is often the rest of a subtraction.
    private static final double SMALL = 1e-3;
    // A share of a northing would be too coarse, so coordinates count by the kilometre.
    private static final double KILOMETRE = 1000;
    private static final Pattern UNROUNDED = Pattern.compile("-?\\d+\\.\\d{7,}(?:[eE]-?\\d+)?");

    private final Map<String, Values> keys = new TreeMap<>();

    Values of(String key) {
        return keys.computeIfAbsent(key, Values::new);
    }

    Set<String> keys() {
        return keys.keySet();
    }

    /** Of these keys alone, so that keys added since do not count. */
    String text(Collection<String> chosen) {
        long hash = 0;
        double sum = 0;
        int summed = 0;
        for (String key : chosen) {
            Values values = keys.getOrDefault(key, new Values("missing"));
            hash = mix(hash, values.hash);
            if (values.count > 0) {
                sum += values.sum / Math.sqrt(values.count);
                summed++;
            }
        }
        if (summed == 0) {
            return brief(hash);
        }
        double mean = sum / Math.sqrt(summed);
        return brief(hash) + ":" + Long.toString(Math.round((mean - Math.floor(mean)) * STEPS), RADIX);
    }

    /** About the share by which the numbers differ, up to 0.5; infinite if anything else does. */
    static double distance(String one, String other) {
        String[] first = one.split(":");
        String[] second = other.split(":");
        if (!first[0].equals(second[0]) || first.length != second.length) {
            return Double.POSITIVE_INFINITY;
        }
        if (first.length == 1) {
            return 0;
        }
        double apart = Math.abs(Long.parseLong(first[1], RADIX) - Long.parseLong(second[1], RADIX)) / STEPS;
        return Math.min(apart, 1 - apart);
    }

    static String brief(long hash) {
        return Integer.toString(Math.floorMod(mix(hash, 1), HASHES), RADIX);
    }

    private static long mix(long hash, long next) {
        long mixed = (hash + next + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 31);
    }

    /** The values under one key, in their order. */
    static final class Values {
        // The Java specification fixes this generator's sequence and the hash code of a string.
        private final Random weights;
        private long hash;
        private double sum;
        private int count;

        private Values(String key) {
            hash = key.hashCode();
            weights = new Random(mix(hash, 0));
        }

        Values add(Object value) {
            if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
                double size = Math.log1p(Math.abs(number.doubleValue()) / SMALL);
                term(Math.copySign(size, number.doubleValue()));
            } else if (value instanceof Geometry geometry) {
                add(geometry.getGeometryType() + geometry.getNumGeometries());
                add(geometry.getLength()).add(geometry.getArea());
                for (Coordinate vertex : geometry.getCoordinates()) {
                    term(vertex.x / KILOMETRE);
                    term(vertex.y / KILOMETRE);
                }
            } else if (value == null) {
                hash = mix(hash, -2);
            } else {
                var numbers = UNROUNDED.matcher(value.toString());
                numbers.results().forEach(number -> add(Double.valueOf(number.group())));
                hash = mix(hash, numbers.replaceAll("#").hashCode());
            }
            return this;
        }

        private void term(double term) {
            hash = mix(hash, -3);
            sum += (weights.nextBoolean() ? term : -term) * (0.5 + weights.nextDouble());
            count++;
        }
    }
}
