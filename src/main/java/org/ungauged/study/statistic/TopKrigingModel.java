package org.ungauged.study.statistic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ungauged.gis.CatchmentLayer;
import org.ungauged.gis.Layer;
import org.ungauged.kriging.Scaling;
import org.ungauged.kriging.TopKriging;
import org.ungauged.kriging.TopKriging.Observations;
import org.ungauged.model.ReportSites;
import org.ungauged.model.Stored;
import org.ungauged.network.Basins;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.Flag;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;
import org.ungauged.study.Descriptors;
import org.ungauged.study.Nesting;
import org.ungauged.study.TargetRows;
import org.ungauged.study.Validation;

/** Top-kriging with its equations solved, so that a catchment costs only its own integrals. */
public record TopKrigingModel(
        TopKrigingStudy.Settings settings,
        TopKrigingGauges gauges,
        TopKrigingChoice choice,
        TopKriging kriging,
        TopKrigingValidation leftOut,
        Validation validation)
        implements StatisticModel {
    // A catchment this many times smaller or larger than any gauged one is beyond what validation can vouch for.
    private static final double AREA_MARGIN = 3;
    // Values that follow a higher power of the area are discharges, even if they are kriged without scaling.
    private static final double GROWS = 0.25;

    @Override
    public Estimates at(Layer targets, Nesting nesting, Progress progress) {
        if (targets.isSame(validation.gauges().layer())) {
            return estimate(TargetRows.of(nesting.gauges()), gauges.basins(), progress);
        }
        TopKrigingStudy.requireAreas(targets);
        TargetRows rows = TargetRows.of(targets);
        Basins basins = CatchmentLayer.read(
                targets, gauges.frame(), rows.flags(), progress.task("Preparing the targets", 0, 0.15));
        return estimate(rows, basins, progress.part(0.15, 1));
    }

    @Override
    public Optional<Estimates> onRivers(Layer rivers, Estimates targets, Nesting nesting, Progress progress) {
        Layer gauged = nesting.gauges().layer();
        List<Estimates> offered = targets.rows().layer().isSame(gauged)
                ? List.of(targets)
                : List.of(targets, at(gauged, nesting, progress.part(0, 0.5)));
        Observations known = gauges.observations();
        boolean grows = known.exponent() != 0
                || Scaling.trend(known.values(), known.areas().areas()) > GROWS;
        String remedy = grows ? "give their own catchments as targets" : null;
        return Optional.of(
                ReachJoin.join(rivers, gauges.frame(), offered, remedy, progress.task("Joining the rivers", 0.5, 1)));
    }

    private Estimates estimate(TargetRows rows, Basins basins, Progress progress) {
        var areas = Arrays.stream(gauges.observations().areas().areas()).summaryStatistics();
        double[][] descriptors = gauges.drift().read(rows.layer(), basins);
        kriging.forEach(
                basins, row -> Observations.driftTerms(descriptors[row]), progress.task("Estimating", 0, 1), target -> {
                    int row = target.index();
                    double area = basins.area(row);
                    rows.estimates()[row] = target.estimate();
                    rows.flags().addIf(target.gauged(), row, Flag.GAUGED);
                    rows.flags().addIf(target.limited(), row, Flag.WEIGHT_LIMIT);
                    rows.flags().addIf(target.remote(), row, Flag.FAR_FROM_GAUGES);
                    boolean beyond = area < areas.getMin() / AREA_MARGIN || area > areas.getMax() * AREA_MARGIN;
                    rows.flags().addIf(beyond || gauges.drift().extrapolates(descriptors[row]), row, Flag.EXTRAPOLATED);
                });
        boolean plain = gauges.drift().isEmpty();
        rows.flags()
                .where(
                        rows.layer(),
                        row -> basins.part(row).isEmpty() || !Descriptors.isComplete(descriptors[row]),
                        Flag.MISSING_INPUT,
                        "have no estimate, for lack of a polygon" + (plain ? "" : " or a descriptor"));
        rows.warnOf(Flag.FAR_FROM_GAUGES, "no gauge anywhere near, so check their CRS");
        rows.warnOf(
                Flag.EXTRAPOLATED,
                (plain ? "an area far" : "an area or a descriptor") + " outside the range of the gauges");
        rows.flagBelowZero(gauges.observations().values());
        return new Estimates(rows, basins, Map.of(), List.of());
    }

    @Override
    public ReportSites.Centred targets(ReportSites sites, Notices notices) {
        sites.requireOutlines();
        return StatisticModel.super.targets(sites, notices);
    }

    @Override
    public Json report(double confidence) {
        Observations observations = gauges.observations();
        Json report = new Json()
                .put("gauges", observations.values().length)
                .put("crs", gauges.frame().name())
                .put("area_exponent", observations.exponent())
                .put("chosen", choice);
        gauges.drift().report(kriging, report);
        return report.put("left_out", leftOut.json(observations.values(), confidence, validation.refitted()));
    }

    @Override
    public Stored stored() {
        return Stored.of(settings, Records.json(choice), validation.gauges().layer());
    }
}
