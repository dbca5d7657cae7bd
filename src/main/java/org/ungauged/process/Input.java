package org.ungauged.process;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a parameter of {@code execute} as the input of that name. A {@code List} is a repeatable input. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.METHOD})
@interface Input {
    /** An input that shapes the fit is stored in a model, which then stands in for it. */
    enum Fit {
        FREE,
        STORED,
        /** Stored, and required unless a model is given. */
        NEEDED
    }

    /** What it is, with its unit. */
    String value();

    /** The default, as a user would type it. */
    String orElse() default "";

    double least() default Double.NEGATIVE_INFINITY;

    double most() default Double.POSITIVE_INFINITY;

    /** How often a repeatable input may be given. */
    int times() default Integer.MAX_VALUE;

    /** Whether it is in hours, and may so be typed as 30min or 2d. */
    boolean hours() default false;

    boolean required() default false;

    Fit fit() default Fit.FREE;

    /** The kind of document that the text is, such as json. The command line keeps it in a file. */
    String document() default "";

    /** Whether the report gives one value of this repeatable input as itself rather than as a list. */
    boolean single() default false;
}
