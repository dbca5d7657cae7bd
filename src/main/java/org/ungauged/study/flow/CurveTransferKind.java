package org.ungauged.study.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ungauged.flow.CurveBand;
import org.ungauged.flow.CurveFormulas;
import org.ungauged.flow.CurveKind;
import org.ungauged.flow.CurveTransfer;
import org.ungauged.flow.CurveTransfer.Region;
import org.ungauged.flow.DonorBasins;
import org.ungauged.flow.ShapeRegression;
import org.ungauged.flow.Spacing;
import org.ungauged.flow.TraitClusters;
import org.ungauged.flow.TraitSpace;
import org.ungauged.flow.TransferMethod;
import org.ungauged.flow.TransferValidation;
import org.ungauged.model.Description;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.report.Section;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.stats.Vectors;
import org.ungauged.study.Descriptors;
import org.ungauged.study.GaugeRows;
import org.ungauged.study.SuspectGauges;

/** The model of FlowCurveTransfer. All that was chosen is stored, so that no search is ever repeated. */
public final class CurveTransferKind implements ModelKind.OfSites<CurveTransferModel> {
    public static final CurveTransferKind KIND = new CurveTransferKind();

    private record Traits(
            CurveKind kind, int candidates, Optional<TransferPositions> positions, List<TraitColumns> descriptors) {}

    private record Cluster(int[] members, List<TraitSpace> spaces, double[] centre) {}

    private record Fitted(
            TransferMethod method,
            int neighbours,
            List<TraitSpace> likeness,
            int[] terms,
            double[] factors,
            List<Cluster> regions,
            List<ShapeRegression> regressions) {}

    private CurveTransferKind() {}

    @Override
    public String id() {
        return "FlowCurveTransfer";
    }

    @Override
    public Stored write(CurveTransferModel model) {
        TransferGauges gauges = model.gauges();
        CurveTransfer transfer = model.transfer();
        TraitClusters clusters = transfer.clusters();
        List<Cluster> regions = new ArrayList<>();
        for (Region region : transfer.regions()) {
            regions.add(new Cluster(region.members(), region.spaces(), clusters.centres()[regions.size()]));
        }
        var fitted = new Fitted(
                transfer.method(),
                transfer.neighbours(),
                transfer.likeness(),
                clusters.terms(),
                clusters.factors(),
                regions,
                transfer.regressions());
        var positions = Optional.ofNullable(gauges.positions());
        Json account = model.account().json(gauges, transfer, model.settings().method());
        Json fit = Records.json(new Traits(model.kind(), gauges.candidates(), positions, gauges.sources()));
        fit.put("transfer", fitted).put("account", account).putAll(Records.json(model.trial()));
        return gauges.curves().write(model.settings(), gauge -> new Json(), fit);
    }

    @Override
    public CurveTransferModel read(Stored stored, Notices notices, Progress progress) {
        Json fit = stored.fit();
        var traits = Records.read(fit, Traits.class);
        GaugeRows rows = SuspectGauges.screened(stored.gauges());
        var curves = CurveGauges.read(rows, fit, traits.kind(), TransferValidation.FEWEST_GAUGES, gauge -> 1);
        List<TraitColumns> sources = traits.descriptors();
        TransferPositions positions = traits.positions().orElse(null);
        boolean placed =
                positions != null && positions.x().length == rows.layer().size();
        require(placed || sources.stream().noneMatch(TraitColumns::isPosition), "positions");
        require(traits.candidates() >= 0 && traits.candidates() <= sources.size(), "candidates");
        var gauges = TransferGauges.of(curves, sources, traits.candidates(), positions);
        var trial = Records.read(fit, TransferAccount.Trial.class);
        int points = curves.curves().positions().length;
        if (trial.leftOut().size() != curves.size()
                || !trial.leftOut().stream().allMatch(got -> got.remoteness() >= 0 && areAmounts(got.q(), points))) {
            throw Json.damaged("its validation does not match its gauges");
        }
        CurveTransfer transfer = transfer(Records.read(fit.object("transfer"), Fitted.class), gauges.basins());
        var account = Records.read(fit.object("account"), TransferAccount.class);
        var settings = stored.settings(CurveTransferStudy.Settings.USUAL);
        CurveBand band = trial.band(curves.curves());
        return new CurveTransferModel(settings, gauges, transfer, account, trial, band).checked(notices);
    }

    private static CurveTransfer transfer(Fitted fit, DonorBasins basins) {
        TransferMethod method = fit.method();
        int traits = basins.traits().size();
        require(method != TransferMethod.AUTO && method.suits(basins.curves().kind()), "method");
        require(fit.neighbours() > 0, "neighbours");
        require(areIndices(fit.terms(), traits), "terms");
        require(areAmounts(fit.factors(), fit.terms().length), "factors");
        require(!(method.isParametric() ? fit.likeness() : fit.regions()).isEmpty(), "regions");
        require(fit.likeness().stream().allMatch(space -> isSound(space, traits)), "likeness");
        require(fit.regressions().size() == CurveFormulas.parameterNames(method).size(), "regressions");
        fit.regressions().forEach(each -> require(isSound(each, basins), "regressions"));
        int dimensions = Arrays.stream(fit.terms())
                .map(term -> basins.values()[0][term].length)
                .sum();
        List<Region> regions = new ArrayList<>();
        for (Cluster cluster : fit.regions()) {
            require(cluster.centre().length == dimensions && Descriptors.isComplete(cluster.centre()), "centre");
            require(cluster.members().length > 0 && areIndices(cluster.members(), basins.size()), "members");
            for (TraitSpace space : cluster.spaces()) {
                require(isSound(space, traits), "spaces");
                require(method != TransferMethod.SWAPPING || space.terms().length == 2, "spaces");
            }
            regions.add(new Region(cluster.members(), cluster.spaces()));
        }
        double[][] centres = fit.regions().stream().map(Cluster::centre).toArray(double[][]::new);
        var clusters = new TraitClusters(fit.terms(), fit.factors(), centres);
        int[] all = Vectors.all(basins.size());
        return new CurveTransfer(method, fit.neighbours(), all, fit.likeness(), clusters, regions, fit.regressions());
    }

    private static boolean isSound(TraitSpace space, int traits) {
        return areIndices(space.terms(), traits)
                && areAmounts(space.scales(), space.terms().length)
                && space.spacing() >= 0;
    }

    private static boolean isSound(ShapeRegression fit, DonorBasins basins) {
        int[] terms = fit.terms();
        IntUnaryOperator parts = term -> basins.traits().get(term).regressors(basins.values()[0][term]).length;
        return areIndices(terms, basins.traits().size())
                && fit.parts().length == terms.length
                && IntStream.range(0, terms.length)
                        .allMatch(j -> fit.parts()[j] >= 0 && fit.parts()[j] < parts.applyAsInt(terms[j]))
                && fit.coefficients().length == terms.length + 1
                && Descriptors.isComplete(fit.coefficients())
                && fit.least() <= fit.most();
    }

    private static boolean areIndices(int[] indices, int size) {
        return Arrays.stream(indices).allMatch(index -> index >= 0 && index < size);
    }

    private static boolean areAmounts(double[] numbers, int length) {
        return numbers.length == length && Arrays.stream(numbers).allMatch(number -> number >= 0);
    }

    private static void require(boolean sound, String key) {
        if (!sound) {
            throw Json.damaged("its entry " + key + " is out of range");
        }
    }

    @Override
    public Description describe(CurveTransferModel model, ReportSites sites, Notices notices, Progress progress) {
        double confidence = sites.request().confidence();
        var points = model.kind() == CurveKind.REGIME
                ? new CurvePoints(0, Spacing.FREQUENCY, List.of())
                : CurveSection.DRAWN;
        var found = model.at(sites.targets(notices), points, confidence, notices, progress);
        var sections = new CurveSection(id(), found.curves(), found.means().isPresent(), sites.request());
        IntFunction<Section> ofSite = site -> {
            double mean = sites.column(CurveTransferModel.MEAN)[site];
            Section section = sections.of(site, mean);
            if (!Double.isNaN(mean)) {
                sites.scaledBy(CurveTransferModel.MEAN, "mean flow", site, section);
                if (Double.isNaN(sites.column(CurveTransferModel.MEAN_SD)[site])) {
                    section.note("The intervals take the mean flow as exact, for lack of q_mean_sd.");
                }
            }
            var loan = found.loans().get(site);
            String lead = loan.weights().length == 0
                    ? "It is a formula; the gauges most alike are "
                    : "It is borrowed from the gauges ";
            return loan.donors().isEmpty() ? section : section.note(lead + String.join(", ", loan.donors()) + ".");
        };
        return new Description(ofSite)
                .uses(model.settings().descriptors())
                .validation(model.validation(confidence).summary());
    }
}
