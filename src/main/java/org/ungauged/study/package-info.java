/** What the studies share: the gauges in use, their nesting and validation, and rows of estimates. A study is a workflow in plain typed Java: layers go in, a typed fit comes out, and that fit is asked about any sites. */
@NullMarked
package org.ungauged.study;

import org.jspecify.annotations.NullMarked;
