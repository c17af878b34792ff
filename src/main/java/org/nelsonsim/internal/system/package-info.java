/** A trap as a laboratory has it: it moves, sags, is warm, and may hold a classical particle. */
@NullMarked
package org.nelsonsim.internal.system;

import org.jspecify.annotations.NullMarked;
