/** Runs the batches of an ensemble, and the cases of a sweep, on Apache Spark. It is built only by the profile {@code spark}. */
@NullMarked
package org.nelsonsim.spark;

import org.jspecify.annotations.NullMarked;
