package org.ungauged.study.frequency;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ungauged.flood.DesignFloods;
import org.ungauged.flood.FloodLaw;
import org.ungauged.flood.FloodSite;
import org.ungauged.flood.Quantiles;
import org.ungauged.flood.Statistic;
import org.ungauged.gis.FeatureOutput;
import org.ungauged.gis.Flags;
import org.ungauged.run.Flag;
import org.ungauged.run.InputException;
import org.ungauged.stats.Estimate;
import org.ungauged.study.Legacy;
import org.ungauged.study.QuantileColumns;
import org.ungauged.study.TargetRows;

/** The growth factors of each target's pool, and its floods where it has an index flood. */
public final class PooledFloods {

    private final FloodLaw law;
    private final double[] periods;
    private final DesignFloods design;
    private final List<Optional<Quantiles>> factors = new ArrayList<>();
    private final List<Optional<Quantiles>> floods = new ArrayList<>();

    public PooledFloods(FloodLaw law, double[] periods, double confidence) {
        if (law == FloodLaw.LP3 || law == FloodLaw.TCEV) {
            throw InputException.of(
                    "distribution", "%s does not follow from pooled L-moment ratios; choose another", law);
        }
        this.law = law;
        this.periods = periods;
        design = new DesignFloods(law, periods, confidence);
    }

    /** k100, like the flood's q100. */
    static String factorName(double period) {
        return "k" + QuantileColumns.name(period).substring(1);
    }

    /** Takes the index flood of each target and its sd, NaN where unknown. */
    public void estimate(TargetRows targets, PoolRows pools, double[] index, double[] indexSd, Legacy call) {
        factors.addAll(Collections.nCopies(index.length, Optional.empty()));
        floods.addAll(factors);
        Flags flags = targets.flags();
        call.progress().task("Estimating the floods", 0.85, 1).forEach(index.length, row -> {
            if (!pools.ratio(row, 0).exists()) {
                return;
            }
            FloodSite unit = site(Statistic.regional(1, 0), pools, row);
            Optional<Quantiles> growth = design.at(unit);
            factors.set(row, growth);
            if (growth.isEmpty()) {
                flags.add(row, Flag.NO_FIT);
                return;
            }
            flags.addIf(law == FloodLaw.KAPPA && unit.isBeyondKappa(), row, Flag.KAPPA_AS_GLO);
            flags.addIf(growth.get().values()[0] == 0, row, Flag.BELOW_ZERO);
            floods.set(row, design.at(site(Statistic.regional(index[row], indexSd[row]), pools, row)));
            flags.addIf(floods.get(row).isEmpty(), row, Flag.NO_INDEX);
            flags.addIf(floods.get(row).isPresent() && Double.isNaN(indexSd[row]), row, Flag.PARTIAL_BAND);
        });

        targets.warnOf(Flag.NO_FIT, "no growth factors, since " + law + " cannot have their pool's ratios");
        targets.warnOf(Flag.KAPPA_AS_GLO, "an L-kurtosis too high for any kappa, so the GLO is used");
        targets.warnOf(Flag.BELOW_ZERO, "a growth factor below zero, which is given as 0");
        targets.warnOf(Flag.NO_INDEX, "growth factors but no floods, for lack of a q_index above 0");
        targets.warnOf(Flag.PARTIAL_BAND, "too narrow a band on their floods, for lack of q_index_sd");
    }

    private static FloodSite site(Statistic index, PoolRows pools, int row) {
        Estimate lcv = pools.ratio(row, 0);
        Estimate lca = pools.ratio(row, 1);
        return new FloodSite(
                index,
                Statistic.regional(lcv.value(), lcv.sd()),
                Statistic.regional(lca.value(), lca.sd()),
                pools.ratio(row, 2).value(),
                0,
                List.of());
    }

    public void addTo(FeatureOutput output) {
        for (int i = 0; i < periods.length; i++) {
            int period = i;
            output.number(
                    factorName(periods[i]),
                    row -> factors.get(row).map(found -> found.values()[period]).orElse(Double.NaN));
        }
        QuantileColumns.add(output, periods, floods::get);
    }
}
