package org.ungauged.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Table;
import org.ungauged.run.Notices;

/** A table with a row for each site and each of its times or durations. Sites are counted from 0. */
public final class LongRows {
    /** The value of a column for a site at one of its times or durations. */
    @FunctionalInterface
    public interface Cell {
        double at(int site, double hours);
    }

    private final int[] sites;
    private final double[] hours;
    private final FeatureOutput output;

    /** At least one site has to have a row. */
    public LongRows(String name, List<String> ids, String hoursColumn, List<double[]> hoursBySite, Notices notices) {
        hours = hoursBySite.stream().flatMapToDouble(Arrays::stream).toArray();
        sites = IntStream.range(0, ids.size())
                .flatMap(site -> Arrays.stream(hoursBySite.get(site)).mapToInt(unused -> site))
                .toArray();
        List<String> rowIds = new ArrayList<>();
        Arrays.stream(sites).forEach(site -> rowIds.add(ids.get(site)));
        output = FeatureOutput.table(name, rowIds, notices).number(hoursColumn, row -> hours[row]);
    }

    public LongRows number(String column, Cell cell) {
        output.number(column, row -> cell.at(sites[row], hours[row]));
        return this;
    }

    /** Every row gets the flags of its site. */
    public Table build(IntFunction<String> flagsOfSite) {
        var flags = new Flags(sites.length);
        IntStream.range(0, sites.length).forEach(row -> flags.addAll(row, flagsOfSite.apply(sites[row])));
        return output.build(flags);
    }
}
