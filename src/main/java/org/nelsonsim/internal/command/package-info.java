/** The command line: one small class for each command. {@code Commands} lists them. */
@NullMarked
package org.nelsonsim.internal.command;

import org.jspecify.annotations.NullMarked;
