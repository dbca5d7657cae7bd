package org.ungauged.rainfall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ungauged.kriging.PointSurface;
import org.ungauged.regional.Each;
import org.ungauged.stats.Estimate;

/**
 * Downscaled extremes between the stations. Parameters are interpolated, on scales where every value is valid, so depth
 * cannot fall as the return period grows. It is safe to share between threads.
 *
 * @param fields in the order of the parameters; the exponential has none for the shape
 */
public record DownscaledSurface(List<Field> fields) {
    private static final double LEAST_VARIANCE = 1e-8;

    /** What is interpolated. */
    public enum Parameter {
        /** ln of the mean annual maximum. */
        MEAN,
        /** ln λ. */
        STORMS,
        /** ln(1 + 2k). */
        SHAPE;

        public static List<Parameter> of(WetDays.Law law) {
            return law == WetDays.Law.PARETO ? List.of(values()) : List.of(MEAN, STORMS);
        }

        double at(DailyExtremes extremes) {
            return switch (this) {
                case MEAN -> Downscaling.lnMean(extremes);
                case STORMS -> Math.log(extremes.lambda());
                case SHAPE -> Math.log1p(2 * extremes.k());
            };
        }

        /** The sampling variances are pooled: a station's own is noisy, and would weigh those with low values more. */
        public Field.Sample sample(Downscaling downscaling, List<WetDays> stations, Points places) {
            double yearly = stations.stream()
                    .mapToDouble(station -> station.years() * downscaling.variance(station, this::at))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
            return new Field.Sample(
                    places,
                    Each.number(stations, station -> at(downscaling.extremes(station))),
                    Each.number(stations, station -> Math.max(LEAST_VARIANCE, yearly / station.years())),
                    new double[0]);
        }
    }

    /**
     * The extremes of one place.
     *
     * @param shifted the same with each parameter in turn one standard deviation higher
     */
    public record Place(DailyExtremes extremes, List<DailyExtremes> shifted) {
        /** In mm, with a further variance of its logarithm. */
        public Estimate depth(double returnPeriod, double sharedVariance) {
            double ln = Math.log(extremes.depth(returnPeriod));
            double variance = sharedVariance;
            for (DailyExtremes other : shifted) {
                double change = Math.log(other.depth(returnPeriod)) - ln;
                variance += change * change;
            }
            return Estimate.logNormal(ln, variance);
        }
    }

    public boolean needsAltitude() {
        return fields.stream().anyMatch(field -> field.model().method() == Field.Method.ELEVATION_DRIFT);
    }

    public Place[] at(Points points) {
        List<PointSurface.Values> found =
                fields.stream().map(field -> field.at(points, new double[0])).toList();
        double[] shared = Each.number(fields, Field::sharedVariance);
        var places = new Place[points.size()];
        Arrays.setAll(places, point -> {
            double[] values = new double[Parameter.values().length];
            for (int j = 0; j < shared.length; j++) {
                values[j] = found.get(j).means()[point];
            }
            List<DailyExtremes> shifted = new ArrayList<>();
            for (int j = 0; j < shared.length; j++) {
                double[] moved = values.clone();
                moved[j] += Math.sqrt(found.get(j).variances()[point] + shared[j]);
                shifted.add(extremes(moved));
            }
            return new Place(extremes(values), shifted);
        });
        return places;
    }

    private static DailyExtremes extremes(double[] values) {
        return new DailyExtremes(Math.exp(values[1]), 1, Math.expm1(values[2]) / 2).withMean(Math.exp(values[0]));
    }
}
