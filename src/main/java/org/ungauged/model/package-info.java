/**
 * Stored models: the document of format 1, what a kind of model has to offer, and the one cache. Users keep these
 * documents, so every later release has to read what this one writes, and give the same numbers from it.
 */
@NullMarked
package org.ungauged.model;

import org.jspecify.annotations.NullMarked;
