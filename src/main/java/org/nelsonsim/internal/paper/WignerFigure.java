package org.nelsonsim.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.report.figure.Figure;
import org.nelsonsim.internal.report.figure.Ink;
import org.nelsonsim.internal.report.figure.Panel;
import org.nelsonsim.internal.wave.Wigner;
import org.nelsonsim.physics.GaussianState;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.scenario.WaveSettings;

/** The paper's Wigner functions, computed from the grid wavefunction. */
final class WignerFigure {
    private static final double[] FRACTIONS = {0, 0.25, 0.5, 0.75, 1};
    private static final double REACH = 4;
    private static final double[] MOMENTA = Sorted.even(-2, 2, 80);

    /** Finer than the wave needs, for a smooth picture. */
    private static final WaveSettings GRID =
            new WaveSettings(OptionalLong.of(512), OptionalDouble.of(20.48), OptionalDouble.empty());

    private WignerFigure() {}

    static Figure of(Findings findings) {
        List<Panel> fast = panels(findings.of(Catalogue.TILTED).scenario(), "phase optimum");
        List<Panel> slow = panels(findings.of(Catalogue.ADIABATIC).scenario(), "adiabatic");
        List<Panel> panels = IntStream.range(0, FRACTIONS.length)
                .boxed()
                .flatMap(i -> Stream.of(fast.get(i), slow.get(i)))
                .toList();
        return Figure.grid(
                "figure-5-wigner",
                "Figure 5. Wigner functions",
                "W(x, p) from the grid wavefunction, from white at 0 to blue at 1/πħ; time runs down. Left: the phase optimum"
                        + " with λ = μ = 1. Right: a very slow polynomial, as the adiabatic reference. The lines are the e⁻¹ contour and the tilt p = 2αħx of the Gaussian formula.",
                2,
                panels);
    }

    private static List<Panel> panels(Scenario scenario, String name) {
        Protocol protocol = scenario.protocol();
        double[] times = Arrays.stream(FRACTIONS)
                .map(fraction -> fraction * protocol.duration())
                .toArray();
        List<Wigner> functions =
                Models.observeWave(scenario.with(GRID), times, wave -> Wigner.of(wave, REACH + 1e-9, MOMENTA));
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < times.length; i++) {
            double variance = protocol.variance().after(times[i]);
            double tilt = 2
                    * new GaussianState(
                                    variance,
                                    protocol.particle()
                                            .varianceRate(
                                                    variance,
                                                    protocol.classicalStiffness()
                                                            .after(times[i])))
                            .chirp(protocol.particle());
            double[] angles = Sorted.even(0, 2 * Math.PI, 90);
            double[] x = Arrays.stream(angles)
                    .map(angle -> Math.sqrt(2 * variance) * StrictMath.cos(angle))
                    .toArray();
            double[] p = IntStream.range(0, x.length)
                    .mapToDouble(j -> tilt * x[j] + StrictMath.sin(angles[j]) / Math.sqrt(2 * variance))
                    .toArray();
            panels.add(new Panel(name + ", t = " + Digits.brief(times[i], 3), "position x", "momentum p")
                    .shade(new Panel.Shade(
                            -REACH,
                            REACH,
                            MOMENTA[0],
                            MOMENTA[MOMENTA.length - 1],
                            functions.get(i).values(),
                            1 / Math.PI))
                    .line("e⁻¹ contour of the formula", Ink.BLACK.thin(), x, p)
                    .line("p = 2αħx", Ink.VERMILION.dashed(), new double[] {-REACH, REACH}, new double[] {
                        -REACH * tilt, REACH * tilt
                    }));
        }
        return panels;
    }
}
