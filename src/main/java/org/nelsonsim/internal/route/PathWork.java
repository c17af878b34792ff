package org.nelsonsim.internal.route;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.LinearStep;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.recording.PositionRecording;
import org.nelsonsim.internal.recording.PositionStatistics;
import org.nelsonsim.internal.recording.SquaringStep;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.Route;

/**
 * The work w = ½∫x² dκ̄ along the paths of a classical system, jumps included. Each position takes the change of κ̄ from
 * half a step before it to half a step after. The sum is a quadratic form in Gaussian variables, so its moments under
 * the scheme are known without sampling.
 */
public final class PathWork {
    private final Protocol protocol;
    private final EnsemblePlan ensembles;
    private final int end;

    /** The first three cumulants of the work. */
    public record Cumulants(double mean, double variance, double third) {}

    public PathWork(Protocol protocol, EnsemblePlan ensembles) {
        this.protocol = protocol;
        this.ensembles = ensembles;
        end = ensembles.timeline().end();
    }

    /** The start and then all steps, each with the coefficient of the position that it leads to. */
    private Iterator<SquaringStep> steps() {
        Iterator<TimeGrid.Span> spans = ensembles.grid().iterator();
        return new Iterator<>() {
            private @Nullable Step step =
                    LinearStep.gaussian(protocol.transition().initial().variance());
            private double stiffness = protocol.transition().initial().classicalStiffness();

            @Override
            public boolean hasNext() {
                return step != null;
            }

            @Override
            public SquaringStep next() {
                Step taken = Objects.requireNonNull(step);
                double before = stiffness;
                TimeGrid.Span span = spans.hasNext() ? spans.next() : null;
                step = span == null ? null : ensembles.process(Route.LANGEVIN).step(span);
                stiffness = protocol.classicalStiffness()
                        .after(span == null ? protocol.duration() : (span.from() + span.to()) / 2);
                return new SquaringStep(taken, (stiffness - before) / 2);
            }
        };
    }

    /** The same ensemble, which also takes the work, the heat and exp(−w/k_BT) of each path, in that order. */
    Ensemble<PositionStatistics> measuring(Ensemble<PositionStatistics> plain, PositionRecording recorded) {
        double thermal = protocol.particle().thermalEnergy();
        Cumulants work = cumulants();
        double mean = Double.isFinite(work.mean()) ? work.mean() : 0;
        double reach = work.variance() > 0 && work.variance() < 1e12 * thermal * thermal
                ? 5 * Math.sqrt(work.variance())
                : thermal;
        double first = protocol.transition().initial().classicalStiffness();
        double last = protocol.transition().target().classicalStiffness();
        PositionRecording recording = new PositionRecording(
                recorded.steps(),
                recorded.snapshots(),
                recorded.paths(),
                List.of(
                        new PositionRecording.Functional(
                                end, (start, position, sum) -> sum, mean - reach, mean + reach),
                        new PositionRecording.Functional(
                                end,
                                (start, position, sum) ->
                                        (last * position * position - first * start * start) / 2 - sum,
                                -mean - reach - 3 * thermal,
                                -mean + reach + 3 * thermal),
                        new PositionRecording.Functional(
                                end, (start, position, sum) -> StrictMath.exp(-sum / thermal), 0, 2)));
        Iterable<SquaringStep> rest = () -> {
            Iterator<SquaringStep> steps = steps();
            steps.next();
            return steps;
        };
        return new Ensemble<>(steps().next(), rest, plain.trajectories(), plain.streams(), recording);
    }

    /** Tilting a Gaussian by exp(θcx²) leaves it Gaussian. Here the tilted variance is carried as a series in θ. */
    public Cumulants cumulants() {
        UnivariateDerivative2 tilt = new UnivariateDerivative2(0, 1, 0);
        UnivariateDerivative2 variance = tilt.multiply(0);
        double[] sums = new double[3];
        for (Iterator<SquaringStep> steps = steps(); steps.hasNext(); ) {
            SquaringStep next = steps.next();
            LinearStep step = (LinearStep) next.step();
            variance = variance.multiply(step.decay() * step.decay()).add(step.amplitude() * step.amplitude());
            UnivariateDerivative2 term = variance.multiply(next.coefficient());
            // The terms of −½ ln(1 − 2θcv) up to θ³.
            double value = term.getValue();
            sums[0] += value;
            sums[1] += 2 * (term.getFirstDerivative() + value * value);
            sums[2] +=
                    3 * term.getSecondDerivative() + 12 * value * term.getFirstDerivative() + 8 * value * value * value;
            variance = variance.divide(term.multiply(tilt).multiply(-2).add(1));
        }
        return new Cumulants(sums[0], sums[1], sums[2]);
    }

    /** ⟨exp(−power · w/k_BT)⟩ under the scheme; infinite where it diverges. */
    public double exponentialMoment(int power) {
        double variance = 0;
        double moment = 1;
        for (Iterator<SquaringStep> steps = steps(); steps.hasNext(); ) {
            SquaringStep next = steps.next();
            variance = ((LinearStep) next.step()).varianceFrom(variance);
            double narrowing = 1
                    + 2
                            * power
                            * next.coefficient()
                            * variance
                            / protocol.particle().thermalEnergy();
            if (!(narrowing > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            variance /= narrowing;
            moment /= Math.sqrt(narrowing);
        }
        return moment;
    }
}
