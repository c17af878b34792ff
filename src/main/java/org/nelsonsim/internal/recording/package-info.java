/** The statistics that the engine can take of an ensemble, one to a file. Each is a {@code Statistic}. */
@NullMarked
package org.nelsonsim.internal.recording;

import org.jspecify.annotations.NullMarked;
