/** Text in, checked values out. {@code ScenarioFile} reads a scenario, and knows the line of each key. */
@NullMarked
package org.nelsonsim.internal.reading;

import org.jspecify.annotations.NullMarked;
