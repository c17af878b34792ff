package org.nelsonsim.internal.comoving;

import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.internal.system.DriveResponse;
import org.nelsonsim.internal.wave.Grid;
import org.nelsonsim.internal.wave.WaveSamples;

/** A quantum state on a travelling grid. It changes as it evolves, and belongs to one thread. */
public interface GridState {
    /**
     * The state at the grid's points. What was absorbed is missing from it.
     *
     * @param density ρ(x, x), for a unit of length
     * @param slope its derivative
     * @param current (ħ/m) Im ∂ₓρ(x, x′) at x′ = x, in the frame
     */
    record Diagonal(double[] density, double[] slope, double[] current) {}

    /** Its points lie about 0, in the frame. */
    Grid grid();

    Frame frame();

    /** Takes equal steps within one piece of a drive. */
    void advance(Drive drive, int piece, double from, double to, long steps);

    /** Multiplies the waves by exp(−i · strength · (x − centre)²/2ħ). */
    void kick(double strength, double centre);

    Diagonal diagonal();

    /** In the laboratory, in arrays that may change as it evolves. */
    WaveSamples samples();

    /** The mean energy in the laboratory, of what is left. */
    double energy(TrapSetting setting);

    /** Uhlmann's fidelity. What was absorbed counts as missing. */
    double fidelity(Mixture target);

    /** The probability of being in one of a mixture's waves, whatever their populations. */
    double probabilityIn(Mixture states);

    /** The probability in the outer quarter of the grid's wavenumbers. */
    double momentumSpill();

    /** The part of the state that is not the target, as {@link DriveResponse.Reached#residual} describes it. */
    double[] residual(Mixture target);
}
