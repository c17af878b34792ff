/** Arithmetic that users type. {@code FormulaParser} turns text into a {@code Formula} with exact derivatives. */
@NullMarked
package org.nelsonsim.internal.formula;

import org.jspecify.annotations.NullMarked;
