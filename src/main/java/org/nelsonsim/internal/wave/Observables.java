package org.nelsonsim.internal.wave;

import org.nelsonsim.internal.state.Archive;

/** Averages over a wavefunction; {@code chirp} is α, about the mean position. */
public record Observables(
        double norm,
        double mean,
        double variance,
        double kurtosis,
        double chirp,
        double wavenumberSquare,
        double energy) {
    public static final Observables BLANK = new Observables(0, 0, 0, 0, 0, 0, 0);

    public Observables exchanged(Archive archive) {
        return new Observables(
                archive.number(norm),
                archive.number(mean),
                archive.number(variance),
                archive.number(kurtosis),
                archive.number(chirp),
                archive.number(wavenumberSquare),
                archive.number(energy));
    }
}
