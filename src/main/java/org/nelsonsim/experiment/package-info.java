/** Tests a protocol from Java: an {@link org.nelsonsim.experiment.Experiment} runs the routes of a scenario, and returns a {@link org.nelsonsim.experiment.Result}. */
@NullMarked
package org.nelsonsim.experiment;

import org.jspecify.annotations.NullMarked;
