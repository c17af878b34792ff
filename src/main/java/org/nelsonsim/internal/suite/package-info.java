/** Cases with expected verdicts and values. {@link org.nelsonsim.internal.suite.Suite} reads them, and each case runs itself. */
@NullMarked
package org.nelsonsim.internal.suite;

import org.jspecify.annotations.NullMarked;
