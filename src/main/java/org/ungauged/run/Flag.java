package org.ungauged.run;

import static org.ungauged.run.Flag.Weight.COMMON;
import static org.ungauged.run.Flag.Weight.DOUBT;
import static org.ungauged.run.Flag.Weight.REMARK;

import java.util.Optional;

/** The words of the column {@code flags}. Each is also the code of the notice that repeats it in the report. */
public enum Flag implements Code {
    ADJUSTED(
            DOUBT,
            "Negative kriging weights bent the curve, so it was changed by over 1 % to keep it from rising"
                    + " or from nearing zero."),
    AMBIGUOUS_REACH(DOUBT, "The point may lie on another river than the one that was taken."),
    AREA_FALLS(DOUBT, "Catchment areas shrink downstream here, so an area or a position is wrong."),
    AREA_MISMATCH(
            DOUBT,
            "The stated area is over 10 % from that of the polygon, the DEM, the reach or the gauges on the river."),
    BELOW_THRESHOLD(DOUBT, "A historical flood is below the threshold of its period, so its value was not used."),
    BELOW_ZERO(
            DOUBT,
            "An estimate fell below zero, though no gauge does; a quantile or a growth factor is then given as 0."),
    BEYOND_RANGE(
            DOUBT, "The storm is deeper than the rain of 100,000 years, so its unit or its duration may be wrong."),
    BEYOND_RECORD(COMMON, "The duration lies beyond the records, so the curve is held level there."),
    BOUNDED(COMMON, "The shape k is above 0, so depths have an upper bound and the rare ones are likely too low."),
    BRANCH(COMMON, "The reach leaves a river whose main course goes another way, as a braid or a canal does."),
    BY_CENTROID(REMARK, "The basin has no polygon, so it is taken as its centroid."),
    C_HELD(REMARK, "The gauge has c above 3, and enters the regional model with the nearest curve that has c = 3."),
    C_RAISED(DOUBT, "The method gave c below 0.05, so the basin is beyond what it can serve."),
    CONSTANT(DOUBT, "All the peaks are equal, so no distribution can be fitted to them."),
    CUT_BY_EDGE(
            DOUBT, "The basin meets the edge of the DEM or its nodata, so it may be larger and its flows far higher."),
    CUT_SHORT(DOUBT, "The flood wave ends later than the span of the hydrograph."),
    DEGENERATE(DOUBT, "All the peaks but one are equal, which gives an L-CA of 1 or -1 that no distribution has."),
    DISCONNECTED(COMMON, "The line ends a piece of the network that is not joined to the longest piece."),
    DISCORDANT(COMMON, "The L-moment ratios of the gauge are far from those of the others."),
    EXPONENTIAL(
            REMARK, "The reduction curve is the limit for a slow river, so only the product of b and c has a meaning."),
    EXTRAPOLATED(
            COMMON,
            "The site lies outside the range of the gauges in a descriptor, its area or its altitude, so"
                    + " validation does not cover it."),
    EXTREME_LCA(DOUBT, "L-CA is beyond 0.7 either way, which usually rests on one peak."),
    FALLS_DOWNSTREAM(COMMON, "A reach that flows into this one has a larger flood; design for the larger."),
    FAR_FROM_GAUGES(
            DOUBT,
            "No gauge is anywhere near: the site is further from their region than half its width, or for"
                    + " rainfall beyond maxDistance."),
    FEW_STATIONS(
            DOUBT,
            "Few rain stations record this duration, or they stand in only the wetter or the drier part;"
                    + " design with the interval."),
    FILLED_DEPRESSION(
            DOUBT,
            "Over 10 % of the basin drains through a large depression that was filled. If that never spills, the area and the flows are too high."),
    GAPS(REMARK, "Some days of the series have no value, and were skipped."),
    GAPS_IN_FLOODS(DOUBT, "Gaps in the series cut the floods of the gauge, so its volumes are over 5 % too low."),
    GAUGED(REMARK, "The site is that of a gauge."),
    HETEROGENEOUS(DOUBT, "The pooled gauges differ by more than chance, so the band may be too narrow."),
    HISTORICAL(REMARK, "The flood is a historical one, from outside the gauged years."),
    IMPOSSIBLE_RATIOS(DOUBT, "The historical method WANG gave L-moment ratios that no distribution has."),
    IN_GAUGED_YEAR(DOUBT, "A historical flood falls in a gauged year, so its value was not used."),
    KAPPA_AS_GLO(COMMON, "L-kurtosis is too high for any kappa distribution, so the generalised logistic is used."),
    LARGER_RIVER_NEAR(
            DOUBT, "A river of over three times the area runs close by; check that this is the one you meant."),
    LEFT_OUT(DOUBT, "The gauge or station took no part in the fit."),
    LONG_SNAP(COMMON, "The point was moved a long way to reach its river."),
    LOOP(DOUBT, "The lines run in a circle here, which was opened."),
    MID_LINE(REMARK, "The line ends in the middle of the line that it drains into."),
    MISSING_INPUT(
            DOUBT,
            "The row lacks something that the method needs, such as a descriptor or a polygon, so it has no estimate."),
    MULTI_PART(REMARK, "The line has parts that leave a gap or branch, and is taken as one reach."),
    NARROW_INTERVALS(DOUBT, "In validation the errors were larger than the intervals say."),
    NEW_ID(REMARK, "The line had no id, or shared one, so it was given its own."),
    NO_BAND(COMMON, "No error of the statistics is known, so the quantiles have no band."),
    NO_CATCHMENT(COMMON, "The river line lies in no catchment, so it has no estimate."),
    NO_CENTROID(REMARK, "The centroid of the basin is unknown, so its rivers or its outlet stand in for it."),
    NO_CHANNEL(DOUBT, "No river is near the point, so this is the basin of a hillslope."),
    NO_FIT(DOUBT, "The distribution or the method cannot be fitted to these data; choose another."),
    NO_INDEX(COMMON, "The site has no index flood to scale the growth curve by, so it has no floods."),
    NO_LOGARITHMS(DOUBT, "LP3 needs logarithms, and a peak of zero has none, so there are no quantiles."),
    NO_MAXIMA(DOUBT, "The gauge has no annual maxima."),
    NO_PARETO(REMARK, "The monthly totals vary too little for a Pareto distribution, so the exponential is used."),
    NO_REACH(COMMON, "The catchment is that of no river line, so nothing links to it or from it."),
    NO_TEST(REMARK, "The likelihood of GEV, PE3 or LP3 has no maximum for these peaks, so that fit is not tested."),
    NOT_MAPPED(DOUBT, "The station has no position, so it takes no part in the map."),
    NOT_POOLED(REMARK, "The gauge has under 10 years or no usable ratios, so it is scored but joins no pool."),
    NOT_SCORED(COMMON, "Some method could not be fitted without this gauge, so it is in no method's score."),
    OFF_NETWORK(DOUBT, "The site is on none of the rivers, so no gauge counts as being on its river."),
    OTHER_DESCRIPTORS(DOUBT, "The descriptors are not measured as those of the model were, so the floods are biased."),
    OUTSIDE_CATCHMENT(
            DOUBT, "The reach does not lie in the catchment that it was given, so its figures may be another river's."),
    OUTSIDE_DEM(DOUBT, "The outlet is not on the DEM, so it has no catchment."),
    OUTSIDE_PERIODS(DOUBT, "A historical flood lies in none of the historical periods, so its value was not used."),
    OWN_DESCRIPTORS(
            COMMON, "The DEM does not give the whole basin of the gauge, so it keeps its own area and descriptors."),
    PARTIAL_BAND(DOUBT, "The error of a statistic is unknown and counts as zero, so the band is too narrow."),
    POOR_FIT(COMMON, "The fitted curve or distribution misses the observed ratios."),
    R_ASSUMED(COMMON, "Neither the input nor a neighbouring gauge tells when the flood peaks, so that is assumed."),
    RASTER_GAP(DOUBT, "A raster covers only part of the basin, and its figures are of that part."),
    REPAIRED(REMARK, "The polygon was invalid, and was repaired."),
    REVERSED(REMARK, "The line was drawn upstream, and was turned."),
    SAME_CELL(DOUBT, "Another point has the same outlet cell, and so the same catchment."),
    SHARED_CATCHMENT(
            COMMON,
            "The reach shares a catchment with others, whose outlet may lie far downstream. Only the reach at that"
                    + " outlet takes the catchment's discharge."),
    SHORT_POOL(COMMON, "The gauges ran out before the pool had its size."),
    SHORT_RECORD(
            COMMON,
            "The record is short: under 10 years of maxima or rain, 5 years of flood waves, or a year of daily flows."),
    SMALL_BASIN(COMMON, "The basin is under a third of the smallest gauged one, so validation does not cover it."),
    SNAPPED(REMARK, "The line ends short of the next one, and is linked across the gap."),
    SUSPECT(DOUBT, "The station has doubtful or faulty maxima, which the report lists in suspect_records."),
    SWAPPED(REMARK, "The basin is remote from the gauges, so another pair of descriptors chose its donors."),
    TIES(REMARK, "Over a third of the peaks repeat another, which makes the tests of fit too strict."),
    TOO_FEW_YEARS(
            DOUBT, "The record is too short for a statistic that the distribution needs, so there are no quantiles."),
    TREND(COMMON, "The peaks have a trend at the 5 % level, while the statistics assume none."),
    UNCALIBRATED(
            DOUBT, "No daily record sets the factor, so it is 1 and the depths can be half of what they should be."),
    UNEVEN_SEASONS(DOUBT, "Some month is recorded at most half as often as another, which biases the curve."),
    UNLIKE_GAUGES(DOUBT, "No gauged basin resembles this one; do not trust the curve or its band."),
    VOIDS(DOUBT, "Over 5 % of the basin lies in holes of the DEM, which were interpolated."),
    WEIGHT_LIMIT(REMARK, "The limit on kriging weights changed those of this basin."),
    WITHIN_CHANCE(REMARK, "The gap between this method and the best one may be chance."),
    ZERO_FLOWS(COMMON, "Some days have no flow, and count as 0."),
    ZEROS(DOUBT, "A peak is zero and counts as a value; if it stands for a missing year, the statistics are wrong.");

    enum Weight {
        REMARK,
        COMMON,
        DOUBT
    }

    private final Weight weight;
    private final String meaning;

    Flag(Weight weight, String meaning) {
        this.weight = weight;
        this.meaning = meaning;
    }

    /** The flag that a word is, unless it is a word of the user's own. */
    public static Optional<Flag> of(String word) {
        return Code.of(word).filter(Flag.class::isInstance).map(Flag.class::cast);
    }

    /** Whether it casts doubt on its row, but some rows of any real region have it, so that it is no news of a run. */
    public boolean isRoutine() {
        return weight == COMMON;
    }

    @Override
    public Severity severity() {
        return weight == REMARK ? Severity.NOTE : Severity.WARNING;
    }

    @Override
    public String meaning() {
        return meaning;
    }
}
