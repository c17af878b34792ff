/**
 * Runs the routes of a scenario and judges them. {@link org.nelsonsim.experiment.Experiment} plans the steps, gathers
 * the evidence and returns a {@link org.nelsonsim.experiment.Result}.
 */
@NullMarked
package org.nelsonsim.experiment;

import org.jspecify.annotations.NullMarked;
