/** The statistics behind the assertions: errors of averages, exact binomial tails, and serial correlation. */
@NullMarked
package org.nelsonsim.internal.statistics;

import org.jspecify.annotations.NullMarked;
