/** Results as files: JSON, CSV, figures and one page. {@link org.nelsonsim.internal.report.RunReport} writes those of a run. */
@NullMarked
package org.nelsonsim.internal.report;

import org.jspecify.annotations.NullMarked;
