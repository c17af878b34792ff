/** The deterministic routes of a typed equation. They share nothing with the ensemble but the formulas as typed. */
@NullMarked
package org.nelsonsim.internal.reference;

import org.jspecify.annotations.NullMarked;
