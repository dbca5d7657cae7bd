/** Floods from records: at one gauge, and pooled over a region or a region of influence. Discharges are in m³/s. */
@NullMarked
package org.ungauged.study.frequency;

import org.jspecify.annotations.NullMarked;
