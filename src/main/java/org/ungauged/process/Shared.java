package org.ungauged.process;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a parameter as the input of its name in one of the groups of {@link SharedInputs}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
@interface Shared {
    Class<?> value() default SharedInputs.class;
}
