package org.nelsonsim.internal.reading;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.EquationScenario;
import org.nelsonsim.internal.equation.EquationSettings;
import org.nelsonsim.internal.equation.SchemeChoice;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.reference.FokkerPlanck;
import org.nelsonsim.internal.reference.MomentEquations;
import org.nelsonsim.internal.text.Require;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.RecordSettings;
import org.nelsonsim.validate.Group;

/** Reads a scenario that has an {@code [equation]}. */
final class EquationReader {
    private static final int MOST_STATES = 256;
    private static final int MOST_MOTIONS = 256;
    private static final List<String> TRAP_TABLES = List.of("system", "initial", "final", "protocol", "wave", "export");

    private final Function<String, Section> tables;
    private final List<String> variables = new ArrayList<>(List.of("t"));
    private final List<String> motions = new ArrayList<>();

    EquationReader(Function<String, Section> tables) {
        this.tables = tables;
    }

    EquationScenario read(String title) {
        for (String table : TRAP_TABLES) {
            if (!tables.apply(table).keys().isEmpty()) {
                throw new InputException(
                        table,
                        "[" + table + "] belongs to a trap, and this scenario has an equation. Keep one of the two.");
            }
        }
        Section equation = tables.apply("equation");
        double duration = Require.positive("equation.duration", equation.constant("duration"));
        EquationProblem.Calculus calculus =
                equation.choice("calculus", List.of(EquationProblem.Calculus.values()), EquationProblem.Calculus.ITO);
        List<String> names = tables.apply("state").keys();
        if (names.isEmpty() || names.size() > MOST_STATES) {
            throw new InputException(
                    names.isEmpty() ? "equation" : "state." + names.get(MOST_STATES),
                    "an equation needs from 1 to the limit of " + MOST_STATES
                            + " states. Give each a table, such as [state.x], with its drift and noise.");
        }
        names.forEach(name -> Parameters.requireName("state." + name, name));
        variables.addAll(names);
        List<StateVariable> states = names.stream().map(this::state).toList();
        EquationProblem problem = new EquationProblem(
                duration,
                calculus,
                states,
                List.copyOf(motions),
                correlation(),
                breaks(equation, duration),
                new ObservableReader(tables, variables).all(),
                settings());
        List<String> routes = routes(problem);
        Stream.of("ensemble", "record", "validation")
                .forEach(table -> tables.apply(table).refuseUnread("an equation"));
        return new EquationScenario(title, problem, routes);
    }

    private StateVariable state(String name) {
        Section state = tables.apply("state." + name);
        Formula drift =
                state.has("drift") ? state.formula("drift", variables) : new Formula.Constant(state.fill("drift", 0));
        List<StateVariable.NoiseTerm> noise = new ArrayList<>();
        Section named = tables.apply(state.path("noise"));
        if (named.keys().isEmpty()) {
            if (state.has("noise")) {
                noise.add(term(name, state, "noise"));
            }
        } else if (state.isValue("noise")) {
            throw state.fault(
                    "noise", state.path("noise") + " is given both as one formula and by Brownian motions. Keep one.");
        }
        named.keys().forEach(motion -> noise.add(term(motion, named, motion)));
        noise.removeIf(term -> term.amplitude().equals(new Formula.Constant(0)));
        noise.sort(Comparator.comparingInt(StateVariable.NoiseTerm::motion));
        double start = state.constant("start", 0);
        double spread = Require.notNegative(state.path("spread"), state.constant("spread", 0));
        return new StateVariable(name, drift, List.copyOf(noise), start, spread, walls(state, name, start));
    }

    private StateVariable.NoiseTerm term(String motion, Section section, String key) {
        if (!motions.contains(motion)) {
            motions.add(motion);
        }
        if (motions.size() > MOST_MOTIONS) {
            throw section.fault(
                    key,
                    "the equation is past the limit of " + MOST_MOTIONS + " Brownian motions. Let states share them.");
        }
        return new StateVariable.NoiseTerm(motions.indexOf(motion), section.formula(key, variables));
    }

    private static Optional<StateVariable.Walls> walls(Section state, String name, double start) {
        if (!state.has("min") && !state.has("max")) {
            if (state.has("wall")) {
                throw state.fault(
                        "wall", "the state " + name + " has a wall, but no place for it. Give min, max or both.");
            }
            return Optional.empty();
        }
        double min = state.has("min") ? state.constant("min") : Double.NEGATIVE_INFINITY;
        double max = state.has("max") ? state.constant("max") : Double.POSITIVE_INFINITY;
        if (!(min < max)) {
            throw state.fault("max", "the max of the state " + name + " must lie above its min. Raise it.");
        }
        if (start < min || start > max) {
            throw state.fault(
                    "start",
                    "the state " + name + " starts at " + Digits.brief(start) + ", outside its walls. Give a start "
                            + (Double.isInfinite(max)
                                    ? "of " + Digits.exact(min) + " or more"
                                    : Double.isInfinite(min)
                                            ? "of " + Digits.exact(max) + " or less"
                                            : "from " + Digits.exact(min) + " to " + Digits.exact(max))
                            + ".");
        }
        return Optional.of(
                new StateVariable.Walls(min, max, state.choice("wall", List.of(StateVariable.Wall.values()))));
    }

    private double[][] correlation() {
        double[][] matrix = new double[motions.size()][motions.size()];
        boolean[][] given = new boolean[motions.size()][motions.size()];
        IntStream.range(0, matrix.length).forEach(i -> matrix[i][i] = 1);
        List<String> firsts = tables.apply("equation.correlation").keys();
        for (String first : firsts) {
            Section row = tables.apply("equation.correlation." + first);
            for (String second : row.keys()) {
                int i = motion(first, row, second);
                int j = motion(second, row, second);
                double value = row.constant(second);
                if (i == j || given[i][j]) {
                    throw row.fault(
                            second, row.path(second) + (i == j ? " is always 1" : " is given twice") + ". Remove it.");
                }
                if (Math.abs(value) > 1) {
                    throw row.fault(
                            second,
                            row.path(second) + " is " + Digits.brief(value) + ". Give a correlation from -1 to 1.");
                }
                matrix[i][j] = value;
                matrix[j][i] = value;
                given[i][j] = true;
                given[j][i] = true;
            }
        }
        double lowest = firsts.isEmpty() || matrix.length < 3
                ? 0
                : Arrays.stream(new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix)).getEigenvalues())
                        .min()
                        .orElseThrow();
        if (lowest < -1e-12) {
            throw new InputException(
                    "equation.correlation",
                    "no Brownian motions have these correlations of "
                            + String.join(", ", motions.subList(0, Math.min(8, motions.size())))
                            + ", for their matrix is not positive. Give the missing pairs, which count as 0, or multiply all by "
                            + Digits.brief(Digits.round(1 / (1 - lowest), 3, RoundingMode.DOWN)) + ".");
        }
        return matrix;
    }

    private int motion(String name, Section row, String key) {
        if (!motions.contains(name)) {
            throw row.fault(
                    key,
                    "there is no Brownian motion " + Spelling.quoted(name)
                            + ". A lone noise has the name of its state. "
                            + (motions.isEmpty() ? "Give a state some noise." : Spelling.advice(name, motions)));
        }
        return motions.indexOf(name);
    }

    private static double[] breaks(Section equation, double duration) {
        double[] breaks = Sorted.union(equation.numbers("breaks"));
        for (double time : breaks) {
            if (time < 0 || time > duration) {
                throw equation.fault(
                        "breaks",
                        "the break at " + Digits.brief(time) + " lies outside the run. Give times from 0 to "
                                + Digits.brief(duration) + ".");
            }
        }
        return Arrays.stream(breaks).filter(time -> time > 0 && time < duration).toArray();
    }

    private EquationSettings settings() {
        EquationSettings usual = EquationSettings.DEFAULT;
        Section ensemble = tables.apply("ensemble");
        Section record = tables.apply("record");
        Section validation = tables.apply("validation");
        OptionalLong trajectories = ensemble.wholeOrAutomatic("trajectories", OptionalLong.empty());
        trajectories.ifPresent(
                count -> Require.count("ensemble.trajectories", count, 2, EnsembleSettings.MOST_TRAJECTORIES));
        long seed = ensemble.whole("seed", usual.seed());
        List<String> schemes = Stream.concat(Stream.of("auto"), SchemeChoice.NAMES.stream())
                .distinct()
                .toList();
        Optional<String> scheme =
                Optional.of(ensemble.choice("scheme", schemes, "auto")).filter(name -> !name.equals("auto"));
        OptionalDouble dt = ensemble.automatic("dt");
        dt.ifPresent(step -> Require.positive("ensemble.dt", step));
        OptionalLong points = record.wholeOrAutomatic("points", OptionalLong.empty());
        long paths = record.whole("paths", usual.paths());
        // A trap's limits on times and kept values, of which each state has its own.
        RecordSettings checked = new RecordSettings(points.orElse(101), 0, 0, paths);
        if ((double) checked.paths() * (double) checked.points() * (variables.size() - 1) > 1e7) {
            throw record.fault(
                    "paths", "these paths of all states are past the limit of 10,000,000 kept values. Keep fewer.");
        }
        double rate = validation.number("false_alarm_rate", usual.falseAlarmRate());
        double resolution = validation.number("resolution", usual.resolution());
        Require.fraction("validation.false_alarm_rate", rate);
        Require.fraction("validation.resolution", resolution);
        if (validation
                .choices("require", List.of(Group.AGREEMENT), List.of(Group.AGREEMENT))
                .isEmpty()) {
            throw validation.fault("require", "validation.require is empty, so no run could fail. Remove it.");
        }
        return new EquationSettings(trajectories, seed, scheme, dt, points, (int) paths, rate, resolution);
    }

    private List<String> routes(EquationProblem problem) {
        Map<String, Optional<String>> obstacles = Map.of(
                EquationScenario.ENSEMBLE, Optional.empty(),
                EquationScenario.FOKKER_PLANCK, FokkerPlanck.whyNot(problem),
                EquationScenario.MOMENTS, MomentEquations.whyNot(problem));
        Function<String, Optional<String>> obstacle = route -> obstacles.getOrDefault(route, Optional.empty());
        Section validation = tables.apply("validation");
        Set<String> routes = validation.choices(
                "routes",
                EquationScenario.ROUTES,
                EquationScenario.ROUTES.stream()
                        .filter(route -> obstacle.apply(route).isEmpty())
                        .toList());
        if (routes.isEmpty()) {
            throw validation.fault(
                    "routes", "validation.routes is empty. List a route, or leave the key out to run all.");
        }
        for (String route : routes) {
            obstacle.apply(route).ifPresent(reason -> {
                throw validation.fault(
                        "routes",
                        "the route " + route + " does not apply: " + reason.replaceFirst("\\.$", "") + ". Remove it.");
            });
        }
        return List.copyOf(routes);
    }
}
