package org.ungauged.study.flow;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveFormulas;
import org.ungauged.flow.CurveTransfer;
import org.ungauged.flow.CurveTransfer.Region;
import org.ungauged.flow.DonorBasins;
import org.ungauged.flow.ShapeRegression;
import org.ungauged.flow.TraitClusters;
import org.ungauged.flow.TraitSpace;
import org.ungauged.flow.TransferMethod;
import org.ungauged.report.Json;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;

/** A fitted {@link CurveTransfer} in a model. All that was chosen is stored, so that no search is ever repeated. */
public record TransferModel(DonorBasins basins) {
    static Json json(CurveTransfer transfer) {
        TraitClusters clusters = transfer.clusters();
        return new Json()
                .put("method", transfer.method())
                .put("neighbours", transfer.neighbours())
                .put("likeness", json(transfer.likeness()))
                .put("terms", clusters.terms())
                .put("factors", clusters.factors())
                .put(
                        "regions",
                        IntStream.range(0, transfer.regions().size())
                                .mapToObj(cluster -> json(transfer.regions().get(cluster))
                                        .put("centre", clusters.centres()[cluster]))
                                .toList())
                .put(
                        "regressions",
                        transfer.regressions().stream()
                                .map(each -> new Json()
                                        .put("terms", each.terms())
                                        .put("parts", each.parts())
                                        .put("coefficients", each.coefficients())
                                        .put("least", each.least())
                                        .put("most", each.most()))
                                .toList());
    }

    private static Json json(Region region) {
        return new Json().put("members", region.members()).put("spaces", json(region.spaces()));
    }

    private static List<Json> json(List<TraitSpace> spaces) {
        return spaces.stream()
                .map(space -> new Json()
                        .put("terms", space.terms())
                        .put("scales", space.scales())
                        .put("spacing", space.spacing())
                        .put("error", space.error()))
                .toList();
    }

    public CurveTransfer read(Json stored) {
        TransferMethod method = choice(stored, "method", TransferMethod.class);
        require(method != TransferMethod.AUTO && method.suits(basins.curves().kind()), "method");
        int[] terms = terms(stored);
        int dimensions = Arrays.stream(terms)
                .map(term -> basins.values()[0][term].length)
                .sum();
        List<Json> regions = stored.objects("regions");
        var transfer = new CurveTransfer(
                method,
                (int) stored.number("neighbours"),
                Vectors.all(basins.size()),
                spaces(stored, "likeness"),
                new TraitClusters(
                        terms,
                        amounts(stored, "factors", terms.length),
                        regions.stream()
                                .map(region -> numbers(region, "centre", dimensions))
                                .toArray(double[][]::new)),
                regions.stream().map(region -> region(region, method)).toList(),
                stored.objects("regressions").stream().map(this::regression).toList());
        require(transfer.neighbours() > 0, "neighbours");
        require(method.isParametric() ? !transfer.likeness().isEmpty() : !regions.isEmpty(), "regions");
        require(
                transfer.regressions().size()
                        == CurveFormulas.parameterNames(method).size(),
                "regressions");
        return transfer;
    }

    private Region region(Json stored, TransferMethod method) {
        var region = new Region(indices(stored, "members", basins.size()), spaces(stored, "spaces"));
        require(region.members().length > 0, "members");
        require(
                method != TransferMethod.SWAPPING
                        || region.spaces().stream().allMatch(space -> space.terms().length == 2),
                "spaces");
        return region;
    }

    private List<TraitSpace> spaces(Json stored, String key) {
        return stored.objects(key).stream()
                .map(space -> new TraitSpace(
                        terms(space),
                        amounts(space, "scales", terms(space).length),
                        Math.abs(space.number("spacing")),
                        space.number("error")))
                .toList();
    }

    private ShapeRegression regression(Json stored) {
        int[] terms = terms(stored);
        int[] parts = indices(stored, "parts", Integer.MAX_VALUE);
        require(parts.length == terms.length, "parts");
        for (int j = 0; j < terms.length; j++) {
            require(parts[j] < basins.traits().get(terms[j]).regressors(basins.values()[0][terms[j]]).length, "parts");
        }
        return new ShapeRegression(
                terms,
                parts,
                numbers(stored, "coefficients", terms.length + 1),
                stored.number("least"),
                stored.number("most"));
    }

    private int[] terms(Json stored) {
        return indices(stored, "terms", basins.traits().size());
    }

    private static int[] indices(Json stored, String key, int size) {
        double[] numbers = stored.numbers(key);
        require(Arrays.stream(numbers).allMatch(index -> index >= 0 && index < size), key);
        return Arrays.stream(numbers).mapToInt(index -> (int) index).toArray();
    }

    private static double[] numbers(Json stored, String key, int length) {
        double[] numbers = stored.numbers(key, length);
        require(Descriptors.isComplete(numbers), key);
        return numbers;
    }

    /** So many numbers, none of them below zero. */
    public static double[] amounts(Json stored, String key, int length) {
        double[] numbers = stored.numbers(key, length);
        require(Arrays.stream(numbers).allMatch(number -> number >= 0), key);
        return numbers;
    }

    static <T extends Enum<T>> T choice(Json stored, String key, Class<T> type) {
        String name = stored.text(key);
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> constant.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Json.damaged("its " + key + " is unknown to this release"));
    }

    private static void require(boolean sound, String key) {
        if (!sound) {
            throw Json.damaged("its entry " + key + " is out of range");
        }
    }
}
