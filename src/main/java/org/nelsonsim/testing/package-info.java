/**
 * Statistical assertions for tests. Put {@link org.nelsonsim.testing.FalseAlarmRate} on a JUnit 5 class, and take {@link
 * org.nelsonsim.testing.StatisticalAssertions} as a parameter of its tests.
 */
@NullMarked
package org.nelsonsim.testing;

import org.jspecify.annotations.NullMarked;
