package org.ungauged.process;

import org.geotools.api.data.Parameter;

/** Parts of declarations that several processes share. */
final class Declared {
    /** Metadata key of inputs that shape the fit, and so are stored in a model and replaced by it. */
    static final String FIT_KEY = "fit";

    /** An input that shapes the fit. */
    static final String FIT = FIT_KEY + "=optional";

    /** An input that shapes the fit and is required unless a model is given. */
    static final String FIT_REQUIRED = FIT_KEY + "=required";

    /** Text that is a JSON document, which the command line keeps in a file. */
    static final String JSON = "document=json";

    /** Text that is an SVG picture, which the command line keeps in a file. */
    static final String SVG = "document=svg";

    /** Text that is an HTML page, which the command line keeps in a file. */
    static final String HTML = "document=html";

    static final String COLUMNS = "Columns that stand for the default names: id=code for every layer that has such a"
            + " column, or targets.id=code for one layer";
    static final String CRS = "CRS of the inputs that have none, such as EPSG:32632";
    static final String CONFIDENCE = "Probability that the interval from lower to upper holds the true value";
    static final String MODEL_IN = "The model output of an earlier run. It replaces the gauges and the fit";
    static final String MODEL_OUT = "JSON: the gauges and the fit, to pass back in as the input model";
    static final String REPORT = "JSON: the settings, what was chosen and why, validation scores and warnings";
    static final String VALIDATION = "The gauges with observed, and with loo, loo_sd, loo_lower and loo_upper: what"
            + " the other gauges predict for each";
    static final String ERROR_SD =
            "Standard deviation of each gauge's value: a column, a number, or a share of the value such as 10%";
    static final String ERROR_SD_COLUMN = ERROR_SD + ". By default the column named like the value plus _sd";
    static final String BACK_TRANSFORM = "Whether an estimate made in logarithms is given as the median or the mean";

    private Declared() {}

    static boolean isDocument(Parameter<?> parameter) {
        return parameter.metadata.containsKey("document");
    }
}
