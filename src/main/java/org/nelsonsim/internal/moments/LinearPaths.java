package org.nelsonsim.internal.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.StepPlanner;
import org.nelsonsim.internal.plan.Timeline;

/** The paths of a {@link LinearEquation} under a scheme, and what they will show. */
final class LinearPaths {
    private final TransitionHistory exact;
    private final LinearScheme scheme;
    private final Timeline timeline;
    private final FixedSteps fine;
    private final List<PhaseGaussian> recorded;

    LinearPaths(TransitionHistory exact, LinearScheme scheme, Timeline timeline) {
        this.exact = exact;
        this.scheme = scheme;
        this.timeline = timeline;
        fine = new FixedSteps(exact, timeline.last());
        recorded = Arrays.stream(timeline.times()).mapToObj(exact::after).toList();
    }

    TransitionHistory exact() {
        return exact;
    }

    LinearScheme scheme() {
        return scheme;
    }

    Timeline timeline() {
        return timeline;
    }

    List<Coordinate> coordinates() {
        return Coordinate.of(exact.equation());
    }

    /** The exact state at a record. */
    PhaseGaussian at(int record) {
        return recorded.get(record);
    }

    AffineStep step(TimeGrid.Span span) {
        return scheme.step(exact.equation(), fine, span);
    }

    /** The scheme's transition from the start to each record. */
    List<AffineStep> forecast(TimeGrid grid) {
        List<AffineStep> transitions = new ArrayList<>();
        AffineStep whole = AffineStep.IDENTITY;
        transitions.add(whole);
        for (TimeGrid.Span span : grid) {
            whole = whole.then(step(span));
            if (span.to() == timeline.times()[transitions.size()]) {
                transitions.add(whole);
            }
        }
        return transitions;
    }

    /** The scheme's largest error at a record; infinite if it is unstable. */
    double bias(TimeGrid grid) {
        List<AffineStep> forecast = forecast(grid);
        double largest = 0;
        for (int record = 0; record < forecast.size(); record++) {
            largest = Math.max(largest, error(forecast.get(record).applyTo(at(0)), at(record)));
        }
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
    }

    /** The error that one step adds. An error of the covariance turns into one of the variances later. */
    double defect(TimeGrid.Span span) {
        PhaseGaussian reached = step(span).applyTo(exact.after(span.from()));
        PhaseGaussian right = exact.after(span.to());
        double spread = Math.sqrt(right.variance() * right.momentumVariance());
        return error(reached, right) + (spread > 0 ? Math.abs(reached.covariance() - right.covariance()) / spread : 0);
    }

    private double error(PhaseGaussian found, PhaseGaussian right) {
        double largest = 0;
        for (Coordinate coordinate : coordinates()) {
            largest = Math.max(largest, coordinate.error(found, right));
        }
        return largest;
    }

    /** Steps that keep the bias under a tolerance. */
    TimeGrid plan(double tolerance) {
        LinearEquation equation = exact.equation();
        DoubleUnaryOperator forgetting = time ->
                2 * equation.after(time).positionDiffusion() / exact.after(time).variance();
        double[] cells = StepPlanner.cells(
                Sorted.union(timeline.times(), equation.knots().times()),
                exact.mesh(),
                time -> Math.max(
                        forgetting.applyAsDouble(time), 2 * equation.after(time).rate()));
        return new StepPlanner(
                        cells,
                        scheme.weakOrder(),
                        this::defect,
                        span -> forgetting.applyAsDouble((span.from() + span.to()) / 2) * span.length())
                .plan(tolerance, this::bias);
    }
}
