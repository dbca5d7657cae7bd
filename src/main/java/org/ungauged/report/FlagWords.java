package org.ungauged.report;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Set;

/** What a flag means, for the reader of a page who has no manual at hand. */
final class FlagWords {
    /** Flags that say how a figure was made, and cast no doubt on it. */
    private static final Set<String> REMARKS =
            Set.of("gauged", "no_centroid", "by_centroid", "swapped", "weight_limit");

    private static final Map<String, String> MEANINGS = Map.ofEntries(
            entry("adjusted", "Negative weights bent the curve, so it was kept from rising or from nearing zero."),
            entry("beyond_record", "The ends of the curve lie beyond the gauges' records, so they are held level."),
            entry("swapped", "The basin is remote from the gauges, so another pair of descriptors chose its donors."),
            entry("weight_limit", "The limit on kriging weights changed those of this basin."),
            entry("by_centroid", "The basin is taken as its centroid, not as its outline."),
            entry("gauged", "The site is a gauge's, so its record bears on these figures."),
            entry("ambiguous_reach", "The point may lie on another river than the one that was taken."),
            entry("area_falls", "Catchment areas shrink downstream here, so an area or a position is wrong."),
            entry("branch", "The reach leaves a river whose main course goes another way, as a braid or a canal does."),
            entry("narrow_intervals", "In validation the errors were larger than the intervals say."),
            entry("off_network", "The site is on none of the rivers, so no gauge counts as being on its river."),
            entry(
                    "other_descriptors",
                    "The descriptors are not measured as the model's were, so the floods are biased; see its warnings."),
            entry(
                    "outside_catchment",
                    "The reach does not lie in the catchment that it was given, so its area may be another river's."),
            entry("area_mismatch", "The stated area and that of the basin which was found differ by over 10 %."),
            entry("below_zero", "The estimate fell below zero."),
            entry("c_raised", "The basin is beyond what the method for the shape of its floods can serve."),
            entry("cut_by_edge", "The basin meets the edge of the DEM, so it may be larger and its flows far higher."),
            entry("extrapolated", "The basin lies outside the range of the gauged ones; validation does not cover it."),
            entry("falls_downstream", "A reach that flows into this one has a larger flood; design for the larger."),
            entry("far_from_gauges", "No gauge is anywhere near."),
            entry("few_stations", "Few rain stations record some of these durations; design with the interval."),
            entry("heterogeneous", "The pooled gauges differ by more than chance, so the band may be too narrow."),
            entry("no_fit", "The distribution cannot have the ratios of the pool; choose another."),
            entry("no_index", "The site has no mean annual flood to scale the growth curve by."),
            entry("partial_band", "The error of the mean annual flood is unknown, so the band is too narrow."),
            entry(
                    "shared_catchment",
                    "The reach has no area of its own. The outline, and every estimate from it, are those of the catchment that holds it, which may end far downstream."),
            entry("short_pool", "The gauges ran out before the pool had its size."),
            entry("unlike_gauges", "No gauged basin resembles this one; do not trust the curve or its band."),
            entry("larger_river_near", "A much larger river runs close by; check that this is the one you meant."),
            entry("long_snap", "The point was moved a long way to reach its river."),
            entry("missing_input", "The basin lacks something that the model needs, so there is no estimate."),
            entry("no_centroid", "The basin's centroid is unknown, so its rivers or its outlet stand in for it."),
            entry("no_channel", "No river is near the point, so this is the basin of a hillslope."),
            entry("r_assumed", "No neighbouring gauge tells when the flood peaks, so that is assumed."),
            entry("raster_gap", "A raster covers only part of the basin."),
            entry("same_cell", "Another point has the same outlet."),
            entry(
                    "small_basin",
                    "The basin is under a third of the smallest gauged one; validation does not cover it."),
            entry("voids", "Over 5 % of the basin lies in holes of the DEM, which were interpolated."));

    private FlagWords() {}

    static String of(String flag) {
        return MEANINGS.getOrDefault(flag, "See the warnings at the end.");
    }

    static boolean isDoubt(String flag) {
        return !REMARKS.contains(flag);
    }
}
