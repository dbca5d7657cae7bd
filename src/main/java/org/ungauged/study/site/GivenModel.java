package org.ungauged.study.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ungauged.model.Description;
import org.ungauged.model.Model;
import org.ungauged.model.ModelKind;
import org.ungauged.model.ModelKinds;
import org.ungauged.model.ReportSites;
import org.ungauged.model.StoredModel;
import org.ungauged.report.Json;
import org.ungauged.report.Section;
import org.ungauged.report.Sheet;
import org.ungauged.run.Concern;
import org.ungauged.run.Failure;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/**
 * One of the stored models that a site report is given.
 *
 * @param qualifier tells it from the other models of its kind, if there are any
 */
record GivenModel<M>(ModelKind.OfSites<M> kind, StoredModel stored, String qualifier) {
    /** The models in the order in which they are applied. */
    static List<GivenModel<?>> read(List<String> texts, ModelKinds kinds) {
        List<GivenModel<?>> models = new ArrayList<>();
        for (String text : texts) {
            try {
                StoredModel stored = StoredModel.of(text, null);
                if (!(kinds.find(stored.kind()).orElse(null) instanceof ModelKind.OfSites<?> kind)) {
                    throw new InputException(
                            "a model of %s says nothing about a river site; leave it out", stored.kind());
                }
                stored.requireUnchanged();
                models.add(new GivenModel<>(kind, stored, " (model " + (models.size() + 1) + ")"));
            } catch (InputException e) {
                throw new InputException(e, "Input models, number %d: %s", models.size() + 1, e.reason())
                        .about("models");
            }
        }
        Map<String, Long> counts =
                models.stream().collect(Collectors.groupingBy(model -> model.kind.id(), Collectors.counting()));
        models.replaceAll(model ->
                counts.getOrDefault(model.kind.id(), 0L) > 1 ? model : new GivenModel<>(model.kind, model.stored, ""));
        models.sort(Comparator.comparingInt(model -> kinds.all().indexOf(model.kind)));
        return models;
    }

    String name() {
        return kind.id() + qualifier;
    }

    /** What it says of the sites. Its own notices come first, and then those about the sites. */
    Description describe(ReportSites sites, Notices notices, Progress progress) {

        Model<M> model;
        try {
            model = stored.open(kind, progress.part(0, 0.5));
        } catch (InputException e) {
            throw e.failure().isBadInput() ? e.as(Failure.DAMAGED_MODEL) : e;
        }
        model.notices().forEach(notices::add);
        stored.checkOverlap(sites.targets(notices));
        Description description = kind.describe(model.fit(), sites, notices, progress.part(0.5, 1));
        // The sites carry earlier estimates, whose replacement is intended.
        notices.withdraw(Concern.COLUMN_REPLACED);
        return description;
    }

    /** How well it predicted its own gauges, and what it warns of. */
    Section validation(Description description, Notices notices) {
        Section section = new Section("validation", kind.id(), "Validation of the " + kind.id() + " model")
                .qualify(qualifier)
                .warn(notices.all());
        Json scores = description.validation();
        if (scores.keys().isEmpty()) {
            return section.note("This model has no validation.");
        }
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
        description.notes().forEach(section::note);
        return section.add(sheet);
    }
}
