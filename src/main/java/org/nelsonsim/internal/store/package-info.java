/** What is on disk: the output folder with its lock, and the checkpoint in it. Start at {@code OutputFolder}. */
@NullMarked
package org.nelsonsim.internal.store;

import org.jspecify.annotations.NullMarked;
