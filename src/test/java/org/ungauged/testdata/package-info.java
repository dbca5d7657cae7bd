/**
 * The seeded generator of the simulated region in {@code test-data/}, and the checks of its files.
 *
 * <p>It uses none of the product's code, so tests can take it as an independent truth. It gives the same bytes on
 * every platform: random numbers come from {@link java.util.Random}, functions from {@link StrictMath} or from pure
 * Java, and nothing depends on the order of a hash table. Lengths are in metres unless a name says otherwise.
 */
package org.ungauged.testdata;
