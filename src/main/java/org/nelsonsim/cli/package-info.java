/** The command line: one small class for each command. {@link org.nelsonsim.cli.Main} lists them. */
@NullMarked
package org.nelsonsim.cli;

import org.jspecify.annotations.NullMarked;
