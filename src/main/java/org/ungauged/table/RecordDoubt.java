package org.ungauged.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.gis.Flags;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;

/** What may make the statistics of a record of maxima wrong, whichever study uses them. */
public enum RecordDoubt {
    CONSTANT(Flag.CONSTANT, AnnualPeaks::isConstant, "a constant series, which has no L-CA and no tests"),
    ZEROS(
            Flag.ZEROS,
            AnnualPeaks::hasZeros,
            "a peak of zero, which counts as a value but has no logarithm; if it means missing, leave it empty"),
    TREND(
            Flag.TREND,
            AnnualPeaks::hasTrend,
            "a trend at the 5 % level of the Mann-Kendall test, while the statistics assume none");

    private final Flag flag;

    @SuppressWarnings("ImmutableEnumChecker") // a reference to a method has no state
    private final Predicate<AnnualPeaks> applies;

    private final String meaning;

    RecordDoubt(Flag flag, Predicate<AnnualPeaks> applies, String meaning) {
        this.flag = flag;
        this.applies = applies;
        this.meaning = meaning;
    }

    /** Flags the gauges concerned, and names them in a notice. */
    public void raise(FloodMaxima maxima, Flags flags, Notices notices) {
        int[] rows = IntStream.range(0, maxima.ids().size())
                .filter(row -> applies.test(maxima.records().get(row)))
                .toArray();
        IntStream.of(rows).forEach(row -> flags.add(row, flag));
        List<String> ids = IntStream.of(rows).mapToObj(maxima.ids()::get).toList();
        flags.warn(notices, "gauges", "have " + meaning, flag, ids);
    }
}
