package org.ungauged.rainfall;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;
import org.ungauged.rainfall.Hazard.Place;

/**
 * The error of ln depth from not knowing how much of the pattern of the commonest duration another one has: all of it, or
 * less the shorter it is. A few stations cannot show that anywhere, and more cannot where the climate is beyond theirs.
 */
final class UnknownPattern {
    // Rain this many times shorter than another, as an hour is than a day, may have none of its pattern.
    private static final double UNRELATED = 24;

    private final ToDoubleFunction<Place> own;
    private final ToDoubleFunction<Place> commonest;
    private final double ownMean;
    private final DoubleSummaryStatistics ofSupport;
    private final DoubleSummaryStatistics ofAll;
    private final double least;
    private final boolean thin;

    /**
     * From a place's mapped departure from the region, at this duration and at the commonest.
     *
     * @param ratio the commonest duration over this one
     */
    UnknownPattern(
            Support support,
            Place[] stations,
            ToDoubleFunction<Place> own,
            ToDoubleFunction<Place> commonest,
            double ratio) {
        this.own = own;
        this.commonest = commonest;
        Place[] held = Arrays.stream(support.stations())
                .mapToObj(station -> stations[station])
                .toArray(Place[]::new);
        ownMean = Arrays.stream(held).mapToDouble(own).summaryStatistics().getAverage();
        ofSupport = Arrays.stream(held).mapToDouble(commonest).summaryStatistics();
        ofAll = Arrays.stream(stations).mapToDouble(commonest).summaryStatistics();
        least = Math.max(0, Math.min(1, 1 - Math.log(ratio) / Math.log(UNRELATED)));
        thin = support.isThin();
    }

    /** The larger miss under those two shares, counted from where the duration's stations stand. */
    double at(Place place) {
        double departure = commonest.applyAsDouble(place);
        double used = own.applyAsDouble(place) - ownMean;
        double all = departure - ofSupport.getAverage();
        double miss = Math.max(Math.abs(all - used), Math.abs(least * all - used));
        return thin ? miss : Math.min(miss, beyond(departure));
    }

    /** How far the other stations reach beyond the climate of this duration's, in ln depth. */
    double reach() {
        return Math.max(beyond(ofAll.getMin()), beyond(ofAll.getMax()));
    }

    private double beyond(double departure) {
        return Math.abs(held(departure, ofAll) - held(departure, ofSupport));
    }

    private static double held(double value, DoubleSummaryStatistics range) {
        return Math.max(range.getMin(), Math.min(range.getMax(), value));
    }
}
