package org.nelsonsim.internal.moments;

import java.util.Arrays;
import java.util.Locale;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.system.AxisScenario;

/** A scheme for a {@link LinearEquation}. Its step is affine, so its bias is known without sampling. */
enum LinearScheme {
    EULER_MARUYAMA(1),
    HEUN(2),
    /** Leimkuhler and Matthews's splitting. The position's own noise, if it has any, enters with the momentum's. */
    BAOAB(2),
    /** The transition itself, by many small steps that are joined into one. */
    EXACT(4);

    private final int order;

    LinearScheme(int order) {
        this.order = order;
    }

    /** The one that a scenario asks for. */
    static LinearScheme of(AxisScenario scenario, LinearEquation equation) {
        if (scenario.automaticScheme()) {
            return equation.components() == 2 ? BAOAB : HEUN;
        }
        return switch (scenario.settings().ensemble().scheme()) {
            case EULER_MARUYAMA -> EULER_MARUYAMA;
            case HEUN -> HEUN;
            case EXACT -> EXACT;
        };
    }

    int weakOrder() {
        return order;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The step over a span, with any kick at its end. */
    AffineStep step(LinearEquation equation, FixedSteps fine, TimeGrid.Span span) {
        if (this == EXACT) {
            AffineStep[] joined = {AffineStep.IDENTITY};
            fine.walk(equation, span.from(), span.to(), (step, dt) -> joined[0] = joined[0].then(step));
            return joined[0];
        }
        LinearEquation.Coefficients start = equation.after(span.from());
        AffineStep step = switch (this) {
            case EULER_MARUYAMA -> euler(start, span.length());
            case HEUN -> heun(start, equation.before(span.to()), span.length());
            default -> baoab(start, equation.before(span.to()), span.length());
        };
        return step.then(equation.kicks().apply(span.to()));
    }

    private static AffineStep euler(LinearEquation.Coefficients at, double dt) {
        double[] values = AffineStep.IDENTITY.values();
        double[] rates = AffineStep.rates(at, values);
        Arrays.setAll(values, i -> values[i] + dt * rates[i]);
        return AffineStep.of(values);
    }

    /** The mean of the state and of two Euler steps. The noise is in the predictor, so half of the second step acts on it. */
    private static AffineStep heun(LinearEquation.Coefficients start, LinearEquation.Coefficients end, double dt) {
        AffineStep first = euler(start, dt);
        AffineStep twice = first.then(euler(end, dt));
        AffineStep half = euler(end, dt / 2);
        AffineStep noise = first.then(new AffineStep(half.xx(), half.xp(), half.px(), half.pp(), 0, 0, 0, 0, 0));
        return new AffineStep(
                (1 + twice.xx()) / 2,
                twice.xp() / 2,
                twice.px() / 2,
                (1 + twice.pp()) / 2,
                twice.shiftX() / 2,
                twice.shiftP() / 2,
                noise.noiseXx(),
                noise.noiseXp(),
                noise.noisePp());
    }

    private static AffineStep baoab(LinearEquation.Coefficients start, LinearEquation.Coefficients end, double dt) {
        double damping = start.damping() * dt;
        double kept = damping == 0 ? 1 : -StrictMath.expm1(-2 * damping) / (2 * damping);
        AffineStep flight = new AffineStep(1, start.inverseMass() * dt / 2, 0, 1, 0, 0, 0, 0, 0);
        AffineStep bath = new AffineStep(
                1,
                0,
                0,
                StrictMath.exp(-damping),
                0,
                0,
                2 * start.positionDiffusion() * dt,
                0,
                2 * start.momentumDiffusion() * dt * kept);
        return AffineStep.kick(start.stiffness() * dt / 2, start.force() * dt / 2)
                .then(flight)
                .then(bath)
                .then(flight)
                .then(AffineStep.kick(end.stiffness() * dt / 2, end.force() * dt / 2));
    }
}
