/**
 * The processes. Each is one annotated bean that reads its inputs through {@code gis}, calls a method and writes its
 * outputs; its annotations are its only declaration. {@link org.ungauged.process.HydroProcessFactory} checks every
 * input against them before a bean sees it.
 */
@NullMarked
package org.ungauged.process;

import org.jspecify.annotations.NullMarked;
