package org.nelsonsim.internal.moments;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.engine.State;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.route.PathWork;
import org.nelsonsim.internal.scheme.WeightedStep;
import org.nelsonsim.internal.system.Drive;

/**
 * The work along classical paths in a harmonic trap. Between two steps the trap's setting changes from that in the middle
 * of one to that in the middle of the next, and a path gains the change of the potential where it is. That is quadratic in
 * a Gaussian position, so the work's moments under the scheme are known without sampling.
 *
 * <p>The paths carry the work and the heat as two more components.
 */
final class LinearWork {
    private final HarmonicSystem system;
    private final LinearPaths paths;
    private final double thermalEnergy;

    /** A step, and the work a y² + b y + c after it, at a distance y from the scheme's mean. */
    private record Term(AffineStep step, PhaseGaussian reached, double time, double a, double b, double c) {}

    /** ln⟨exp(θw)⟩, and the same over θ as a series about θ = 0. */
    private record Generating(double logarithm, UnivariateDerivative2 series) {}

    LinearWork(HarmonicSystem system, LinearPaths paths, double thermalEnergy) {
        this.system = system;
        this.paths = paths;
        this.thermalEnergy = thermalEnergy;
    }

    double thermalEnergy() {
        return thermalEnergy;
    }

    /** ΔF between the traps before and after the protocol. */
    double freeEnergy() {
        TrapSetting first = system.drive().initial();
        TrapSetting last = system.drive().held();
        double weight = system.weight();
        return thermalEnergy * StrictMath.log(last.stiffness() / first.stiffness()) / 2
                + weight * (last.position() - first.position())
                - weight * weight * (1 / last.stiffness() - 1 / first.stiffness()) / 2;
    }

    /** The start, and then all steps. */
    private Iterator<Term> terms(TimeGrid grid) {
        Iterator<TimeGrid.Span> spans = grid.iterator();
        Drive drive = system.drive();
        return new Iterator<>() {
            private @Nullable AffineStep step = AffineStep.sampling(paths.at(0));
            private PhaseGaussian state = paths.at(0);
            private TrapSetting setting = drive.initial();
            private double time;

            @Override
            public boolean hasNext() {
                return step != null;
            }

            @Override
            public Term next() {
                AffineStep taken = Objects.requireNonNull(step);
                state = taken.applyTo(state);
                TrapSetting before = setting;
                double now = time;
                TimeGrid.Span span = spans.hasNext() ? spans.next() : null;
                step = span == null ? null : paths.step(span);
                time = span == null ? now : span.to();
                setting = span == null ? drive.held() : drive.after((span.from() + span.to()) / 2);
                double old = state.mean() - before.position();
                double distance = state.mean() - setting.position();
                return new Term(
                        taken,
                        state,
                        now,
                        (setting.stiffness() - before.stiffness()) / 2,
                        setting.stiffness() * distance - before.stiffness() * old,
                        (setting.stiffness() * distance * distance - before.stiffness() * old * old) / 2);
            }
        };
    }

    /** The start, and then all steps, of paths that gather their work and heat. */
    Iterator<Step> steps(TimeGrid grid) {
        Iterator<Term> terms = terms(grid);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return terms.hasNext();
            }

            @Override
            public Step next() {
                return gathering(terms.next());
            }
        };
    }

    private Step gathering(Term term) {
        int coordinates = paths.coordinates().size();
        Step move = term.step().aboutMean(coordinates);
        Drive drive = system.drive();
        if (term.time() > drive.duration()) {
            return move;
        }
        return new WeightedStep(
                (state, noise) -> {
                    move.advance(state, noise);
                    double[] work = state.component(coordinates);
                    double[] heat = state.component(coordinates + 1);
                    addWork(term, state.component(0), work);
                    if (term.time() == 0) {
                        Arrays.setAll(heat, path -> -energy(term.reached(), state, path, drive.initial()));
                    }
                    if (term.time() == drive.duration()) {
                        TrapSetting held = drive.held();
                        Arrays.setAll(
                                heat, path -> heat[path] + energy(term.reached(), state, path, held) - work[path]);
                    }
                },
                320);
    }

    private static void addWork(Term term, double[] positions, double[] work) {
        double a = term.a();
        double b = term.b();
        double c = term.c();
        for (int i = 0; i < work.length; i++) {
            work[i] += (a * positions[i] + b) * positions[i] + c;
        }
    }

    private double energy(PhaseGaussian centre, State state, int path, TrapSetting setting) {
        double momentum = paths.coordinates().size() == 2 ? centre.momentum() + state.component(1)[path] : 0;
        return system.energy(
                new PhaseGaussian(centre.mean() + state.component(0)[path], momentum, 0, 0, 0, 0), setting);
    }

    /** The work, the heat and exp(−w/k_BT) of each path, in that order. */
    List<PositionRecording.Functional> functionals(TimeGrid grid) {
        PathWork.Cumulants work = cumulants(grid);
        int end = paths.timeline().end();
        int first = paths.coordinates().size();
        Drive drive = system.drive();
        // The histograms lie about the exact means, which an unstable scheme cannot make overflow.
        double mean = new MomentCosts(system, paths.exact()).work();
        double heat = system.energy(paths.at(end), drive.held()) - system.energy(paths.at(0), drive.initial()) - mean;
        double scatter = work.variance() > 0 && work.variance() < 1e24 * thermalEnergy * thermalEnergy
                ? 5 * Math.sqrt(work.variance())
                : thermalEnergy;
        double reach = Math.max(scatter, 1e-9 * (thermalEnergy + Math.abs(mean) + Math.abs(heat)));
        double wider = reach + 3 * thermalEnergy;
        double average = StrictMath.exp(-Math.max(-300, Math.min(300, freeEnergy() / thermalEnergy)));
        return List.of(
                new PositionRecording.Functional(end, (start, value, sum) -> value, mean - reach, mean + reach, first),
                new PositionRecording.Functional(
                        end, (start, value, sum) -> value, heat - wider, heat + wider, first + 1),
                new PositionRecording.Functional(
                        end, (start, value, sum) -> StrictMath.exp(-value / thermalEnergy), 0, 2 * average, first));
    }

    /** The error of the mean work on some steps, over about the work's own scatter, and times √2. */
    ToDoubleFunction<TimeGrid> bias() {
        double exact = new MomentCosts(system, paths.exact()).work();
        double scatter = Math.sqrt(thermalEnergy * (0.01 * thermalEnergy + 2 * Math.abs(exact - freeEnergy())));
        return grid -> {
            double mean = 0;
            for (Iterator<Term> terms = terms(grid); terms.hasNext(); ) {
                Term term = terms.next();
                mean += term.a() * term.reached().variance() + term.c();
            }
            return Math.sqrt(2) * Math.abs(mean - exact) / scatter;
        };
    }

    PathWork.Cumulants cumulants(TimeGrid grid) {
        UnivariateDerivative2 series =
                generating(grid, new UnivariateDerivative2(0, 1, 0)).series();
        return new PathWork.Cumulants(
                series.getValue(), 2 * series.getFirstDerivative(), 3 * series.getSecondDerivative());
    }

    /** ⟨exp(−power · w/k_BT)⟩ under the scheme; infinite where it diverges, and NaN where its powers would leave the range of a double. */
    double exponentialMoment(TimeGrid grid, int power) {
        if (Math.abs(freeEnergy()) > 150 * thermalEnergy) {
            return Double.NaN;
        }
        return StrictMath.exp(generating(grid, new UnivariateDerivative2(-power / thermalEnergy, 0, 0))
                .logarithm());
    }

    /** Weighting a Gaussian by exp(θ(a y² + b y + c)) leaves it Gaussian, so its five moments are carried along. */
    private Generating generating(TimeGrid grid, UnivariateDerivative2 tilt) {
        UnivariateDerivative2 series = tilt.multiply(0);
        UnivariateDerivative2 x = series;
        UnivariateDerivative2 p = series;
        UnivariateDerivative2 xx = series;
        UnivariateDerivative2 xp = series;
        UnivariateDerivative2 pp = series;
        double logarithm = 0;
        for (Iterator<Term> terms = terms(grid); terms.hasNext(); ) {
            Term term = terms.next();
            if (term.time() > system.drive().duration()) {
                break;
            }
            AffineStep step = term.step();
            UnivariateDerivative2 moved = sum(step.xx(), x, step.xp(), p);
            p = sum(step.px(), x, step.pp(), p);
            x = moved;
            UnivariateDerivative2 rowX = sum(step.xx(), xx, step.xp(), xp);
            UnivariateDerivative2 rowP = sum(step.xx(), xp, step.xp(), pp);
            pp = sum(step.px(), sum(step.px(), xx, 2 * step.pp(), xp), step.pp() * step.pp(), pp)
                    .add(step.noisePp());
            xx = sum(step.xx(), rowX, step.xp(), rowP).add(step.noiseXx());
            xp = sum(step.px(), rowX, step.pp(), rowP).add(step.noiseXp());

            UnivariateDerivative2 spread = xx.multiply(term.a());
            UnivariateDerivative2 tilted = spread.multiply(tilt);
            UnivariateDerivative2 narrowing = tilted.multiply(-2).add(1);
            if (!(narrowing.getValue() > 0)) {
                return new Generating(Double.POSITIVE_INFINITY, series.add(Double.NaN));
            }
            UnivariateDerivative2 slope = x.multiply(2 * term.a()).add(term.b());
            UnivariateDerivative2 pull = slope.multiply(tilt).divide(narrowing);
            UnivariateDerivative2 ofMean = x.multiply(term.a())
                    .add(term.b())
                    .multiply(x)
                    .add(term.c())
                    .add(pull.multiply(slope).multiply(xx).multiply(0.5));
            logarithm += tilt.getValue() * ofMean.getValue() - StrictMath.log1p(-2 * tilted.getValue()) / 2;
            // The terms of −ln(1 − 2θav)/2θ up to θ².
            series = series.add(ofMean)
                    .add(spread.multiply(
                            tilted.multiply(4.0 / 3).add(1).multiply(tilted).add(1)));
            x = x.add(xx.multiply(pull));
            p = p.add(xp.multiply(pull));
            pp = pp.add(xp.multiply(xp).multiply(tilt).multiply(2 * term.a()).divide(narrowing));
            xp = xp.divide(narrowing);
            xx = xx.divide(narrowing);
        }
        return new Generating(logarithm, series);
    }

    private static UnivariateDerivative2 sum(
            double factor, UnivariateDerivative2 value, double otherFactor, UnivariateDerivative2 other) {
        return value.multiply(factor).add(other.multiply(otherFactor));
    }
}
