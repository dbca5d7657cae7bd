package org.ungauged.report;

import java.util.List;
import org.ungauged.run.Code;
import org.ungauged.run.Concern;
import org.ungauged.run.Failure;
import org.ungauged.run.Notice;
import org.ungauged.run.Severity;

/** Notices as a report lists them. */
public final class NoticeJson {
    /** A flag may be on a million reaches, whose own column says so. */
    private static final int MOST_IDS = 200;

    private NoticeJson() {}

    /** Adds {@code warnings}, all the texts in order, and {@code notices}, with what changes the numbers first. */
    public static Json putInto(Json report, List<Notice> notices) {
        return report.put("warnings", notices.stream().map(Notice::text).toList())
                .put(
                        "notices",
                        notices.stream()
                                .sorted(Notice.GRAVEST_FIRST)
                                .map(NoticeJson::of)
                                .toList());
    }

    /** A list of ids that is cut has the whole number in {@code id_count}. */
    public static Json of(Notice notice) {
        var json = new Json()
                .put("code", notice.code().id())
                .put("severity", notice.severity().id())
                .put("input", notice.input())
                .put("ids", notice.ids().stream().limit(MOST_IDS).toList());
        if (notice.ids().size() > MOST_IDS) {
            json.put("id_count", notice.ids().size());
        }
        return json.put("text", notice.text());
    }

    /** A notice of a report or a model. One whose code a later release has brought keeps its text and severity. */
    public static Notice read(Json json) {
        return new Notice(
                Code.of(json.text("code"))
                        .filter(code -> !(code instanceof Failure))
                        .orElse(Concern.STORED_WARNING),
                json.text("severity").equals(Severity.NOTE.id()) ? Severity.NOTE : Severity.WARNING,
                json.text("input"),
                json.values("ids").stream().map(String::valueOf).toList(),
                json.text("text"));
    }
}
