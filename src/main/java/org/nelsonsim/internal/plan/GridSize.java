package org.nelsonsim.internal.plan;

import java.util.OptionalDouble;

/**
 * The grid and the steps of a route whose grid may travel with the state.
 *
 * @param extent half the grid's length
 * @param window in a finite well, the distance from the centre within which moments are taken
 */
public record GridSize(RouteName route, int points, double extent, String scheme, long steps, OptionalDouble window) {}
