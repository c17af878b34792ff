package org.nelsonsim.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nelsonsim.InputException;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.engine.Accumulation;
import org.nelsonsim.internal.engine.EngineOptions;
import org.nelsonsim.internal.engine.Ensemble;
import org.nelsonsim.internal.engine.Statistic;
import org.nelsonsim.internal.equation.StateVariable;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.state.Checkpointing;
import org.nelsonsim.internal.state.Stored;
import org.nelsonsim.internal.store.Binary;
import org.nelsonsim.validate.Outcome;

/** A run that passes has been judged at a false-alarm rate of 1e-3, which is the rate of each such assertion here. */
class EquationEnsembleTest {
    private static final long FEW = 20_000;

    private static Typed brownian(double duration) {
        return new Typed(duration, "x").state(0, "0", "1");
    }

    static Stream<String> rows() {
        return Runs.FULL
                ? KnownAnswers.all().keySet().stream()
                : Stream.of("stratonovich", "integral", "reflected", "ten-steps");
    }

    @ParameterizedTest
    @MethodSource("rows")
    void aKnownAnswerIsMetWithAStepErrorUnderOneStandardError(String row) {
        Typed typed = KnownAnswers.all().get(row);
        Typed.Run run = (Runs.FULL ? typed : typed.paths(FEW)).run();
        assertThat(run.outcome()).as("%s", run.checks()).isEqualTo(Outcome.PASS);
        int end = run.first().mean().length - 1;
        assertThat(run.first().stepError()[end]).isLessThanOrEqualTo(run.first().error()[end]);
        run.first().meanTime().ifPresent(time -> assertThat(time.stepError()).isLessThanOrEqualTo(time.error()));
    }

    @Test
    void wallsAndASpreadMeanWhatTheyMeanForTheDensity() {
        for (StateVariable.Wall wall : List.of(StateVariable.Wall.REFLECT, StateVariable.Wall.ABSORB)) {
            Typed.Run run = new Typed(0.5, "x")
                    .state(0.2, "1 - 3*x", "0.5 + x")
                    .walls(-0.1, 1, wall)
                    .spread(0.3)
                    .value("x^2", "")
                    .integral("1 + x", "")
                    .passage("x - 1", "")
                    .passage("x - 0.9", "")
                    .paths(FEW)
                    .points(6)
                    .with(typed -> typed.withDensity = true)
                    .run();
            assertThat(run.checks()).hasSize(4).allMatch(check -> check.outcome() == Outcome.PASS);
        }
    }

    @Test
    void aStoppedPathStaysOnItsLevelAndItsIntegralsStop() {
        // For any stopping time of Brownian motion, E x² = E τ; here both are 0.5 · 1.
        Typed.Run run = brownian(6)
                .stop("(x + 0.5)*(x - 1)", "", "0.5")
                .value("x^2", "0.5")
                .integral("1", "0.5")
                .passage("x - 1", "1/3")
                .passage("x - 1.001", "")
                .paths(FEW)
                .points(2)
                .step(0.01)
                .run();
        assertThat(run.outcome()).as("%s", run.checks()).isEqualTo(Outcome.PASS);
        assertThat(run.estimates().observables().get(4).mean()).containsOnly(0);
        assertThat(run.estimates().paths())
                .hasSize(4)
                .allSatisfy(path -> assertThat(Math.abs(path[0][1] - 0.25)).isCloseTo(0.75, within(1e-12)));
        Bins end = run.estimates().histograms().orElseThrow()[1];
        assertThat(end.count(end.bins())).isEqualTo(FEW);
    }

    @Test
    void aFormulaIsTakenOnEachSideOfABreak() {
        Typed.Run run = new Typed(1, "x")
                .state(0, "step(t - 0.333)")
                .value("x", "")
                .step(0.1)
                .with(typed -> typed.breaks = new double[] {0.333})
                .run();
        assertThat(run.end()).isCloseTo(0.667, within(1e-10));
    }

    @Test
    void aPeriodicForceIsNotTakenForAConstantOne() {
        // Steps of 2 and of 1 both meet it at its peak, and agree that x = t.
        Typed.Run run =
                new Typed(200, "x").state(0, "cos(2*pi*t)").value("1 + x", "").run();
        assertThat(run.end()).isCloseTo(1, within(1e-6));
    }

    @Test
    void aGivenStepSetsTheTimesAndHasItsErrorReported() {
        Typed.Run run = new Typed(1, "x")
                .state(1, "-3*x", "0.1")
                .value("x", "exp(-3*t)")
                .step(0.004)
                .paths(8192)
                .with(typed -> typed.scheme = Optional.of("euler-maruyama"))
                .run();
        assertThat(run.estimates().steps()).isEqualTo(250);
        assertThat(run.first().mean()).hasSize(51);
        double bias = Math.exp(-3) - Math.pow(1 - 3 * 0.004, 250);
        assertThat(run.first().stepError()[50]).isCloseTo(bias, withinPercentage(5));
        assertThat(run.first().warnings()).singleElement().asString().contains("step error", "ensemble.dt");
    }

    @Test
    void aResolutionRaisesTheSize() {
        Typed.Run run = brownian(1).value("x", "0").resolution(0.02).points(2).run();
        assertThat(run.estimates().trajectories()).isGreaterThan(SampleSizes.DEFAULT_PATHS);
        assertThat(run.outcome()).isEqualTo(Outcome.PASS);
    }

    @Test
    void aPrecisionIsReachedOnSeveralLevels() {
        double precision = Runs.FULL ? 0.002 : 0.02;
        Typed option = KnownAnswers.option().precision(precision);
        Typed.Run run = option.run();
        assertThat(run.outcome()).isEqualTo(Outcome.PASS);
        assertThat(run.estimates().levels()).isGreaterThan(1);
        assertThat(Math.hypot(run.first().error()[8], run.first().stepError()[8]))
                .isLessThan(precision);
        assertThat((double) option.pathSteps.get()).isLessThan(8e8 * Math.pow(0.002 / precision, 2));
    }

    @Test
    void aPrecisionThatCannotBeMetIsRefused() {
        assertThatThrownBy(brownian(1).value("x", "").precision(1e-9)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("precision of o0");
        assertThatThrownBy(brownian(1).value("x", "").precision(0.1).paths(10)::run)
                .hasMessageContaining("Remove the trajectories");
    }

    @Test
    void aPathThatIsNotFiniteIsNamedWithARemedyThatWorks() {
        Supplier<Typed> root =
                () -> new Typed(1, "x").state(0.1, "0", "sqrt(x)").paths(1000).step(0.01);
        assertThatThrownBy(root.get().value("x", "")::run)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("the state x", "by t = 0.", "wall = \"clip\"");
        assertThat(root.get()
                        .above(0, StateVariable.Wall.CLIP)
                        .value("x", "")
                        .run()
                        .end())
                .isFinite();

        Supplier<Typed> runaway =
                () -> new Typed(2, "x").state(1, "x^2", "0.1").paths(1000).step(0.01);
        assertThatThrownBy(runaway.get().value("x", "")::run)
                .hasMessageContainingAll("the state x", "wall = \"absorb\"");
        assertThat(runaway.get()
                        .walls(-10, 10, StateVariable.Wall.ABSORB)
                        .value("x", "")
                        .run()
                        .end())
                .isEqualTo(10);

        assertThatThrownBy(
                        brownian(1).passage("log(x + 0.1) - 1", "").paths(1000).step(0.1)::run)
                .hasMessageContaining("the observable o0 is not finite");
    }

    private static Typed everything() {
        return new Typed(1, "x")
                .state(0, "-x", "1")
                .above(-0.5, StateVariable.Wall.REFLECT)
                .spread(0.1)
                .stop("x - 1", "", "")
                .integral("x", "")
                .value("x", "")
                .points(3)
                .paths(3000);
    }

    @Test
    void aPartIsRebuiltFromItsNameWithTheSameBytesOnAnyThreads() {
        Typed typed = everything();
        EquationEnsemble elsewhere = EquationEnsemble.plan(everything().problem());
        List<String> names = new ArrayList<>();
        typed.run((part, ensemble) -> {
            Statistic<?> here = ensemble.simulate(typed.options());
            assertThat(Binary.bytesOf(elsewhere.ensemble(part).simulate(new EngineOptions(3, false))))
                    .isEqualTo(Binary.bytesOf(here));
            names.add(part);
            return here;
        });
        assertThat(names).hasSizeGreaterThan(1).doesNotHaveDuplicates();
    }

    @Test
    void aPartResumesFromTheMiddleOfItsPathsWithTheSameBytes() {
        Typed typed = everything().step(0.001).paths(1100);
        typed.run((part, ensemble) -> resumedAndCompared(ensemble, typed.options()));
    }

    private static <S extends Statistic<S>> S resumedAndCompared(Ensemble<S> ensemble, EngineOptions options) {
        Accumulation<S> whole = new Accumulation<>(ensemble);
        List<byte[]> saved = new ArrayList<>();
        whole.complete(options, new Checkpointing() {
            @Override
            public void follow(String name, Stored part) {}

            @Override
            public void change(Runnable work) {
                work.run();
                saved.add(Binary.bytesOf(whole));
            }
        });
        // The first change opens the batch, and the second takes the first few hundred steps.
        assertThat(saved).hasSizeGreaterThan(3);
        Accumulation<S> resumed = new Accumulation<>(ensemble);
        Binary.load(resumed, saved.get(1));
        resumed.complete(options, Checkpointing.NONE);
        assertThat(Binary.bytesOf(resumed.total())).isEqualTo(Binary.bytesOf(whole.total()));
        return whole.total();
    }
}
