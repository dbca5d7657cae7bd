package org.ungauged.flood;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;

/** What a flood frequency curve may follow. See {@link Family} for the distributions. */
public enum FloodLaw {
    LN3,
    GEV,
    GUMBEL,
    GLO,
    GPA,
    PE3,
    LP3,
    KAPPA,
    /** The plain mean of the quantiles of the first six. Ganora (2010), section 2.4.4. */
    AVERAGE,
    /** A given {@link Tcev} growth curve, which takes only the index flood from a site. */
    TCEV;

    /** The one family that is fitted, if it is one. */
    public Optional<Family> family() {
        return this == AVERAGE || this == TCEV ? Optional.empty() : Optional.of(Family.valueOf(name()));
    }

    public boolean needsLca() {
        return this != GUMBEL && this != TCEV;
    }

    /** (quantile − λ₁) / λ₂ as a function of the probability of exceedance; of ln x for LP3. Not for KAPPA or TCEV. */
    Optional<DoubleUnaryOperator> standardised(double lca) {
        List<FloodLaw> laws =
                this == AVERAGE ? List.of(LN3, GEV, GUMBEL, GLO, GPA, PE3) : List.of(this == LP3 ? PE3 : this);
        List<Fitted> fits = laws.stream()
                .flatMap(law -> law.family().flatMap(family -> family.fit(0, 1, lca, Double.NaN)).stream())
                .toList();
        if (fits.size() < laws.size()) {
            return Optional.empty();
        }
        return Optional.of(exceeded -> {
            double sum = 0;
            for (Fitted fit : fits) {
                sum += fit.exceededWith(exceeded);
            }
            return sum / fits.size();
        });
    }
}
