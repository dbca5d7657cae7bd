package org.ungauged.flood;

import org.ungauged.stats.Estimate;

/**
 * A reduction curve estimated without a record, as ln(1/b) and c with jointly normal errors.
 *
 * @param rawC which a linear formula can take to zero or below
 */
public record CurveGuess(double lnTime, double rawC, Errors errors) {
    /** A smaller c is raised to this, at which the flood hardly falls. */
    public static final double LEAST_C = 0.05;

    /** Where nothing can be estimated. All that follows from it is NaN. */
    public static final CurveGuess NONE = new CurveGuess(Double.NaN, Double.NaN, Errors.UNKNOWN);

    /** The covariance of ln(1/b) and c; NaN where it is unknown. */
    public record Errors(double ofLnTime, double ofC, double between) {
        static final Errors UNKNOWN = new Errors(Double.NaN, Double.NaN, Double.NaN);
        static final Errors ZERO = new Errors(0, 0, 0);

        Errors plus(double factor, Errors other) {
            return new Errors(
                    ofLnTime + factor * other.ofLnTime, ofC + factor * other.ofC, between + factor * other.between);
        }
    }

    /** The preset for north-west Italy: Ganora and others (2023), equations 13 and 14. */
    public static CurveGuess northWestItaly(
            double widthKurtosis, double ldpKm, double ldpSlopePct, double meanHeightM, double idfN) {
        // From the paper's cross-validated relative errors, 0.78 of 1/b and 0.42 of a mean c of 0.5628. It gives no
        // correlation of the errors, so that of the values themselves (adjusted R² 0.619) stands in.
        double lnTimeSd = Math.sqrt(Math.log1p(0.78 * 0.78));
        double cSd = 0.42 * 0.5628;
        return new CurveGuess(
                3.7285 - 2.0775 * Math.log(widthKurtosis) + 0.5006 * Math.log(ldpKm) - 0.7715 * Math.log(ldpSlopePct),
                4.8403 - 0.58869 * Math.log(meanHeightM) + 0.13813 * Math.log(ldpKm) + 0.80202 * Math.log(idfN),
                new Errors(lnTimeSd * lnTimeSd, cSd * cSd, Math.sqrt(0.619) * lnTimeSd * cSd));
    }

    /** From the rational formula: b = 1/t_c and c = 1 − n, with an error that nobody has measured. */
    public static CurveGuess ofConcentration(double concentrationHours, double idfN) {
        return new CurveGuess(Math.log(concentrationHours), 1 - idfN, Errors.UNKNOWN);
    }

    /** Giandotti's time of concentration in hours, with the basin's mean height above its outlet. */
    public static double giandottiHours(double areaKm2, double ldpKm, double heightM) {
        return (4 * Math.sqrt(areaKm2) + 1.5 * ldpKm) / (0.8 * Math.sqrt(heightM));
    }

    public boolean exists() {
        return Double.isFinite(lnTime + rawC);
    }

    public ReductionCurve curve() {
        return new ReductionCurve(Math.exp(-lnTime), Math.max(LEAST_C, rawC));
    }

    /** The b that lies z standard deviations above the estimate. */
    public double boundOfB(double z) {
        return Math.exp(z * Math.sqrt(errors.ofLnTime()) - lnTime);
    }

    public double boundOfC(double z) {
        return Math.max(0, curve().c() + z * Math.sqrt(errors.ofC()));
    }

    /** The ratio of a duration. The errors of b and c largely cancel in it, so it is known better than either. */
    public Estimate ratio(double hours) {
        ReductionCurve curve = curve();
        double byC = -Math.log1p(curve.b() * hours);
        double byLnTime = curve.c() * curve.b() * hours / (1 + curve.b() * hours);
        double variance = byLnTime * byLnTime * errors.ofLnTime()
                + byC * byC * errors.ofC()
                + 2 * byLnTime * byC * errors.between();
        return Estimate.logNormal(curve.c() * byC, Math.max(0, variance));
    }
}
