/** One class for each kind of system. Above the readers, only this package knows which kind a scenario has. */
@NullMarked
package org.nelsonsim.internal.model;

import org.jspecify.annotations.NullMarked;
