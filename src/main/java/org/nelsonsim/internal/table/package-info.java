/** Tables as users save them. {@code TextTable} streams any of them, and {@code Tracks} reduces a table of trajectories to sums. */
@NullMarked
package org.nelsonsim.internal.table;

import org.jspecify.annotations.NullMarked;
