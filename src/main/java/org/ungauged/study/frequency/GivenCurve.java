package org.ungauged.study.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ungauged.flood.Tcev;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.LMoments;

/**
 * The input {@code growthCurve}: a curve that is in use in a region, to be checked against its maxima.
 *
 * @param exceededWith the growth factor that is exceeded with a probability
 */
public record GivenCurve(String text, DoubleUnaryOperator exceededWith) {
    private static final Pattern FORM = Pattern.compile("(\\w++)\\s*+\\(([^()]*+)\\)");
    private static final List<String> RATIOS = List.of("lcv", "lca", "lkur");

    public static GivenCurve parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw unknown(text);
        }
        String name = form.group(1).toUpperCase(Locale.ROOT);
        if (name.equals("TCEV")) {
            return tcev(text, form.group(2).strip());
        }
        Family family = Arrays.stream(Family.values())
                .filter(known -> known != Family.LP3 && known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> unknown(text));
        return new GivenCurve(text, fit(family, numbers(text, form.group(2)), text)::exceededWith);
    }

    private static GivenCurve tcev(String text, String parameters) {
        try {
            Tcev curve = Tcev.parse(parameters);
            return new GivenCurve(text, exceeded -> curve.growth(1 / exceeded));
        } catch (InputException e) {
            throw e.in("growthCurve");
        }
    }

    private static double[] numbers(String text, String arguments) {
        return Arrays.stream(arguments.split(",", -1))
                .mapToDouble(part -> Numbers.parse(part).orElseThrow(() -> unknown(text)))
                .toArray();
    }

    private static Fitted fit(Family family, double[] ratios, String text) {
        int count = family.parameterNames().size() - 1;
        if (ratios.length != count) {
            throw InputException.of(
                    "growthCurve",
                    "%s has the wrong count of numbers; write %s(%s)",
                    text,
                    family,
                    String.join(",", RATIOS.subList(0, count)));
        }
        double[] all = Arrays.copyOf(ratios, RATIOS.size());
        return family.fit(new LMoments(1, all[0], all[1], all[2]))
                .filter(fit -> all[0] < 1)
                .orElseThrow(() -> InputException.of(
                        "growthCurve",
                        "no distribution is %s; give its L-moment ratios, with L-CV between 0 and"
                                + " 1, not its parameters",
                        text));
    }

    private static InputException unknown(String text) {
        return InputException.of(
                "growthCurve",
                "%s is not a growth curve; write GUMBEL(lcv), GEV(lcv,lca) or the like with GLO,"
                        + " GPA, LN3 or PE3, KAPPA(lcv,lca,lkur), or TCEV(preset)",
                text);
    }
}
