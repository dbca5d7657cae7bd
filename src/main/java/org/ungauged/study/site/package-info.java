/** The report on river sites: their basins, and what each stored model says of them. */
@NullMarked
package org.ungauged.study.site;

import org.jspecify.annotations.NullMarked;
