/**
 * Statistical checks and verdicts, usable alone. {@link org.nelsonsim.validate.Significance} has the tests, and {@link
 * org.nelsonsim.validate.Verdict} combines checks.
 */
@NullMarked
package org.nelsonsim.validate;

import org.jspecify.annotations.NullMarked;
