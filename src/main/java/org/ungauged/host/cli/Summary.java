package org.ungauged.host.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ungauged.report.Json;
import org.ungauged.report.NoticeJson;
import org.ungauged.run.Notice;
import org.ungauged.run.Notices;
import org.ungauged.run.Numbers;

/** What a run prints when it has succeeded. */
record Summary(PrintWriter out) {
    private static final List<String> SCORES = List.of("nse", "rmse", "rmse_ln", "mean_z2", "coverage");

    void files(List<Path> written, List<Path> leftOver) {
        written.forEach(file -> out.println("Wrote " + file));
        leftOver.forEach(file -> out.println("Note: " + file + " is from an earlier run"));
    }

    /** The outputs that are no files. */
    void values(List<Slot> declared, Map<String, Object> outputs) {
        declared.stream()
                .filter(slot -> !slot.kind().isFile() && outputs.get(slot.key()) != null)
                .forEach(slot -> out.println(slot.key() + ": " + outputs.get(slot.key())));
    }

    void report(String json) {
        Json report = Json.parse(json);
        if (report.has("validation")) {
            Json validation = report.object("validation");
            String scores = SCORES.stream()
                    .filter(validation::has)
                    .map(score -> score + " " + Numbers.brief(validation.number(score)))
                    .collect(Collectors.joining(", "));
            if (!scores.isEmpty()) {
                out.println("Validation: " + scores);
            }
        }
        if (report.has("notices")) {
            notices(report.objects("notices").stream().map(NoticeJson::read).toList());
        }
    }

    private void notices(List<Notice> notices) {
        notices.stream()
                .filter(notice -> !notice.isRoutine())
                .forEach(notice -> out.println("Warning: " + notice.text()));
        List<String> routine = notices.stream()
                .filter(Notice::isRoutine)
                .map(note -> note.code().id())
                .toList();
        if (!routine.isEmpty()) {
            out.println("In report.json, " + Notices.folded(routine));
        }
    }
}
