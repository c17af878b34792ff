package org.nelsonsim.internal.formula;

import org.hipparchus.analysis.differentiation.UnivariateDerivative2;

/** An arithmetic expression in numbered variables, with exact derivatives. {@link FormulaParser} makes one. */
public sealed interface Formula {
    double value(double[] variables);

    /** The value with two derivatives, along whatever the variables' own derivatives are taken. */
    UnivariateDerivative2 derive(UnivariateDerivative2[] variables);

    /** Bounds on the value, for variables within bounds. */
    Interval range(Interval[] variables);

    /** Whether a variable occurs in it. */
    default boolean uses(int variable) {
        return this instanceof Call call
                ? call.argument().uses(variable)
                : this instanceof Operation operation
                        ? operation.left().uses(variable) || operation.right().uses(variable)
                        : equals(new Variable(variable));
    }

    /** The partial derivative, simplified. At a kink it is the slope on one side, and a jump counts for nothing. */
    default Formula derivative(int variable) {
        return Derivative.of(this, variable);
    }

    /** Whether it is the number 0. A formula such as x − x is not recognised. */
    default boolean isZero() {
        return this instanceof Constant constant && constant.number() == 0;
    }

    record Constant(double number) implements Formula {
        @Override
        public Interval range(Interval[] variables) {
            return new Interval(number, number);
        }

        @Override
        public double value(double[] variables) {
            return number;
        }

        @Override
        public UnivariateDerivative2 derive(UnivariateDerivative2[] variables) {
            return new UnivariateDerivative2(number, 0, 0);
        }
    }

    record Variable(int index) implements Formula {
        @Override
        public Interval range(Interval[] variables) {
            return variables[index];
        }

        @Override
        public double value(double[] variables) {
            return variables[index];
        }

        @Override
        public UnivariateDerivative2 derive(UnivariateDerivative2[] variables) {
            return variables[index];
        }
    }

    record Call(Elementary function, Formula argument) implements Formula {
        @Override
        public Interval range(Interval[] variables) {
            return function.range(argument.range(variables));
        }

        @Override
        public double value(double[] variables) {
            return function.value(argument.value(variables));
        }

        @Override
        public UnivariateDerivative2 derive(UnivariateDerivative2[] variables) {
            return function.derive(argument.derive(variables));
        }
    }

    enum Operator {
        PLUS,
        MINUS,
        TIMES,
        OVER,
        POWER,
        MIN,
        MAX,
        /** A product that is 0 where its left factor is, even if the right one is not finite. Only derivatives hold it. */
        GATED
    }

    record Operation(Operator operator, Formula left, Formula right) implements Formula {
        @Override
        public Interval range(Interval[] variables) {
            Interval a = left.range(variables);
            Interval b = right.range(variables);
            return switch (operator) {
                case PLUS -> new Interval(a.low() + b.low(), a.high() + b.high());
                case MINUS -> new Interval(a.low() - b.high(), a.high() - b.low());
                case TIMES -> left.equals(right) ? a.mapped(x -> x * x) : a.times(b);
                case GATED -> a.times(b);
                case OVER -> a.times(b.inverse());
                case POWER ->
                    b.length() == 0
                            ? a.mapped(x -> power(x, b.low()))
                            : Elementary.EXP.range(Elementary.LOG.range(a).times(b));
                case MIN -> new Interval(Math.min(a.low(), b.low()), Math.min(a.high(), b.high()));
                case MAX -> new Interval(Math.max(a.low(), b.low()), Math.max(a.high(), b.high()));
            };
        }

        @Override
        public double value(double[] variables) {
            return apply(operator, left.value(variables), right.value(variables));
        }

        static double apply(Operator operator, double a, double b) {
            return switch (operator) {
                case PLUS -> a + b;
                case MINUS -> a - b;
                case TIMES -> a * b;
                case GATED -> a == 0 ? 0 : a * b;
                case OVER -> a / b;
                case POWER -> power(a, b);
                case MIN -> Math.min(a, b);
                case MAX -> Math.max(a, b);
            };
        }

        @Override
        public UnivariateDerivative2 derive(UnivariateDerivative2[] variables) {
            UnivariateDerivative2 a = left.derive(variables);
            UnivariateDerivative2 b = right.derive(variables);
            return switch (operator) {
                case PLUS -> a.add(b);
                case MINUS -> a.subtract(b);
                case TIMES -> a.multiply(b);
                case GATED ->
                    a.getValue() == 0 && !Double.isFinite(b.getValue())
                            ? a.getField().getZero()
                            : a.multiply(b);
                case OVER -> a.divide(b);
                case POWER ->
                    right instanceof Constant
                            ? power(a, b.getValue())
                            : Elementary.EXP.derive(Elementary.LOG.derive(a).multiply(b));
                case MIN -> a.getValue() <= b.getValue() ? a : b;
                case MAX -> a.getValue() >= b.getValue() ? a : b;
            };
        }

        private static UnivariateDerivative2 power(UnivariateDerivative2 base, double exponent) {
            double x = base.getValue();
            double falling = exponent * (exponent - 1);
            return Elementary.chain(
                    base,
                    power(x, exponent),
                    exponent == 0 ? 0 : exponent * power(x, exponent - 1),
                    falling == 0 ? 0 : falling * power(x, exponent - 2));
        }

        /** Small whole powers are multiplied out, which is several times faster. */
        private static double power(double base, double exponent) {
            if (!(exponent >= 0 && exponent <= 8 && exponent == Math.rint(exponent))) {
                return StrictMath.pow(base, exponent);
            }
            double product = 1;
            for (int i = 0; i < exponent; i++) {
                product *= base;
            }
            return product;
        }
    }
}
