package org.ungauged.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Table;
import org.ungauged.run.Notices;

/** A table with a row for each site and each of its points, such as times or durations. Both are counted from 0. */
public final class LongRows {
    /** A number for one point of one site. */
    @FunctionalInterface
    public interface Cell {
        double at(int site, int point);
    }

    /** The flags of one point of one site. */
    @FunctionalInterface
    public interface Words {
        String at(int site, int point);
    }

    private final int[] sites;
    private final int[] points;
    private final List<String> ids;
    private final FeatureOutput output;

    /** Takes the number of points of each site. At least one site has to have some. */
    public LongRows(String name, List<String> ids, IntUnaryOperator count, Notices notices) {
        this.ids = ids;
        points = IntStream.range(0, ids.size())
                .flatMap(site -> IntStream.range(0, count.applyAsInt(site)))
                .toArray();
        sites = IntStream.range(0, ids.size())
                .flatMap(site -> IntStream.range(0, count.applyAsInt(site)).map(point -> site))
                .toArray();
        output = FeatureOutput.table(
                name, Arrays.stream(sites).mapToObj(ids::get).toList(), notices);
    }

    public LongRows number(String column, Cell cell) {
        output.number(column, row -> cell.at(sites[row], points[row]));
        return this;
    }

    public LongRows count(String column, Cell cell) {
        output.count(column, row -> cell.at(sites[row], points[row]));
        return this;
    }

    /** The points of a site share one text. */
    public LongRows text(String column, IntFunction<String> ofSite) {
        List<String> texts = IntStream.range(0, ids.size()).mapToObj(ofSite).toList();
        output.text(column, row -> texts.get(sites[row]));
        return this;
    }

    public Table build(Words words) {
        var flags = new Flags(sites.length);
        IntStream.range(0, sites.length).forEach(row -> flags.addAll(row, words.at(sites[row], points[row])));
        return output.build(flags);
    }
}
