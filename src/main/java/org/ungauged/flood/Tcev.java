package org.ungauged.flood;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ungauged.regional.Each;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;

/**
 * The two-component extreme value growth curve, F(K) = exp(−Λ₁ e^(−ηK) − Λ* Λ₁^(1/θ*) e^(−ηK/θ*)). Rossi, Fiorentino
 * and Versace (1984).
 */
public record Tcev(double lambdaStar, double thetaStar, double lambda1, double eta) {
    // The VAPI compartments of northern Italy, with η as printed. Persiano's thesis, table 2.1.
    private static final Map<String, Tcev> PRESETS = Collections.unmodifiableMap(new TreeMap<>(Map.of(
            "GENOVA", new Tcev(0.30, 4.90, 9.74, 4.11),
            "PARMA1", new Tcev(1.21, 3.28, 24.74, 6.51),
            "PARMA2", new Tcev(0.22, 7.33, 16.31, 4.80),
            "PARMA3", new Tcev(0.56, 5.21, 13.68, 5.55),
            "PARMA4", new Tcev(0.13, 1.34, 9.39, 2.97),
            "BOLOGNA", new Tcev(0.75, 2.51, 9.50, 4.22),
            "VENEZIA", new Tcev(0.89, 2.02, 15.68, 4.56))));

    /** The name of a preset, or Λ*, θ*, Λ₁ and optionally η, separated by commas. */
    public static Tcev parse(String text) {
        Tcev preset = PRESETS.get(text.toUpperCase(Locale.ROOT));
        if (preset != null) {
            return preset;
        }
        double[] given = Each.number(
                List.of(text.split(",", -1)), part -> Numbers.parse(part).orElse(Double.NaN));
        if (given.length < 3 || given.length > 4 || Arrays.stream(given).anyMatch(Double::isNaN)) {
            throw new InputException(
                    "%s is no curve; give one of %s, or lambda*,theta*,lambda1 as in 0.30,4.90,9.74",
                    text, String.join(", ", PRESETS.keySet()));
        }
        if (given[1] < 1 || given[2] < 1 || Arrays.stream(given).anyMatch(x -> x <= 0 || x > 1000)) {
            throw new InputException(
                    "%s is out of range; give numbers above 0 and up to 1000, with theta* and lambda1 at least 1",
                    text);
        }
        var curve = new Tcev(given[0], given[1], given[2], given[given.length - 1]);
        return given.length == 4 ? curve : new Tcev(given[0], given[1], given[2], curve.etaOfUnitMean());
    }

    /** The η that gives the curve a mean of 1. Its usual series alternates, so the mean is integrated instead. */
    public double etaOfUnitMean() {
        double step = 0.25;
        double mean = 0;
        for (int i = -140; i <= 140; i++) {
            double logOdds = i * step;
            mean += reduced(Math.log1p(Math.exp(-logOdds))) * step / (2 + 2 * Math.cosh(logOdds));
        }
        return Math.log(lambda1) + mean;
    }

    /** K_T: the flood of a return period above 1, over the mean. */
    public double growth(double returnPeriod) {
        return (Math.log(lambda1) + reduced(-Math.log1p(-1 / returnPeriod))) / eta;
    }

    /** The y at which e^−y + Λ* e^(−y/θ*) is this rate, −ln F. There the larger term is from half the rate to all of it. */
    private double reduced(double rate) {
        double from = Math.max(-Math.log(rate), thetaStar * Math.log(lambdaStar / rate));
        return new BrentSolver(1e-12)
                .solve(
                        200,
                        y -> Math.log((Math.exp(-y) + lambdaStar * Math.exp(-y / thetaStar)) / rate),
                        from - 1,
                        from + thetaStar);
    }
}
