package org.ungauged.flow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ungauged.flow.CurveTransfer.Region;
import org.ungauged.regional.Each;
import org.ungauged.run.Progress;
import org.ungauged.stats.Mantel;
import org.ungauged.stats.Vectors;

/** Fits any of the methods to some of the gauges. The methods share their searches, so it is for one thread only. */
public final class TransferFitter {
    private static final int ENSEMBLE_SPACES = 25;
    // Among few descriptors, even a useless set is one of the best 25.
    private static final double ENSEMBLE_MARGIN = 1.2;
    // A remote basin may swap among so many pairs, whose errors are within this factor of the least.
    private static final int SWAPS = 5;
    private static final double NEAR_EQUAL = 1.1;

    private final DonorTables tables;
    private final DonorTables.Settings settings;
    private final int[] gauges;
    private final Progress progress;
    private final SpaceSearch search;
    private final Map<Integer, ShapeRegression> regressions = new HashMap<>();
    private @Nullable MatrixRegression matrices;
    private @Nullable List<TraitSpace> spaces;
    private @Nullable CurveRegions large;

    /** For four or more gauges, in rising order. */
    public TransferFitter(DonorTables tables, int[] gauges, Progress progress) {
        this.tables = tables;
        this.settings = tables.settings();
        this.gauges = gauges;
        this.progress = progress;
        search = new SpaceSearch(tables, gauges, progress);
    }

    /** Any method but AUTO for which the tables lack nothing. */
    public CurveTransfer fit(TransferMethod method) {
        return switch (method) {
            case MEAN -> byRegion(method, CurveRegions.whole(gauges), members -> List.of());
            case ENSEMBLE -> byNeighbours(method, nearBest(spaces(), ENSEMBLE_MARGIN, ENSEMBLE_SPACES));
            case NEIGHBOURS -> byNeighbours(method, spaces().subList(0, 1));
            case NEAREST -> byNeighbours(method, List.of(search.rate(new int[] {settings.position()})));
            case CLUSTERS -> byRegion(method, merged(), members -> List.of());
            case CLUSTER_MODELS ->
                byRegion(method, large(), members -> within(members).spaces().subList(0, 1));
            case SWAPPING ->
                byRegion(method, large(), members -> within(members).planes());
            default -> byFormula(method);
        };
    }

    private CurveTransfer byNeighbours(TransferMethod method, List<TraitSpace> among) {
        List<Region> whole = List.of(new Region(gauges, among));
        return new CurveTransfer(method, settings.neighbours(), gauges, among, TraitClusters.WHOLE, whole, List.of());
    }

    private CurveTransfer byRegion(
            TransferMethod method, CurveRegions found, Function<int[], List<TraitSpace>> spacesOf) {
        List<TraitSpace> likeness = likeness(found.clusters().terms());
        List<Region> regions = found.members().stream()
                .map(members -> new Region(members, spacesOf.apply(members)))
                .toList();
        return new CurveTransfer(method, settings.neighbours(), gauges, likeness, found.clusters(), regions, List.of());
    }

    private CurveTransfer byFormula(TransferMethod method) {
        List<ShapeRegression> fitted = IntStream.range(
                        0, CurveFormulas.parameterNames(method).size())
                .mapToObj(index -> regressions.computeIfAbsent(
                        index, parameter -> ShapeRegression.fit(tables, gauges, parameter, progress)))
                .toList();
        int[] terms = fitted.stream()
                .flatMapToInt(each -> Arrays.stream(each.terms()))
                .distinct()
                .sorted()
                .toArray();
        return new CurveTransfer(
                method, settings.neighbours(), gauges, likeness(terms), TraitClusters.WHOLE, List.of(), fitted);
    }

    /** A method that uses no descriptor is told what is alike by the best set. */
    private List<TraitSpace> likeness(int[] terms) {
        return terms.length > 0
                ? List.of(search.rate(terms))
                : spaces().stream().limit(1).toList();
    }

    /** The best sets of descriptors, best first. If none passes the Mantel test, the error chooses. */
    private List<TraitSpace> spaces() {
        if (spaces == null) {
            int[] candidates = settings.candidates();
            List<TraitSpace> found = List.of();
            if (candidates.length > 0 && settings.selection() == TraitSelection.NONE) {
                found = List.of(search.rate(candidates));
            } else if (candidates.length > 0 && settings.selection() == TraitSelection.MANTEL) {
                found = search.rate(matrices().passing().map(matrices()::terms).toList());
            }
            found = found.isEmpty() ? search.run(candidates, settings.maxTerms()) : found;
            spaces = found.stream().limit(ENSEMBLE_SPACES).toList();
        }
        return spaces;
    }

    /** The best pair of descriptors, and those that are nearly as good. */
    private List<TraitSpace> planes() {
        List<TraitSpace> found = List.of();
        if (settings.selection() == TraitSelection.MANTEL) {
            var pairs = new MatrixRegression(tables, gauges, tables.axes(), 2, progress);
            found = pairs(search.rate(pairs.passing().map(pairs::terms).toList()));
        }
        found = found.isEmpty() ? pairs(search.run(tables.axes(), 2)) : found;
        return nearBest(found, NEAR_EQUAL, SWAPS);
    }

    /** The first sets whose errors are within a factor of the first one's. */
    private static List<TraitSpace> nearBest(List<TraitSpace> sets, double factor, int most) {
        double bar = factor * sets.get(0).error();
        return sets.stream().filter(set -> set.error() <= bar).limit(most).toList();
    }

    private static List<TraitSpace> pairs(List<TraitSpace> sets) {
        return sets.stream()
                .filter(space -> space.terms().length == 2)
                .sorted(Comparator.comparingDouble(TraitSpace::error))
                .toList();
    }

    private MatrixRegression matrices() {
        if (matrices == null) {
            matrices = new MatrixRegression(tables, gauges, settings.candidates(), settings.maxTerms(), progress);
        }
        return matrices;
    }

    /** The best regression of distance matrices that passes its tests. Its columns are places among the candidates. */
    public Optional<Mantel.Fit> mantel() {
        return settings.candidates().length == 0
                ? Optional.empty()
                : matrices().passing().findFirst();
    }

    private CurveRegions merged() {
        boolean tested = settings.selection() == TraitSelection.AUTO || settings.selection() == TraitSelection.MANTEL;
        Optional<Mantel.Fit> best = tested ? mantel() : Optional.empty();
        int[] terms = best.map(fit -> matrices().terms(fit))
                .orElseGet(() -> spaces().get(0).terms());
        double[] weights = best.map(fit -> Each.number(fit.terms(), Mantel.Term::standardised))
                .orElseGet(() -> Vectors.filled(terms.length, 1));
        return CurveRegions.merged(tables, gauges, terms, weights);
    }

    private CurveRegions large() {
        if (large == null) {
            large = CurveRegions.large(tables, gauges, spaces().get(0).terms());
        }
        return large;
    }

    private TransferFitter within(int[] members) {
        return members.length == gauges.length ? this : new TransferFitter(tables, members, progress);
    }
}
