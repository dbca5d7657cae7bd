package org.ungauged.study.rain;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ungauged.kriging.PointVariogram;
import org.ungauged.rainfall.Field;
import org.ungauged.rainfall.FieldChoice;
import org.ungauged.report.Json;
import org.ungauged.report.Records;
import org.ungauged.run.InputException;

/**
 * How one parameter is interpolated, and why.
 *
 * @param allStationsUpTo absent in the models of the first release
 */
public record Interpolation(
        Field.Method method, String why, String variogram, double errorFactor, Optional<Integer> allStationsUpTo) {
    private static final int MOST_IN_FIRST_RELEASE = 300;

    public Interpolation {
        if (Double.isNaN(errorFactor)) {
            throw new IllegalArgumentException("An interpolation needs an error factor");
        }
    }

    /** Any reason that is given comes before that of the validation. */
    static Interpolation of(FieldChoice choice, String reason) {
        String scores = choice.candidates().stream()
                .map(tried ->
                        String.format(Locale.ROOT, "%s %.4f", tried.model().method(), tried.rmse()))
                .collect(Collectors.joining(", "));
        boolean chose = choice.candidates().size() > 1 && choice.isByValidation();
        String why = reason + "Leave-one-out RMSE over " + choice.stations() + " stations: " + scores + "."
                + (chose ? " A simpler method is kept unless another beats it by 2 %." : "");
        Field.Model model = choice.chosen();
        return new Interpolation(
                model.method(),
                why,
                model.variogram().toString(),
                model.errorFactor(),
                Optional.of(model.mostForGlobal()));
    }

    Field.Model model() {
        try {
            return new Field.Model(
                    method,
                    PointVariogram.parse(variogram),
                    errorFactor,
                    allStationsUpTo.orElse(MOST_IN_FIRST_RELEASE));
        } catch (InputException e) {
            throw Json.damaged("one of its variograms is damaged");
        }
    }

    /** The entry {@code chosen}, from one interpolation for each parameter. */
    static Json json(List<? extends Enum<?>> parameters, List<Interpolation> chosen) {
        var json = new Json();
        IntStream.range(0, chosen.size()).forEach(i -> json.put(key(parameters.get(i)), chosen.get(i)));
        return json;
    }

    static List<Interpolation> read(List<? extends Enum<?>> parameters, Json chosen) {
        return parameters.stream()
                .map(parameter -> Records.read(chosen.object(key(parameter)), Interpolation.class))
                .toList();
    }

    private static String key(Enum<?> parameter) {
        return parameter.name().toLowerCase(Locale.ROOT);
    }
}
