/**
 * Figures as plain data, and their drawing with JFreeChart. Fill a {@link org.nelsonsim.internal.report.figure.Panel}, and hand
 * its figure to {@link org.nelsonsim.internal.report.figure.Drawing}.
 */
@NullMarked
package org.nelsonsim.internal.report.figure;

import org.jspecify.annotations.NullMarked;
