/** The five routes and their checks. {@code Plan} settles steps and grids, {@code PlannedRun} gathers the {@code Evidence}, and {@code FinishedRun} has it judged. */
@NullMarked
package org.nelsonsim.internal.run;

import org.jspecify.annotations.NullMarked;
