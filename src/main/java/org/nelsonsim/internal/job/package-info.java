/** A run or a sweep as plain data, so that another process can take it up: later, from a checkpoint, or elsewhere, on a cluster. Start at {@code RunningJob}. */
@NullMarked
package org.nelsonsim.internal.job;

import org.jspecify.annotations.NullMarked;
