package org.ungauged.study.hydrograph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flood.CurveGuess;
import org.ungauged.flood.DescriptorSearch;
import org.ungauged.flood.Ranges;
import org.ungauged.flood.ReductionCurve;
import org.ungauged.flood.ReductionFitter;
import org.ungauged.flood.ReductionFitter.Technique;
import org.ungauged.flood.ReductionRegion;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.report.Json;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;

/** The reduction curve from descriptors, by one of the techniques, fitted to the gauges. */
record ReductionRegression(Sample sample, Technique technique, ReductionRegion region) implements ReductionSource {
    /**
     * The gauges that have a curve and all descriptors.
     *
     * @param x their descriptors as given
     * @param y their ln(1/b) and c
     */
    record Sample(Descriptors descriptors, @Nullable DescriptorSearch search, int[] rows, double[][] x, double[][] y) {
        static Sample of(
                ReductionGauges gauges, GaugeRows rows, Descriptors descriptors, @Nullable DescriptorSearch search) {
            double[][] all = descriptors.read(rows);
            double[][] y = Arrays.stream(rows.rows())
                    .mapToObj(gauges::own)
                    .map(own -> own.curve().c() > ReductionRegion.MOST_C
                            ? ReductionCurve.withC(ReductionRegion.MOST_C, gauges.hours(), own.ratios())
                            : own.curve())
                    .map(curve -> new double[] {-Math.log(curve.b()), curve.c()})
                    .toArray(double[][]::new);
            return new Sample(descriptors, search, rows.rows(), Vectors.pick(all, rows.rows()), y);
        }

        /** The most descriptors that one of the two relations can have. */
        int terms() {
            int all = descriptors.names().size();
            return search == null ? all : Math.min(all, search.maxTerms());
        }

        private double[] entering(double[] row) {
            return descriptors.form() == Form.LOG ? Vectors.log(row) : row;
        }
    }

    /** Empty if the technique cannot tell the descriptors, or the two responses, apart. */
    static Optional<ReductionRegression> fit(Sample sample, Technique technique, Progress progress) {
        double[][] x = Arrays.stream(sample.x()).map(sample::entering).toArray(double[][]::new);
        return ReductionRegion.of(new ReductionFitter(technique, x, sample.y(), sample.search()), progress)
                .map(region -> new ReductionRegression(sample, technique, region));
    }

    private Descriptors used() {
        return sample.descriptors().pick(region.fit().used());
    }

    @Override
    public boolean serves(Layer basins) {
        return used().names().stream().allMatch(basins::hasValues);
    }

    @Override
    public List<Optional<CurveGuess>> estimate(Layer basins, int[] wanted, Flags flags) {
        int[] terms = region.fit().used();
        var ranges = new Ranges(
                Arrays.stream(sample.x()).map(row -> Vectors.pick(row, terms)).toArray(double[][]::new));
        double[][] x = used().read(basins);
        used().requireSameCoordinates(ranges, basins, x);
        basins.flag(
                Arrays.stream(wanted).filter(row -> ranges.excludes(x[row])).toArray(),
                flags,
                Flag.EXTRAPOLATED,
                "have a descriptor outside the range of the gauges");
        List<Optional<CurveGuess>> guesses = new ArrayList<>();
        for (double[] row : x) {
            double[] all = Vectors.filled(sample.descriptors().names().size(), Double.NaN);
            IntStream.range(0, terms.length).forEach(j -> all[terms[j]] = row[j]);
            guesses.add(
                    Descriptors.isComplete(row) ? Optional.of(region.predict(sample.entering(all))) : Optional.empty());
        }
        return guesses;
    }

    @Override
    public List<Optional<CurveGuess>> leftOut(Layer gauges) {
        return IntStream.range(0, gauges.size())
                .map(row -> Arrays.binarySearch(sample.rows(), row))
                .mapToObj(gauge -> gauge < 0 ? Optional.<CurveGuess>empty() : region.leftOut(gauge))
                .toList();
    }

    @Override
    public String refitted() {
        return (sample.search() == null ? "" : "the choice of descriptors and ")
                + "the relations of b and c to the descriptors"
                + (region.isLeaveOneOut() ? "" : ", without the tenth of the gauges that holds it")
                + ", but not the choice of method";
    }

    /** The report's entries. */
    Json describe() {
        var json = new Json().put("descriptors", used().names());
        List<double[]> figures = region.fit().figures();
        if (technique == Technique.CCA && region.fit().used().length > 0) {
            return json.put("canonical_correlations", figures.get(0)).put("canonical_pairs", figures.get(1).length);
        }
        List<String> responses = List.of("ln_inverse_b", "c");
        for (int i = 0; i < responses.size(); i++) {
            List<String> names =
                    sample.descriptors().pick(region.fit().terms().get(i)).names();
            var relation = new Json().put("descriptors", names);
            json.put(
                    responses.get(i),
                    technique == Technique.ACE
                            ? relation.put("r2", figures.get(i)[0])
                            : relation.put("coefficients", figures.get(i)));
        }
        return json;
    }
}
