package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nelsonsim.internal.equation.EquationProblem;
import org.nelsonsim.internal.equation.Observable;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.formula.Formula;

/**
 * The moment equations of a problem as one system. Its vector holds the means, then the covariances if an observable
 * needs them, and then one integral for each observable.
 */
final class MomentSystem {
    private final EquationProblem problem;
    private final List<Observable> observables;
    private final List<Polynomial> polynomials;
    private final List<Term> terms = new ArrayList<>();
    private final int states;
    private final boolean covariances;
    private final boolean autonomous;
    private final MomentRates firstRates;

    /** @param motion −1 for the drift */
    private record Term(int motion, int row, int column, Formula coefficient) {}

    /** An average, and the sum of the absolute values of its terms, which sets its round-off. */
    record Average(double value, double size) {}

    MomentSystem(EquationProblem problem, List<Observable> observables) {
        this.problem = problem;
        this.observables = observables;
        states = problem.states().size();
        polynomials = observables.stream()
                .map(one -> Polynomial.of(one.formula()).orElseThrow())
                .toList();
        covariances = polynomials.stream().anyMatch(polynomial -> polynomial.degree() == 2);
        for (int row = 0; row < states; row++) {
            StateVariable state = problem.states().get(row);
            addTerms(-1, row, state.drift());
            for (StateVariable.NoiseTerm noise : state.noise()) {
                addTerms(noise.motion(), row, noise.amplitude());
            }
        }
        autonomous = terms.stream().noneMatch(term -> Expressions.usesTime(term.coefficient()));
        firstRates = build(problem, terms, 0);
    }

    private void addTerms(int motion, int row, Formula formula) {
        Polynomial.of(formula)
                .orElseThrow()
                .terms()
                .forEach((monomial, coefficient) -> terms.add(new Term(motion, row, monomial.first(), coefficient)));
    }

    private static MomentRates build(EquationProblem problem, List<Term> terms, double time) {
        List<AffineMap.Builder> builders = Stream.generate(AffineMap.Builder::new)
                .limit(problem.motions().size() + 1L)
                .toList();
        for (Term term : terms) {
            builders.get(term.motion() + 1).add(term.row(), term.column(), Expressions.value(term.coefficient(), time));
        }
        List<AffineMap> maps = builders.stream().map(AffineMap.Builder::build).toList();
        return new MomentRates(problem, maps.get(0), maps.subList(1, maps.size()));
    }

    MomentRates at(double time) {
        return autonomous ? firstRates : build(problem, terms, time);
    }

    boolean isAutonomous() {
        return autonomous;
    }

    boolean hasCovariances() {
        return covariances;
    }

    int states() {
        return states;
    }

    int observables() {
        return observables.size();
    }

    /** The index of the first integral. */
    int moments() {
        return states * (covariances ? states + 1 : 1);
    }

    /** About how many multiplications one evaluation of the rates takes. */
    double work() {
        double work = 1500 + 10.0 * moments() + (covariances ? firstRates.covarianceWork() : 0);
        for (Polynomial polynomial : polynomials) {
            work += 20.0 * polynomial.terms().size();
        }
        return work
                + (autonomous
                        ? 2.0 * terms.size()
                        : 400.0 * terms.size() + 1500.0 * (problem.motions().size() + 1));
    }

    double[] marks(double[] times) {
        List<Formula> coefficients = Stream.concat(
                        terms.stream().map(Term::coefficient),
                        polynomials.stream().flatMap(polynomial -> polynomial.terms().values().stream()))
                .filter(Expressions::usesTime)
                .toList();
        return TimeBreakpoints.of(coefficients, times, problem.breaks());
    }

    double[] start() {
        double[] vector = new double[moments() + observables.size()];
        for (int i = 0; i < states; i++) {
            StateVariable state = problem.states().get(i);
            vector[i] = state.start();
            if (covariances) {
                vector[(i + 1) * states + i] = state.spread() * state.spread();
            }
        }
        return vector;
    }

    double[] rates(double time, double[] vector) {
        MomentRates now = at(time);
        double[] rates = Arrays.copyOf(now.meanRate(vector), vector.length);
        if (covariances) {
            now.addCovarianceRate(vector, rates);
            now.addCovarianceSource(vector, rates);
        }
        addIntegrands(time, vector, 1, rates);
        return rates;
    }

    /** Adds {@code factor} times the average of each integrand to its place in {@code target}. */
    void addIntegrands(double time, double[] vector, double factor, double[] target) {
        for (int k = 0; k < observables.size(); k++) {
            if (observables.get(k).kind() == Observable.Kind.INTEGRAL) {
                target[moments() + k] += factor * average(k, time, vector).value();
            }
        }
    }

    Average observe(int k, double time, double[] vector) {
        if (observables.get(k).kind() == Observable.Kind.VALUE) {
            return average(k, time, vector);
        }
        double integral = vector[moments() + k];
        double size = time * average(k, time, vector).size();
        return new Average(integral, Math.abs(integral) + (Double.isFinite(size) ? size : 0));
    }

    private Average average(int k, double time, double[] vector) {
        double sum = 0;
        double size = 0;
        for (Map.Entry<Polynomial.Monomial, Formula> term :
                polynomials.get(k).terms().entrySet()) {
            int first = term.getKey().first();
            int second = term.getKey().second();
            double moment = first == Polynomial.NONE ? 1 : vector[first];
            if (second != Polynomial.NONE) {
                moment = moment * vector[second] + vector[(first + 1) * states + second];
            }
            double product = Expressions.value(term.getValue(), time) * moment;
            sum += product;
            size += Math.abs(product);
        }
        return new Average(sum, size);
    }
}
