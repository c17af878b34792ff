/** Tables as users save them. {@code Sheet} streams any of them, and {@code Tracks} boils one of trajectories down. */
@NullMarked
package org.nelsonsim.internal.table;

import org.jspecify.annotations.NullMarked;
