/** Cases with expected verdicts and values. {@link org.nelsonsim.suite.Suite} reads them, and each case runs itself. */
@NullMarked
package org.nelsonsim.suite;

import org.jspecify.annotations.NullMarked;
