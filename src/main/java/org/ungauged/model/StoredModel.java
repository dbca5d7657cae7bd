package org.ungauged.model;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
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
    private static final int MOST_MODELS = 32;
    private static final int MOST_CHARACTERS = 128_000_000;

    /** The only state that outlives a run. It starts no thread, and gives way when memory runs short. */
    private static final Cache<Key, Object> OPENED = Caffeine.newBuilder()
            .maximumWeight(MOST_CHARACTERS)
            .<Key, Object>weigher((key, model) -> Math.max(key.text().length(), MOST_CHARACTERS / MOST_MODELS))
            .softValues()
            .executor(Runnable::run)
            .build();

    /** A document with the text of its CRS, or the content of a remembered step with its type. */
    private record Key(String text, Object qualifier) {}

    private record Opened(Model<?> model, Layer gauges) {}

    private final Key key;
    private final ModelDocument document;
    private final @Nullable CoordinateReferenceSystem crs;
    private @Nullable Opened opened;

    private StoredModel(Key key, @Nullable CoordinateReferenceSystem crs) {
        this.key = key;
        this.crs = crs;
        document = ModelDocument.parse(key.text());
    }

    /** The CRS is for gauges that were stored without one. */
    public static StoredModel of(String text, @Nullable CoordinateReferenceSystem crs) {
        var key = new Key(text, crs == null ? "" : Crss.text(crs));
        return OPENED.getIfPresent(key) instanceof StoredModel known ? known : new StoredModel(key, crs);
    }

    /**
     * A costly step of a fit, which is worked out unless that has been done lately. It must never change, raise no notice,
     * and follow from nothing but the content. No run waits for another, which may be cancelled.
     */
    public static <T> T remembered(Class<T> type, String content, Supplier<T> making) {
        var key = new Key(content, type);
        T step = type.cast(OPENED.getIfPresent(key));
        if (step == null) {
            step = making.get();
            OPENED.put(key, step);
        }
        return step;
    }

    /** Whether a text is a model just as a run wrote it, so that a failure with it is no fault of the model. */
    public static boolean isVouchedFor(String text) {
        return ModelDocument.isVouchedFor(text);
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
                    : new StoredModel(key, crs).open(kind, progress);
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
        OPENED.put(key, this);
        return model;
    }

    /** Warns of targets that lie far from the gauges of this model, which has to be open. */
    public void checkOverlap(Layer targets) {
        Overlap.check(List.of(Objects.requireNonNull(opened).gauges().reportingTo(targets.notices()), targets));
    }
}
