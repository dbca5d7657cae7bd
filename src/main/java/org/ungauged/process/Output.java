package org.ungauged.process;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.ungauged.gis.Table;

/** Declares an entry of the map that {@code execute} returns. The first is {@code result}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(Output.All.class)
@interface Output {
    /** Java's holder of the repeated annotation. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    @interface All {
        Output[] value();
    }

    String name();

    /** What it holds. */
    String about();

    /** {@link Table}, {@link RasterOutput}, or {@code String} for a document. */
    Class<?> type() default Table.class;

    /** The kind of document that the text is: json, svg or html. */
    String document() default "";
}
