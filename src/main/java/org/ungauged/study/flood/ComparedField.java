package org.ungauged.study.flood;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ungauged.flood.Contender;
import org.ungauged.flood.Contenders;
import org.ungauged.flood.DescriptorSpace;
import org.ungauged.flood.GaugedBasins;
import org.ungauged.flood.NetworkKriging;
import org.ungauged.flood.RegionOfInfluence;
import org.ungauged.flood.RegionOfInfluence.Rule;
import org.ungauged.flood.RegionalModel;
import org.ungauged.flood.RegionalModel.Form;
import org.ungauged.flood.RegionalModel.Sample;
import org.ungauged.flood.SiteMethod;
import org.ungauged.flood.Weighting;
import org.ungauged.kriging.GaugedAreas;
import org.ungauged.kriging.TopKrigingFit;
import org.ungauged.kriging.TopKrigingFit.Method;
import org.ungauged.report.Json;
import org.ungauged.run.Concern;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.stats.Folds;
import org.ungauged.stats.HoskingWallis;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Legacy;
import org.ungauged.study.statistic.NetworkBasins;

/** The methods that the gauges allow, each ready for any values at those gauges. The others are skipped, and say why. */
public final class ComparedField {
    private static final int SIMULATIONS = 500;
    private static final String AREAS = "the column area_km2, or catchment polygons";

    private final Legacy call;
    private final ComparedGauges gauges;
    private final int fewestKept;
    private final Map<ComparedMethod, Function<Sample, Contender>> methods = new EnumMap<>(ComparedMethod.class);
    private final Map<ComparedMethod, Function<Sample, Contender>> quicker = new EnumMap<>(ComparedMethod.class);
    private final Map<ComparedMethod, String> skipped = new EnumMap<>(ComparedMethod.class);

    public ComparedField(Legacy call, ComparedGauges gauges, Folds folds, double returnPeriod) {
        this.call = call;
        this.gauges = gauges;
        fewestKept = folds.kept(0).length;
        int fewest = RegionalModel.fewestGauges(gauges.names().size()) - 1;
        if (fewestKept < fewest) {
            throw InputException.of(
                    "folds",
                    "%d folds leave %d gauges for a fit that needs %d; give more folds",
                    folds.count(),
                    fewestKept,
                    fewest);
        }
        methods.put(
                ComparedMethod.REGRESSION,
                sample -> Contenders.regression(sample, Weighting.independent(sample, Form.LOG)));
        offerPooling(returnPeriod);
        offerAlongStream();
        offerTopKriging();
        offerNetworkKriging();
    }

    /** A copy, in the order of the methods. */
    Map<ComparedMethod, Function<Sample, Contender>> methods() {
        return new EnumMap<>(methods);
    }

    /** The same for thousands of fits: Top-kriging does not try least squares, which takes two thirds of its time. */
    Map<ComparedMethod, Function<Sample, Contender>> quickMethods() {
        Map<ComparedMethod, Function<Sample, Contender>> quick = methods();
        quick.replaceAll(quicker::getOrDefault);
        return quick;
    }

    /** Takes a method out; the reason completes "it is skipped, since". */
    void skip(ComparedMethod method, String reason) {
        methods.remove(method);
        skipped.put(method, reason);
        call.notices().add(Concern.METHOD_SKIPPED, "", "Method %s is skipped, since %s.", method, reason);
    }

    public List<Json> skipped() {
        return skipped.entrySet().stream()
                .map(entry -> new Json().put("method", entry.getKey()).put("reason", entry.getValue()))
                .toList();
    }

    private void lacks(ComparedMethod method, String what) {
        skip(method, "it needs gauges with " + what);
    }

    private void offer(ComparedMethod method, int fewest, Function<Sample, Contender> contender) {
        if (fewestKept < fewest) {
            skip(method, "it needs " + fewest + " gauges for a fit, and a fold leaves " + fewestKept);
        } else {
            methods.put(method, contender);
        }
    }

    private void offerPooling(double returnPeriod) {
        ComparedMethod method = ComparedMethod.REGION_OF_INFLUENCE;
        ComparedRecords records = ComparedRecords.of(gauges);
        if (!gauges.hasAreas() || 2 * records.poolable().length < gauges.size()) {
            lacks(method, gauges.hasAreas() ? ComparedRecords.NEEDED : AREAS);
            return;
        }
        int[] unpooled = IntStream.range(0, gauges.size())
                .filter(gauge -> !records.isPoolable(gauge))
                .map(gauge -> gauges.rows().rows()[gauge])
                .toArray();
        gauges.rows()
                .layer()
                .flag(
                        unpooled,
                        gauges.rows().flags(),
                        Flag.NOT_POOLED,
                        "have under " + ComparedRecords.FEWEST_YEARS + " years or no usable L-moment ratios, so "
                                + method + " predicts them but puts them in no pool");
        var pooling = new RegionOfInfluence(
                records.all(), space(), Rule.standard(returnPeriod), new HoskingWallis(SIMULATIONS));
        offer(
                method,
                RegionOfInfluence.FEWEST_MEMBERS,
                sample -> Contenders.regionOfInfluence(sample, gauges.areasKm2(), pooling, records::isPoolable));
    }

    /** As RegionOfInfluence has it by default: equal weights, and the logarithm of the area alone. */
    private DescriptorSpace space() {
        int count = gauges.names().size();
        double[][] points = Arrays.stream(gauges.sample().descriptors())
                .map(row -> IntStream.range(0, count)
                        .mapToDouble(j -> isArea(j) ? Math.log(row[j]) : row[j])
                        .toArray())
                .toArray(double[][]::new);
        return new DescriptorSpace(points, Vectors.filled(count, 1));
    }

    boolean isArea(int descriptor) {
        return gauges.names().get(descriptor).equalsIgnoreCase(NetworkBasins.AREA);
    }

    /** The nested gauges; if there are none, the method is skipped. */
    private Optional<GaugedBasins> networkFor(ComparedMethod method) {
        if (gauges.network().isEmpty()) {
            lacks(
                    method,
                    gauges.hasAreas()
                            ? "nesting: id and down_id, catchment polygons, or positions and the input rivers"
                            : AREAS);
        }
        return gauges.network();
    }

    private static Function<Sample, Contender> on(GaugedBasins all, SiteMethod method) {
        return sample -> method.contender(new GaugedBasins(sample, all.layout(), all.areasKm2(), all.nested()));
    }

    private void offerAlongStream() {
        ComparedMethod method = ComparedMethod.ALONG_STREAM;
        networkFor(method).ifPresent(all -> {
            if (all.layout().nesting().pairs() == 0) {
                skip(method, "no two gauges share a river");
            } else if (Arrays.stream(all.sample().sds()).anyMatch(sd -> sd == 0)) {
                lacks(method, "a sampling error above 0, in a column or in errorSd");
            } else {
                methods.put(method, on(all, SiteMethod.ALONG_STREAM));
            }
        });
    }

    private void offerNetworkKriging() {
        ComparedMethod method = ComparedMethod.NETWORK_KRIGING;
        if (gauges.centroids().isEmpty()) {
            lacks(method, gauges.unlocated());
            return;
        }
        int fewest = NetworkKriging.fewestGauges(gauges.names().size()) - 1;
        networkFor(method).ifPresent(all -> offer(method, fewest, on(all, SiteMethod.NETWORK_KRIGING)));
    }

    private void offerTopKriging() {
        Optional<GaugedAreas> catchments =
                gauges.catchments(call.progress().task("Integrating the catchments", 0.1, 0.15));
        if (catchments.isEmpty()) {
            String what =
                    gauges.rows().layer().hasDimension(2) && gauges.centroids().isEmpty()
                            ? gauges.unlocated()
                            : "catchment polygons";
            lacks(ComparedMethod.TOP_KRIGING, what);
            lacks(ComparedMethod.TOP_KRIGING_DRIFT, what);
            return;
        }
        GaugedAreas areas = catchments.get();
        int[] terms = IntStream.range(0, gauges.names().size())
                .filter(j -> !isArea(j))
                .toArray();
        offer(
                ComparedMethod.TOP_KRIGING,
                TopKrigingFit.fewestGauges(0),
                sample -> Contenders.topKriging(sample, areas, Method.AUTO));
        offer(
                ComparedMethod.TOP_KRIGING_DRIFT,
                TopKrigingFit.fewestGauges(terms.length + 1),
                sample -> Contenders.topKrigingWithDrift(sample, areas, terms, Method.AUTO));
        quicker.put(ComparedMethod.TOP_KRIGING, sample -> Contenders.topKriging(sample, areas, Method.REML));
        quicker.put(
                ComparedMethod.TOP_KRIGING_DRIFT,
                sample -> Contenders.topKrigingWithDrift(sample, areas, terms, Method.REML));
    }
}
