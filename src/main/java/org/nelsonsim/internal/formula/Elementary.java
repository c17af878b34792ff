package org.nelsonsim.internal.formula;

import java.util.Locale;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;

/** The functions of one argument that a formula may call. */
enum Elementary {
    ABS,
    ACOS,
    ASIN,
    ATAN,
    COS,
    COSH,
    EXP,
    FLOOR,
    LN,
    LOG,
    LOG10,
    SIGN,
    SIN,
    SINH,
    SQRT,
    STEP,
    TAN,
    TANH;

    double value(double x) {
        return switch (this) {
            case ABS -> Math.abs(x);
            case ACOS -> StrictMath.acos(x);
            case ASIN -> StrictMath.asin(x);
            case ATAN -> StrictMath.atan(x);
            case COS -> StrictMath.cos(x);
            case COSH -> StrictMath.cosh(x);
            case EXP -> StrictMath.exp(x);
            case FLOOR -> Math.floor(x);
            case LN, LOG -> StrictMath.log(x);
            case LOG10 -> StrictMath.log10(x);
            case SIGN -> Math.signum(x);
            case SIN -> StrictMath.sin(x);
            case SINH -> StrictMath.sinh(x);
            case SQRT -> Math.sqrt(x);
            case STEP -> x >= 0 ? 1 : x < 0 ? 0 : x;
            case TAN -> StrictMath.tan(x);
            case TANH -> StrictMath.tanh(x);
        };
    }

    Interval range(Interval argument) {
        return switch (this) {
            case SIN, COS -> {
                double crest = this == SIN ? Math.PI / 2 : 0;
                Interval ends = Interval.spanning(value(argument.low()), value(argument.high()));
                yield new Interval(
                        argument.holdsPhase(crest + Math.PI, 2 * Math.PI) ? -1 : ends.low(),
                        argument.holdsPhase(crest, 2 * Math.PI) ? 1 : ends.high());
            }
            case TAN -> argument.holdsPhase(Math.PI / 2, Math.PI) ? Interval.ALL : argument.mapped(this::value);
            case SQRT, LN, LOG, LOG10 -> argument.mapped(x -> value(Math.max(0, x)));
            default -> argument.mapped(this::value);
        };
    }

    UnivariateDerivative2 derive(UnivariateDerivative2 argument) {
        double x = argument.getValue();
        double y = value(x);
        return switch (this) {
            case ABS -> chain(argument, y, x < 0 ? -1 : 1, 0);
            case ACOS, ASIN -> {
                double slope = (this == ASIN ? 1 : -1) / Math.sqrt(1 - x * x);
                yield chain(argument, y, slope, slope * x / (1 - x * x));
            }
            case ATAN -> chain(argument, y, 1 / (1 + x * x), -2 * x / ((1 + x * x) * (1 + x * x)));
            case COS -> chain(argument, y, -StrictMath.sin(x), -y);
            case COSH -> chain(argument, y, StrictMath.sinh(x), y);
            case EXP -> chain(argument, y, y, y);
            case FLOOR, SIGN, STEP -> chain(argument, y, 0, 0);
            case LN, LOG, LOG10 -> {
                double slope = this == LOG10 ? 1 / (x * StrictMath.log(10)) : 1 / x;
                yield chain(argument, y, slope, -slope / x);
            }
            case SIN -> chain(argument, y, StrictMath.cos(x), -y);
            case SINH -> chain(argument, y, StrictMath.cosh(x), y);
            case SQRT -> chain(argument, y, 0.5 / y, -0.25 / (x * y));
            case TAN -> chain(argument, y, 1 + y * y, 2 * y * (1 + y * y));
            case TANH -> chain(argument, y, 1 - y * y, -2 * y * (1 - y * y));
        };
    }

    /** The chain rule. Where the argument stands still so does the result, even if the function's slope is infinite. */
    static UnivariateDerivative2 chain(UnivariateDerivative2 argument, double value, double slope, double curvature) {
        return argument.getFirstDerivative() == 0 && argument.getSecondDerivative() == 0
                ? new UnivariateDerivative2(value, 0, 0)
                : argument.compose(value, slope, curvature);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
