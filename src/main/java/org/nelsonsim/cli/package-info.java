/** Where the {@code nelson} command starts. */
@NullMarked
package org.nelsonsim.cli;

import org.jspecify.annotations.NullMarked;
