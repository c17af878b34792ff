/** Statistics of samples: averages and their errors, Kolmogorov's distance, and serial correlation. */
@NullMarked
package org.nelsonsim.internal.statistics;

import org.jspecify.annotations.NullMarked;
