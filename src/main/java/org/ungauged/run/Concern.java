package org.ungauged.run;

import static org.ungauged.run.Severity.NOTE;
import static org.ungauged.run.Severity.WARNING;

/** The codes of the notices that repeat no flag. Messages of one kind share a code. */
public enum Concern implements Code {
    DOUBTFUL_UNIT(WARNING, "Values are implausible in the unit that is expected, or are labelled with another one."),
    DOUBTFUL_VALUE(WARNING, "Some values stand out from the rest or contradict each other, and are used as they are."),
    DOUBTFUL_CRS(
            WARNING, "The CRS of an input is in doubt or converts badly, so layers may not lie where they should."),
    DOUBTFUL_LINK(WARNING, "The links between catchments contradict their areas, their polygons or the DEM."),
    DOUBTFUL_DATE(WARNING, "Dates or years may have been read as other than was meant."),
    DOUBTFUL_ID(WARNING, "Ids are shared or differ only in letter case, so rows may be confused."),
    DOUBTFUL_CATCHMENT(WARNING, "Gauges whose catchments may be wrong are used all the same."),
    DAMAGED_COLUMN(WARNING, "A column may have lost its decimals or its values on its way through GeoServer."),
    CUT_LAYER(WARNING, "A layer has just as many rows as GeoServer lets through, so it may have more."),
    STATION_LEFT_OUT(WARNING, "A station or a file among many could not be used, for the reason given."),
    UNMATCHED_IDS(WARNING, "Rows have an id that matches nothing in the other input, and were not used."),
    DUPLICATE_SITE(WARNING, "Two gauges share a position or a catchment, so one record may count twice."),
    UNREAD_COLUMN(WARNING, "Columns that may hold data were not understood, or a column mapping was not used."),
    LEAKED_VALUE(
            WARNING,
            "A descriptor merely repeats the value that is estimated, which would make validation look perfect."),
    POSSIBLE_LEAK(
            WARNING,
            "A descriptor may come from measured flows; if it does, validation looks better than the estimates are."),
    UNUSED_DATA(WARNING, "Data that were given take no part, though they could change the estimates."),
    DISTANT_OUTLET(WARNING, "The figures are for the end of a reach, which lies far from the point that was given."),
    ASSUMED_HISTORY(
            WARNING, "The period or the threshold of historical floods is not given, and was guessed from the floods."),
    ASSUMED_MEAN(WARNING, "Curves come without their mean flow, so every result may be off by a factor."),
    LOW_MAXIMA(WARNING, "Gaps or readings at fixed times make some maxima too low."),
    UNKNOWN_ERRORS(
            WARNING,
            "The sampling errors of the gauges are not known, so their weights and the intervals may be wrong."),
    FEW_GAUGES(WARNING, "The fit rests on few gauges, so it is less certain than its intervals show."),
    NO_NESTING(
            WARNING,
            "Gauges and targets could not be related along the rivers, so the rivers add nothing to the estimates."),
    POOR_VALIDATION(WARNING, "In validation the estimates are no better than a plain mean."),
    BIASED(WARNING, "The estimates are too high or too low on the whole, and are not corrected for it."),
    PARTIAL_INTERVALS(
            WARNING, "The intervals leave out a source of error, or rest on an assumption that the data reject."),
    MISFIT(WARNING, "The distribution or the growth curve does not suit the data."),
    MEAN_ONLY(WARNING, "Nothing explains how the value varies, so the estimate is the mean of the gauges."),
    BEYOND_DATA(WARNING, "The estimates reach beyond the places, altitudes or durations that the data cover."),
    UNTESTED_METHOD(WARNING, "The method or its preset is not known to hold here, and nothing in the data tests it."),
    NO_ESTIMATE(WARNING, "Some results are missing, because a model could not be applied or its inputs are lacking."),
    SEA_ASSUMED(WARNING, "Level ground at exactly 0 m that reaches the edge of the DEM is taken as the sea."),
    MISSING_TILES(WARNING, "The tiles of a raster leave holes, which are nodata."),
    STORED_WARNING(WARNING, "A model of an earlier release holds this sentence without a code."),
    COLUMN_MATCHED(NOTE, "A column or a table was recognised under another name or in another layout."),
    TABLE_READ(NOTE, "The notice says how the layout of a table, or the text in its cells, was understood."),
    UNIT_CONVERTED(NOTE, "Values were converted from the unit that their table states."),
    CRS_ASSUMED(NOTE, "An input has no usable CRS, so the stated or the obvious one is taken."),
    DATES_READ(NOTE, "Dates, times or years were read by a rule that the notice states."),
    MISSING_CODE(NOTE, "A code such as -9999, or an impossible value, is taken as missing."),
    DEM_VOIDS(NOTE, "Holes in the DEM were interpolated, or take water as the sea does."),
    DEM_DEPRESSION(NOTE, "A wide and deep depression of the DEM was filled, so that its water spills over."),
    ROWS_PASSED_OVER(NOTE, "Empty rows, empty columns or incomplete years were passed over."),
    REPEATED_ROWS(NOTE, "A value that is given twice was counted once."),
    LINKS_DERIVED(NOTE, "The links between rivers or catchments were worked out from their geometry or their ids."),
    VALUE_DERIVED(NOTE, "A value that is not given was worked out from others."),
    UNUSED_INPUT(NOTE, "An input or a column has no effect with these settings."),
    DESCRIPTORS_CHOSEN(NOTE, "The notice says which columns serve as descriptors, or why some do not."),
    CORRELATION_ASSUMED(NOTE, "The years that records share are not known, so their correlation is assumed."),
    METHOD_SKIPPED(NOTE, "A method or an option was not tried, since the data lack what it needs."),
    METHOD_ADJUSTED(NOTE, "The fit was adapted to the data, in a way that the intervals allow for."),
    WEAK_DIAGNOSTIC(NOTE, "A test of the fit shows a weakness that is common and seldom changes the estimates."),
    STATISTIC_UNKNOWN(NOTE, "A test or a secondary statistic cannot be computed from these data."),
    SCOPE(NOTE, "The notice says what an output does and does not stand for."),
    COLUMN_REPLACED(NOTE, "An output has its own column in place of one of the input."),
    OUTPUT_NAMES(NOTE, "Rows or columns have other names in the outputs than in the input.");

    private final Severity severity;
    private final String meaning;

    Concern(Severity severity, String meaning) {
        this.severity = severity;
        this.meaning = meaning;
    }

    @Override
    public Severity severity() {
        return severity;
    }

    @Override
    public String meaning() {
        return meaning;
    }
}
