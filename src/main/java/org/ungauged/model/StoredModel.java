package org.ungauged.model;

import java.util.List;
import java.util.Objects;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.ungauged.gis.Columns;
import org.ungauged.gis.Crss;
import org.ungauged.gis.Layer;
import org.ungauged.gis.Overlap;
import org.ungauged.gis.Plausibility;
import org.ungauged.report.Json;
import org.ungauged.run.InputException;
import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/**
 * A model's document, which is parsed and opened once however often it is sent: a web map sends the same one with
 * every click. It is known by its whole text, so nobody gets anything that they did not send.
 */
public final class StoredModel {
    private record Opened(Model<?> model, Layer gauges) {}

    private final String text;
    private final ModelDocument document;
    private final @Nullable CoordinateReferenceSystem crs;
    private @Nullable Opened opened;

    private StoredModel(String text, @Nullable CoordinateReferenceSystem crs) {
        this.text = text;
        this.crs = crs;
        document = ModelDocument.parse(text);
    }

    /** The CRS is for gauges that were stored without one. */
    public static StoredModel of(String text, @Nullable CoordinateReferenceSystem crs) {
        return ModelCache.find(StoredModel.class, text, text(crs)).orElseGet(() -> new StoredModel(text, crs));
    }

    private static String text(@Nullable CoordinateReferenceSystem crs) {
        return crs == null ? "" : Crss.text(crs);
    }

    /** Whether a text is a model just as a run wrote it, so that a failure with it is no fault of the model. */
    public static boolean isVouchedFor(String text) {
        return ModelDocument.matchesChecksum(Json.parse(text));
    }

    /** The id of its kind. */
    public String kind() {
        return document.process();
    }

    public Json settings() {
        return document.settings();
    }

    public void requireKind(String id) {
        if (!kind().equals(id)) {
            throw InputException.that("model", "was made by %s; pass it to that process, not to %s", kind(), id);
        }
    }

    /** Best asked last, since any other check can say better what is wrong. */
    public void requireUnchanged() {
        if (document.changed()) {
            throw Json.damaged("it has been changed since it was written, perhaps by a program that rounds numbers");
        }
    }

    /** Only an opened model enters the cache, so no run waits for another, which may be cancelled. */
    @SuppressWarnings("unchecked") // it was opened by this very kind
    public <M> Model<M> open(ModelKind<M> kind, Progress progress) {
        requireKind(kind.id());
        if (opened != null) {
            return opened.model().kind().equals(kind)
                    ? (Model<M>) opened.model()
                    : new StoredModel(text, crs).open(kind, progress);
        }
        var notices = new Notices();
        document.notices().forEach(notices::add);
        var gauges = new Layer(kind.layer(), document.gauges(), Columns.none(), crs, notices);
        if (!document.hasAllNotices()) {
            Plausibility.check(gauges);
        }
        M fit = kind.read(new Stored(document.settings(), document.fit(), gauges), notices, progress);
        var model = new Model<>(kind, fit, notices.close());
        opened = new Opened(model, gauges);
        ModelCache.put(this, text, text(crs));
        return model;
    }

    /** Warns of targets that lie far from the gauges of this model, which has to be open. */
    public void checkOverlap(Layer targets) {
        Overlap.check(List.of(Objects.requireNonNull(opened).gauges().reportingTo(targets.notices()), targets));
    }
}
