package org.ungauged.study.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ungauged.flood.Tcev;
import org.ungauged.regional.Each;
import org.ungauged.run.InputException;
import org.ungauged.run.Numbers;
import org.ungauged.stats.Family;
import org.ungauged.stats.Fitted;
import org.ungauged.stats.LMoments;
import org.ungauged.table.GaugeMoments;

/**
 * The input {@code growthCurve}: a curve that is in use in a region, to be checked against its maxima.
 *
 * @param exceededWith the growth factor that is exceeded with a probability
 */
public record GivenCurve(String text, DoubleUnaryOperator exceededWith) {
    private static final Pattern FORM = Pattern.compile("(\\w++)\\s*+\\(([^()]*+)\\)");

    public static GivenCurve parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw unknown(text);
        }
        String name = form.group(1).toUpperCase(Locale.ROOT);
        if (name.equals("TCEV")) {
            Tcev curve = tcev("growthCurve", form.group(2).strip());
            return new GivenCurve(text, exceeded -> curve.growth(1 / exceeded));
        }
        Family family = Arrays.stream(Family.values())
                .filter(known -> known != Family.LP3 && known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> unknown(text));
        return new GivenCurve(text, fit(family, numbers(text, form.group(2)), text)::exceededWith);
    }

    /** A preset or the parameters of a TCEV, with any refusal naming the input that held them. */
    public static Tcev tcev(String input, String parameters) {
        try {
            return Tcev.parse(parameters);
        } catch (InputException e) {
            throw e.in(input);
        }
    }

    private static double[] numbers(String text, String arguments) {
        return Each.number(
                List.of(arguments.split(",", -1)), part -> Numbers.parse(part).orElseThrow(() -> unknown(text)));
    }

    private static Fitted fit(Family family, double[] ratios, String text) {
        int count = family.parameterNames().size() - 1;
        if (ratios.length != count) {
            throw InputException.of(
                    "growthCurve",
                    "%s has the wrong count of numbers; write %s(%s)",
                    text,
                    family,
                    String.join(",", GaugeMoments.RATIOS.subList(0, count)));
        }
        double[] all = Arrays.copyOf(ratios, GaugeMoments.RATIOS.size());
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
