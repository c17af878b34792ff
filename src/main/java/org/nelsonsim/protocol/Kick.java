package org.nelsonsim.protocol;

/** A delta pulse in the quantum stiffness, κ += strength · δ(t − time). */
public record Kick(double time, double strength) {}
