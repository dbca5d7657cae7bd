package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.CrossCorrelation;
import org.ungauged.gis.Ids;
import org.ungauged.gis.Layer;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;

/**
 * The years that the records of each two rows of the gauges share, and for one row its record's length. That is 0 for
 * a gauge whose years are unknown.
 *
 * @param triangle the lower triangle of that matrix, row by row
 */
record ConcurrentYears(int[] triangle) {
    /** A number of years for two rows, of which the first is not the smaller. */
    @FunctionalInterface
    private interface Entry {
        int at(int row, int other);
    }

    private static ConcurrentYears of(int size, Entry entry) {
        return new ConcurrentYears(IntStream.range(0, size)
                .flatMap(row -> IntStream.rangeClosed(0, row).map(other -> entry.at(row, other)))
                .toArray());
    }

    static ConcurrentYears of(List<AnnualPeaks> records) {
        return of(records.size(), (a, b) -> CrossCorrelation.concurrentYears(records.get(a), records.get(b)));
    }

    /** The most that records of these lengths can share. */
    static ConcurrentYears assumed(double[] years) {
        return of(years.length, (a, b) -> (int) Math.round(Math.min(years[a], years[b])));
    }

    static ConcurrentYears read(Layer table, Layer gauges) {
        Map<String, Integer> rowOfId = Ids.index(table);
        String[] ids = gauges.texts("id");
        int[] rows = Arrays.stream(ids)
                .mapToInt(id -> rowOfId.getOrDefault(Ids.key(id), -1))
                .toArray();
        if (IntStream.of(rows).allMatch(row -> row < 0)) {
            throw InputException.of(
                    "concurrent",
                    "none of its ids is an id of the gauges; map the columns that match, as in columns=id=NAME");
        }
        double[][] columns = new double[rows.length][];
        for (int gauge = 0; gauge < rows.length; gauge++) {
            if (rows[gauge] >= 0) {
                columns[gauge] = table.numbers(table.has(ids[gauge]) ? ids[gauge] : table.label(rows[gauge]));
            }
        }
        return of(rows.length, (a, b) -> {
            if (rows[a] < 0 || rows[b] < 0) {
                return 0;
            }
            double years = columns[b][rows[a]];
            double most = Math.min(columns[a][rows[a]], columns[b][rows[b]]);
            if (!(years >= 0 && years <= most && years == (int) years && years == columns[a][rows[b]])) {
                throw table.error(
                        rows[a],
                        "it shares %s years with %s; give a whole number that is the same both ways, and no more than"
                                + " either record has",
                        Numbers.brief(years),
                        ids[b]);
            }
            return (int) years;
        });
    }

    int between(int a, int b) {
        int row = Math.max(a, b);
        return triangle[row * (row + 1) / 2 + Math.min(a, b)];
    }

    /** The shared years over the root of the product of the lengths. */
    double overlap(int a, int b) {
        return between(a, b) == 0 ? 0 : between(a, b) / Math.sqrt((double) between(a, a) * between(b, b));
    }
}
