/** The two ways in which Nelson declines a job. The work itself starts in {@code org.nelsonsim.experiment}. */
@NullMarked
package org.nelsonsim;

import org.jspecify.annotations.NullMarked;
