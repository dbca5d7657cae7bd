/**
 * What every computation shares: progress and cancellation, size limits, warnings and the input exception. It sees
 * only the JDK.
 */
@NullMarked
package org.ungauged.run;

import org.jspecify.annotations.NullMarked;
