/**
 * What every computation shares: progress and cancellation, size limits, notices and kinds of failure. It sees
 * only the JDK.
 */
@NullMarked
package org.ungauged.run;

import org.jspecify.annotations.NullMarked;
