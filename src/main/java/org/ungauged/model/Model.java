package org.ungauged.model;

import java.util.List;
import org.ungauged.run.Notice;
import org.ungauged.run.Progress;

/**
 * A fit with all that was noticed about its data, which every later use repeats.
 *
 * @param <M> the typed fit
 */
public record Model<M>(ModelKind<M> kind, M fit, List<Notice> notices) {
    public Model {
        notices = List.copyOf(notices);
    }

    /** Opens a document of this kind, unless that has been done lately. */
    public static <M> Model<M> open(String text, ModelKind<M> kind, Progress progress) {
        StoredModel stored = StoredModel.of(text, null);
        stored.requireUnchanged();
        return stored.open(kind, progress);
    }

    /** The document that users store. */
    public String text() {
        Stored parts = kind.write(fit);
        return new ModelDocument(kind.id(), parts.settings(), parts.gauges().used(), parts.fit(), notices, false, true)
                .text();
    }
}
