package org.nelsonsim.internal.scheme;

/**
 * Two components q and v with dq = inverseMass · v dt and dv = (force − friction · v) dt + noise, where neither the force
 * nor the noise depends on a velocity.
 */
public record InertialPair(int position, int velocity, double inverseMass, double friction) {}
