package org.nelsonsim.internal.sampling;

import java.util.LinkedHashMap;
import java.util.Map;
import org.nelsonsim.internal.equation.StateVariable;

/** Equations whose answers are closed forms, quadratures or converged grid solutions. */
final class KnownAnswers {
    private KnownAnswers() {}

    static Typed growth() {
        return new Typed(1, "x")
                .state(1, "0.1*x", "0.4*x")
                .value("x", "exp(0.1*t)")
                .passage("x - 2", "0.090562");
    }

    static Typed stratonovich() {
        return new Typed(1, "x").state(0.5, "1.01*x", "0.87*x").stratonovich().value("x", "2.00432");
    }

    static Typed heston() {
        return new Typed(1, "s", "v")
                .state(100, "0.0319*s", "sqrt(v)*s")
                .state(0.010201, "6.21*(0.019 - v)", "0", "0.61*sqrt(v)")
                .above(0, StateVariable.Wall.CLIP)
                .with(typed -> typed.correlation = -0.7)
                .value("exp(-0.0319)*max(s - 100, 0)", "6.806113");
    }

    static Typed tenSteps() {
        return new Typed(1, "x").state(0, "0", "1").passage("x - 1", "0.317311").step(0.1);
    }

    static Typed reflected() {
        return new Typed(1, "x")
                .state(0, "0", "1")
                .above(0, StateVariable.Wall.REFLECT)
                .value("x", "0.797885");
    }

    static Typed option() {
        return new Typed(1, "s").state(100, "0.05*s", "0.2*s").value("exp(-0.05)*max(s - 100, 0)", "10.450584");
    }

    static Typed rare() {
        return new Typed(1, "x").state(1, "0", "5*x").value("x", "1");
    }

    static Map<String, Typed> all() {
        Map<String, Typed> rows = new LinkedHashMap<>();
        rows.put("growth", growth());
        rows.put("stratonovich", stratonovich());
        rows.put(
                "kubo",
                new Typed(1, "x", "y")
                        .state(1, "0", "-y")
                        .state(0, "0", "x")
                        .stratonovich()
                        .value("x", "exp(-t/2)")
                        .value("x^2 + y^2", "1"));
        rows.put(
                "area",
                new Typed(1, "x", "y")
                        .state(0, "0", "y")
                        .state(0, "0", "0", "1")
                        .value("x^2", "0.5")
                        .value("x^3", "0")
                        .value("x^4", "1.75"));
        rows.put("heston", heston());
        rows.put(
                "square-root",
                new Typed(1, "x")
                        .state(0.04, "0.5*(0.04 - x)", "sqrt(x)")
                        .above(0, StateVariable.Wall.CLIP)
                        .value("step(0.01 - x)", "0.830073"));
        rows.put(
                "superlinear", new Typed(3, "x").state(1, "24.5*x - x^3", "7*x").value("x^2", "1.5996"));
        rows.put("kramers", new Typed(250, "x").state(-1, "x - x^3", "0.5").stop("x", "", "18.42616"));
        rows.put("runaway", new Typed(400, "x").state(0, "x^2 - x", "0.5").stop("x - 2", "", "26.49553"));
        rows.put("ten-steps", tenSteps());
        rows.put("exit", new Typed(15, "x").state(0, "0", "1").stop("abs(x) - 1", "", "1"));
        rows.put("integral", new Typed(1, "x").state(0, "0", "1").integral("x^2", "0.5"));
        rows.put("reflected", reflected());
        rows.put(
                "absorbed",
                new Typed(1, "x")
                        .state(1, "0", "sqrt(x)")
                        .above(0, StateVariable.Wall.ABSORB)
                        .passage("-x", "0.135335"));
        rows.put(
                "coloured",
                new Typed(10, "x", "y")
                        .state(0, "y - x")
                        .state(0, "-2*y", "2*sqrt(2)")
                        .value("x^2", "2/3"));
        rows.put("option", option());
        return rows;
    }
}
