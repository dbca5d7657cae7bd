package org.ungauged.study.hydrograph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.regional.Each;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.hydrograph.ReductionModel.Choice;
import org.ungauged.study.hydrograph.ReductionStudy.Settings;

/** The reduction curve from descriptors, by one of the techniques, fitted to the gauges. */
record ReductionRegression(Sample sample, Technique technique, ReductionRegion region) implements ReductionSource {
    // With fewer gauges a smoother follows their noise.
    static final int FEWEST_FOR_ACE = 20;
    private static final double SIGNIFICANCE = 0.05;

    /**
     * The gauges that have a curve and all descriptors.
     *
     * @param x their descriptors as given
     * @param y their ln(1/b) and c
     */
    record Sample(
            OwnCurves gauges,
            Descriptors descriptors,
            @Nullable Integer maxTerms,
            int[] rows,
            double[][] x,
            double[][] y) {
        static Sample of(OwnCurves gauges, GaugeRows rows, List<String> names, Settings settings) {
            var descriptors = new Descriptors(names, settings.form());
            double[][] all = descriptors.read(rows);
            double[][] y = Arrays.stream(rows.rows())
                    .mapToObj(gauges::own)
                    .map(own -> own.curve().c() > ReductionRegion.MOST_C
                            ? ReductionCurve.withC(ReductionRegion.MOST_C, gauges.hours(), own.ratios())
                            : own.curve())
                    .map(curve -> new double[] {-Math.log(curve.b()), curve.c()})
                    .toArray(double[][]::new);
            double[][] x = Vectors.pick(all, rows.rows());
            var sample = new Sample(gauges, descriptors, settings.maxTerms(), rows.rows(), x, y);
            rows.requireAtLeast(RegionalModel.fewestGauges(sample.terms()), "a regression on these descriptors");
            return sample;
        }

        /** The most descriptors that one of the two relations can have. */
        int terms() {
            int all = descriptors.names().size();
            return maxTerms == null ? all : Math.min(all, maxTerms);
        }

        private double[] entering(double[] row) {
            return descriptors.form() == Form.LOG ? Vectors.log(row) : row;
        }

        /** Empty if the technique cannot tell the descriptors, or the two responses, apart. */
        Optional<ReductionRegression> fit(Technique technique, Progress progress) {
            double[][] entered = Arrays.stream(x).map(this::entering).toArray(double[][]::new);
            DescriptorSearch search = maxTerms == null ? null : new DescriptorSearch(maxTerms, SIGNIFICANCE);
            return ReductionRegion.of(new ReductionFitter(technique, entered, y, search), progress)
                    .map(region -> new ReductionRegression(this, technique, region));
        }
    }

    /** Leaves out the gauges that lack a descriptor, and flags those whose c is held. */
    static ReductionRegression of(
            OwnCurves gauges, GaugeRows rows, Choice choice, Settings settings, Progress progress) {
        if (gauges.gauged().length == 0) {
            throw Json.damaged("none of its gauges has a curve");
        }
        Sample sample = Sample.of(gauges, rows, choice.descriptors(), settings);
        Technique technique = Technique.valueOf(choice.method().name());
        if (technique == Technique.ACE) {
            rows.requireAtLeast(FEWEST_FOR_ACE, "method ACE");
        }
        ReductionRegression fitted = sample.fit(technique, progress)
                .orElseThrow(() -> technique == Technique.CCA
                                && sample.fit(Technique.REGRESSION, Progress.NONE)
                                        .isPresent()
                        ? InputException.of("method", "b and c do not vary apart, as CCA needs; use REGRESSION")
                        : RegionalModel.redundant());
        int[] held = Each.where(rows.rows(), row -> gauges.own(row).curve().c() > ReductionRegion.MOST_C);
        String meaning = "have c above 3, and enter the regional model with the nearest curve that has c = 3";
        rows.layer().flag(held, rows.flags(), Flag.C_HELD, meaning);
        if (sample.maxTerms() != null
                && sample.terms() > 0
                && fitted.used().names().isEmpty()) {
            String words = "No descriptor passes the tests of the search, so the curve is the mean of the gauges.";
            rows.layer().notices().add(Concern.MEAN_ONLY, "descriptors", words);
        }
        return fitted;
    }

    private Descriptors used() {
        return sample.descriptors().pick(region.fit().used());
    }

    @Override
    public List<String> columns(Layer basins) {
        return used().names();
    }

    @Override
    public List<CurveGuess> estimate(Layer basins, int[] wanted, Flags flags) {
        int[] terms = region.fit().used();
        var ranges = new Ranges(
                Arrays.stream(sample.x()).map(row -> Vectors.pick(row, terms)).toArray(double[][]::new));
        double[][] x = used().read(basins);
        used().requireSameCoordinates(ranges, basins, x);
        int[] beyond = Each.where(wanted, row -> ranges.excludes(x[row]));
        basins.flag(beyond, flags, Flag.EXTRAPOLATED, "have a descriptor outside the range of the gauges");
        List<CurveGuess> guesses = new ArrayList<>();
        for (double[] row : x) {
            double[] all = Vectors.filled(sample.descriptors().names().size(), Double.NaN);
            IntStream.range(0, terms.length).forEach(j -> all[terms[j]] = row[j]);
            guesses.add(Descriptors.isComplete(row) ? region.predict(sample.entering(all)) : CurveGuess.NONE);
        }
        return guesses;
    }

    @Override
    public List<CurveGuess> leftOut(Layer gauges) {
        List<CurveGuess> guesses = new ArrayList<>(Collections.nCopies(gauges.size(), CurveGuess.NONE));
        for (int gauge = 0; gauge < sample.rows().length; gauge++) {
            guesses.set(sample.rows()[gauge], region.leftOut(gauge).orElse(CurveGuess.NONE));
        }
        return guesses;
    }

    @Override
    public String refitted() {
        return (sample.maxTerms() == null ? "" : "the choice of descriptors and ")
                + "the relations of b and c to the descriptors"
                + (region.isLeaveOneOut() ? "" : ", without the tenth of the gauges that holds it")
                + ", but not the choice of method";
    }

    @Override
    public Json report() {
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
