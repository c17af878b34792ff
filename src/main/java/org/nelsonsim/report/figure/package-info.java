/**
 * Figures as plain data, and their drawing with JFreeChart. Fill a {@link org.nelsonsim.report.figure.Panel}, and hand
 * its figure to {@link org.nelsonsim.report.figure.Drawing}.
 */
@NullMarked
package org.nelsonsim.report.figure;

import org.jspecify.annotations.NullMarked;
