/**
 * Text in, checked values out. {@link org.nelsonsim.scenario.ScenarioFile} reads a {@link
 * org.nelsonsim.scenario.Scenario} from TOML.
 */
@NullMarked
package org.nelsonsim.scenario;

import org.jspecify.annotations.NullMarked;
