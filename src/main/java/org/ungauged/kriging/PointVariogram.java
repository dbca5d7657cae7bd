package org.ungauged.kriging;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;

/**
 * A point variogram γ(h), with the names, order and units of the R package rtop. The nugget is not part of γ: for
 * areas it is a variance times m², and for points a variance.
 *
 * @param range in m; for Fra, the exponent
 * @param power the exponent of the factor h^power, in Ex1, Ga1 and Sp1
 * @param shape the exponent of h/range, in Ex1
 */
public record PointVariogram(Family family, double sill, double range, double nugget, double power, double shape) {
    private static final Pattern THOUSANDS = Pattern.compile("\\d,0\\d");
    private static final Pattern TEXT = Pattern.compile("(\\w+)\\s*\\(([^()]*)\\)");

    /** The families, each with its number of parameters. */
    public enum Family {
        EXP("Exp", 3),
        EX1("Ex1", 5),
        GAU("Gau", 3),
        GA1("Ga1", 4),
        SPH("Sph", 3),
        SP1("Sp1", 4),
        FRA("Fra", 3);

        private final String label;
        private final int parameters;

        Family(String label, int parameters) {
            this.label = label;
            this.parameters = parameters;
        }
    }

    public PointVariogram {
        if (!(sill >= 0 && nugget >= 0 && range > 0)) {
            throw new InputException("give a sill and a nugget of 0 or more, and a range above 0");
        }
        if (!(power >= 0 && power < 2 && shape > 0 && shape <= 2 && (family != Family.FRA || range < 2))) {
            throw new InputException("an exponent is out of range; give one between 0 and 2");
        }
    }

    /** Reads text such as {@code Ex1(1e-5,30000,50,0.1,0.75)}. A nugget that is last may be left out. */
    public static PointVariogram parse(String text) {
        Matcher parts = TEXT.matcher(text.strip());
        if (!parts.matches()) {
            throw new InputException("%s is not a variogram; write it like Exp(sill,range,nugget)", text);
        }
        Family family = Arrays.stream(Family.values())
                .filter(known -> known.label.equalsIgnoreCase(parts.group(1)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "%s is not a variogram family; use Exp, Ex1, Gau, Ga1, Sph, Sp1 or Fra", parts.group(1)));
        // Nobody starts a number with 0 and another digit, so 30,000 is not a range of 30 and a nugget of 0.
        if (THOUSANDS.matcher(parts.group(2)).find()) {
            throw new InputException(
                    "%s may have a comma within a number; write decimal points and no thousands separators", text);
        }
        double[] given = Arrays.stream(parts.group(2).split(",", -1))
                .mapToDouble(number -> Numbers.parse(number)
                        .orElseThrow(() -> new InputException(
                                "%s holds something that is not a number; separate its numbers by commas", text)))
                .toArray();
        if (given.length != family.parameters && !(given.length == 2 && family.parameters == 3)) {
            throw new InputException(
                    "%s has %d parameters; give the first %d of sill, range, nugget, power and shape",
                    text, given.length, family.parameters);
        }
        double[] p = {0, 0, 0, 0, 1};
        System.arraycopy(given, 0, p, 0, given.length);
        return new PointVariogram(family, p[0], p[1], p[2], p[3], p[4]);
    }

    /** γ(h), without the nugget. */
    public double at(double distance) {
        if (distance <= 0) {
            return 0;
        }
        double u = distance / range;
        double level =
                switch (family) {
                    case EXP -> -Math.expm1(-u);
                    case EX1 -> -Math.expm1(-Math.pow(u, shape));
                    case GAU, GA1 -> -Math.expm1(-u * u);
                    case SPH, SP1 -> u < 1 ? u * (1.5 - 0.5 * u * u) : 1;
                    case FRA -> Math.pow(distance, range);
                };
        return sill * level * (power == 0 ? 1 : Math.pow(distance, power));
    }

    /** Whether γ has no kink, which the spherical families have at their range. */
    boolean isSmooth() {
        return family != Family.SPH && family != Family.SP1;
    }

    public PointVariogram withVariances(double otherSill, double otherNugget) {
        return new PointVariogram(family, otherSill, range, otherNugget, power, shape);
    }

    /** The text that {@link #parse} reads, with every digit. */
    @Override
    public String toString() {
        return Arrays.stream(new double[] {sill, range, nugget, power, shape})
                .limit(family.parameters)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(",", family.label + "(", ")"));
    }
}
