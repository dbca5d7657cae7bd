/**
 * The processes. Each is one bean that declares its inputs and outputs, calls one study and returns its tables.
 * {@link org.ungauged.process.HydroProcessFactory} checks every input against that declaration before a bean sees it.
 */
@NullMarked
package org.ungauged.process;

import org.jspecify.annotations.NullMarked;
