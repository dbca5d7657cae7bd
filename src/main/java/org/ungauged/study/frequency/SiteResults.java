package org.ungauged.study.frequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ungauged.flood.AnnualPeaks;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.FloodSite;
import org.ungauged.flood.Quantiles;
import org.ungauged.flood.Statistic;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Table;
import org.ungauged.run.Flag;
import org.ungauged.run.Progress;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.TargetRows;
import org.ungauged.table.GaugeMoments;

/** The rows of FloodQuantiles' result. A site without quantiles keeps its row, with a flag that names the cause. */
public final class SiteResults {
    private static final double EXTREME_LCA = 0.7;

    /** What there is to say of a site, with the words that follow "These sites have". */
    private enum Note {
        CONSTANT("no quantiles, since their series is constant: L-CV or the index flood is 0"),
        TOO_FEW_YEARS("no quantiles, for too few years: L-CV needs 2, L-CA 3 and L-kurtosis 4. Add regional values"),
        NO_LOGARITHMS(
                "no quantiles, since LP3 needs logarithms and a peak of zero has none; choose another distribution"),
        MISSING_INPUT("no quantiles, for lack of a statistic that the distribution needs"),
        NO_FIT("no quantiles, since the distribution cannot have their L-CA, or for KAPPA their L-kurtosis. L-CA is 1"
                + " or -1 where all peaks but one are equal, and LN3 ends at 0.95. Add a regional L-CA"),
        KAPPA_AS_GLO("an L-kurtosis too high for any kappa distribution, so the nearest one, GLO, is used"),
        SHORT_RECORD("statistics from under " + AnnualPeaks.ENOUGH_YEARS + " years; regional values would help"),
        EXTREME_LCA("an L-CA beyond 0.7 either way, which usually rests on one peak; distrust their quantiles"),
        BELOW_ZERO("a fitted quantile below zero, which is given as 0"),
        NO_BAND("no band, for lack of both years and standard deviations"),
        PARTIAL_BAND("too narrow a band, since a statistic without a standard deviation is taken as exact");

        private final String meaning;

        Note(String meaning) {
            this.meaning = meaning;
        }

        Flag flag() {
            return Flag.valueOf(name());
        }
    }

    private final Layer layer;
    private final FloodLaw law;
    private final List<FloodSite> sites;
    private final GaugeMoments own;
    private final TargetRows rows;
    private final List<Optional<Quantiles>> quantiles;
    private final List<Optional<double[]>> parameters;

    public SiteResults(Layer layer, FloodLaw law, SiteTable table) {
        this.layer = layer;
        this.law = law;
        sites = table.read();
        own = table.own();
        rows = TargetRows.of(layer);
        quantiles = new ArrayList<>(Collections.nCopies(layer.size(), Optional.empty()));
        parameters = new ArrayList<>(Collections.nCopies(layer.size(), Optional.empty()));
    }

    public void estimate(DesignFloods floods, Progress progress) {
        progress.forEach(sites.size(), row -> {
            FloodSite site = sites.get(row);
            Optional<Quantiles> found = floods.at(site);
            if (found.isEmpty()) {
                note(true, row, cause(row));
                return;
            }
            long unknown = used(site).stream()
                    .filter(statistic -> !hasError(statistic, site))
                    .count();
            boolean noBand = unknown == used(site).size();
            quantiles.set(row, noBand ? found.map(Quantiles::withoutBand) : found);
            parameters.set(row, floods.fit(site).map(Fitted::parameters));
            note(law == FloodLaw.KAPPA && site.isBeyondKappa(), row, Note.KAPPA_AS_GLO);
            note(
                    site.years() < AnnualPeaks.ENOUGH_YEARS
                            && used(site).stream().anyMatch(Statistic::isSampled),
                    row,
                    Note.SHORT_RECORD);
            note(law.needsLca() && Math.abs(site.lca().value()) > EXTREME_LCA, row, Note.EXTREME_LCA);
            note(found.get().values()[0] == 0, row, Note.BELOW_ZERO);
            note(unknown > 0, row, noBand ? Note.NO_BAND : Note.PARTIAL_BAND);
        });
        Arrays.stream(Note.values()).forEach(note -> rows.warnOf(note.flag(), note.meaning));
    }

    private void note(boolean applies, int row, Note note) {
        rows.flags().addIf(applies, row, note.flag());
    }

    private List<Statistic> used(FloodSite site) {
        return Stream.of(site.index(), site.lcv(), site.lca())
                .limit(SiteTable.statisticsOf(law))
                .toList();
    }

    /** A simulated record gives a sampled statistic its error, unless the curve is a given one. */
    private boolean hasError(Statistic statistic, FloodSite site) {
        return !Double.isNaN(statistic.sd())
                || (statistic.isSampled() && site.lcv().exists() && law != FloodLaw.TCEV);
    }

    private Note cause(int row) {
        FloodSite site = sites.get(row);
        if (own.lcv()[row] == 0
                || own.qIndex()[row] == 0
                || site.lcv().value() == 0
                || (law != FloodLaw.LP3 && site.index().value() == 0)) {
            return Note.CONSTANT;
        }
        if (law == FloodLaw.LP3 && !site.index().exists() && own.qIndex()[row] > 0) {
            return Note.NO_LOGARITHMS;
        }
        boolean kappa = law == FloodLaw.KAPPA;
        if (used(site).stream().allMatch(Statistic::exists) && !(kappa && Double.isNaN(site.lkur()))) {
            return Note.NO_FIT;
        }
        return site.years() > 0 && site.years() < used(site).size() + (kappa ? 1 : 0)
                ? Note.TOO_FEW_YEARS
                : Note.MISSING_INPUT;
    }

    public int estimated() {
        return (int) quantiles.stream().filter(Optional::isPresent).count();
    }

    public Table output(double[] periods) {
        FeatureOutput output = QuantileColumns.add(new FeatureOutput("result", layer), periods, quantiles::get);
        List<String> names = law.family().map(Family::parameterNames).orElse(List.of());
        for (String name : names) {
            int index = names.indexOf(name);
            // The GLO that stands in for a kappa is the one with h = −1.
            output.number(
                    "fit_" + name,
                    row -> parameters
                            .get(row)
                            .map(all -> index < all.length ? all[index] : -1)
                            .orElse(Double.NaN));
        }
        output.text("from_region", this::fromRegion);
        var flags = new Flags(layer.size());
        String[] earlier = layer.has("flags") ? layer.texts("flags") : new String[0];
        IntStream.range(0, earlier.length).forEach(row -> flags.addAll(row, earlier[row]));
        IntStream.range(0, layer.size())
                .forEach(row -> flags.addAll(row, rows.flags().of(row)));
        return output.build(flags);
    }

    private String fromRegion(int row) {
        List<Statistic> used = used(sites.get(row));
        List<String> names = law == FloodLaw.LP3 ? List.of("log_mean", "log_l2", "skew") : SiteTable.COLUMNS;
        return IntStream.range(0, used.size())
                .filter(i -> used.get(i).exists() && used.get(i).sampleWeight() < 1)
                .mapToObj(names::get)
                .collect(Collectors.joining(";"));
    }
}
