/**
 * Documents for people and programs. JSON is written in ASCII, since GeoServer labels text outputs with the wrong
 * character set.
 */
@NullMarked
package org.ungauged.report;

import org.jspecify.annotations.NullMarked;
