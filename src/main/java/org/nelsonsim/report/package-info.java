/** Results as files: JSON, CSV, figures and one page. {@link org.nelsonsim.report.RunReport} writes those of a run. */
@NullMarked
package org.nelsonsim.report;

import org.jspecify.annotations.NullMarked;
