/** How work in progress lets itself be stored, with no I/O of its own. Start at {@code Checkpointing}. */
@NullMarked
package org.nelsonsim.internal.state;

import org.jspecify.annotations.NullMarked;
