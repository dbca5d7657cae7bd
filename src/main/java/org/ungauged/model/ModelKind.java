package org.ungauged.model;

import org.ungauged.run.Notices;
import org.ungauged.run.Progress;

/**
 * The codec of one kind of model.
 *
 * @param <M> the fit, ready for any sites. It is shared between runs and threads, so it never changes
 */
public interface ModelKind<M> {
    /** The name of the process that makes it, without {@code hydro:}. */
    String id();

    Stored write(M fit);

    /** Does all the work that follows from the model alone. What it finds amiss becomes the model's notices. */
    M read(Stored stored, Notices notices, Progress progress);

    /** The name of the input whose rows the model holds. */
    default String layer() {
        return "gauges";
    }

    /** A kind that has something to say of a river site. */
    interface OfSites<M> extends ModelKind<M> {
        /**
         * What the model adds to a site report. Notices about the sites go to those of the layers that it asks for.
         *
         * @throws InputException if the sites lack something that it needs, which costs only its own part
         */
        Description describe(M fit, ReportSites sites, Notices notices, Progress progress);
    }
}
