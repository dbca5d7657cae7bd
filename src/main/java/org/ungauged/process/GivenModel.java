package org.ungauged.process;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ungauged.model.StoredModel;
import org.ungauged.report.Json;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.run.InputException;
import org.ungauged.run.Notice;

/**
 * One of the stored models that a site report is given.
 *
 * @param qualifier tells it from the other models of its process, if there are any
 */
record GivenModel(String process, String text, Json settings, Json fit, String qualifier) {
    /** Each may need what those before it have estimated. */
    private static final List<String> ORDER = List.of(
            "RainfallHazard",
            "TopKriging",
            "RegionalRegression",
            "AlongStream",
            "NetworkKriging",
            "FloodMap",
            "RegionOfInfluence",
            "FlowCurveKriging",
            "FlowCurveTransfer",
            "FloodReduction");

    /** The models in the order in which they are applied. */
    static List<GivenModel> read(List<String> texts) {
        List<GivenModel> models = new ArrayList<>();
        for (String text : texts) {
            try {
                String process = Json.parse(text).text("process");
                if (!ORDER.contains(process)) {
                    throw new InputException("a model of %s says nothing about a river site; leave it out", process);
                }
                StoredModel.of(text, null).requireUnchanged();
                models.add(new GivenModel(
                        process,
                        text,
                        Json.parse(text).object("settings"),
                        Json.parse(text).object("fit"),
                        ""));
            } catch (InputException e) {
                throw new InputException(
                                "Input models, number %d: %s",
                                models.size() + 1,
                                String.valueOf(e.getMessage()).replaceFirst("^Input model:? ", ""))
                        .as(e.failure())
                        .about("models");
            }
        }
        return IntStream.range(0, models.size())
                .mapToObj(place -> models.get(place).numbered(place + 1, models))
                .sorted(Comparator.comparingInt(model -> ORDER.indexOf(model.process())))
                .toList();
    }

    private GivenModel numbered(int number, List<GivenModel> all) {
        boolean alone =
                all.stream().filter(other -> other.process.equals(process)).count() == 1;
        return alone ? this : new GivenModel(process, text, settings, fit, " (model " + number + ")");
    }

    /** The process that applies it to sites. */
    String appliedBy() {
        return process.equals("RainfallHazard") ? "RainfallAtSite" : process;
    }

    /** The column that it estimates, for a model of one value. */
    String value() {
        return settings.has("value") ? settings.text("value") : "q_index";
    }

    /** The descriptors that it needs. A flood map has searched for its own, which its report names. */
    List<String> descriptors(Json report) {
        Json source = process.equals("FloodMap") ? report : settings;
        return source.has("descriptors")
                ? source.values("descriptors").stream()
                        .map(name -> String.valueOf(name).toLowerCase(Locale.ROOT))
                        .toList()
                : List.of();
    }

    /** How well it predicted its own gauges, and what it warned of. */
    Section validation(Json report, List<Notice> notices) {
        Section section = new Section("validation", process, "Validation of the " + process + " model")
                .qualify(qualifier)
                .warn(notices);
        if (!report.has("validation")) {
            return section.note("This model has no validation.");
        }
        Json scores = report.object("validation");
        Sheet sheet =
                Sheet.table("scores", "Each gauge predicted from the others").row();
        String[][] shown = {
            {"count", "Values"},
            {"nse", "Nash-Sutcliffe efficiency (1 is perfect)"},
            {"rmse", "Root mean square error"},
            {"rmse_ln", "That of the logarithms"},
            {"mean_z2", "Mean z² (1 is honest)"},
            {"coverage", "Share inside their interval"}
        };
        for (String[] score : shown) {
            if (scores.has(score[0])) {
                sheet.cell(score[0], score[1], scores.number(score[0]));
            }
        }
        if (scores.has("refitted")) {
            section.note("Fitted again without each gauge: " + scores.text("refitted") + ".");
        }
        return section.add(sheet);
    }
}
