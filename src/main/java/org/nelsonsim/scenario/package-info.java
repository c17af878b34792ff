/** What to test, and how: a {@link org.nelsonsim.scenario.Scenario} is a protocol with its settings. */
@NullMarked
package org.nelsonsim.scenario;

import org.jspecify.annotations.NullMarked;
