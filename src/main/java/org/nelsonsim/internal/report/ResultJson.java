package org.nelsonsim.internal.report;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.check.BestExplanation;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.measured.DataRun;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.GridSize;
import org.nelsonsim.internal.plan.RouteName;
import org.nelsonsim.internal.potential.GroundState;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.refine.RefinementResult;
import org.nelsonsim.internal.route.WaveRun;
import org.nelsonsim.internal.run.FinishedRun;
import org.nelsonsim.internal.study.CostBounds;
import org.nelsonsim.internal.study.FinalState;
import org.nelsonsim.internal.study.Playback;
import org.nelsonsim.internal.study.Robustness;
import org.nelsonsim.internal.study.StationaryStates;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.internal.study.WorkSummary;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.protocol.Costs;
import org.nelsonsim.protocol.Protocol;
import org.nelsonsim.scenario.EnsembleSettings;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.sde.Execution;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** The two JSON files of a run. */
public final class ResultJson {
    /** The version of the stored files. */
    public static final int FORMAT = 1;

    private ResultJson() {}

    /** {@code result.json}: the same bytes on every machine. */
    public static Json result(FinishedRun result, ScenarioFile file) {
        Verdict verdict = result.verdict();
        Optional<Robustness> robustness = result.found(Robustness.class);
        EnsembleSettings settings = result.scenario().ensemble();
        return head(result, file)
                .with("protocol", protocol(result))
                .with("bounds", result.found(CostBounds.class).map(ResultJson::bounds))
                .with(
                        "ensemble",
                        result.ensembleSize()
                                .map(size -> new Json()
                                        .with("trajectories", size.trajectories())
                                        .with("seed", settings.seed())
                                        .with("scheme", size.scheme())
                                        .with("dt", size.dt())
                                        .with("steps", size.steps())
                                        .with("resolution", size.resolution())))
                .with(
                        "wave",
                        result.found(WaveRun.class)
                                .map(WaveRun::size)
                                .map(size -> new Json()
                                        .with("points", size.points())
                                        .with("extent", size.span().length() / 2)
                                        .with("center", size.span().middle())
                                        .with("scheme", size.scheme())
                                        .with("steps", size.steps()))
                                .or(() -> grid(result, RouteName.of(Route.WAVE))))
                .with("fokker_planck", grid(result, RouteName.FOKKER_PLANCK))
                .with(
                        "stationary",
                        result.found(StationaryStates.class)
                                .map(states -> new Json()
                                        .with("initial", state(states.initial()))
                                        .with("final", state(states.target()))))
                .with("checks", verdict.checks().stream().map(ResultJson::check).toList())
                .with(
                        "robustness",
                        new Json()
                                .with("gain", robustness.map(found -> found.limit(Robustness.Fault.GAIN)))
                                .with("timing", robustness.map(found -> found.limit(Robustness.Fault.TIMING)))
                                .with("position", robustness.map(found -> found.limit(Robustness.Fault.POSITION))))
                .with(
                        "export",
                        result.found(Waveform.class).map(waveform -> export(waveform, result.found(Playback.class))))
                .with("data", result.found(DataRun.class).map(data -> data(data, result.found(BestExplanation.class))))
                .with(
                        "fit",
                        result.found(DataRun.class)
                                .filter(data -> !data.request().asked().isEmpty())
                                .map(ResultJson::fit))
                .with(
                        "thermodynamics",
                        result.found(WorkSummary.class)
                                .map(found -> new Json()
                                        .with("mean_work", found.work().mean())
                                        .with("work_error", found.work().standardError())
                                        .with("mean_heat", found.heat().mean())
                                        .with("heat_error", found.heat().standardError())
                                        .with("jarzynski", found.exponential().mean())
                                        .with("jarzynski_expected", found.jarzynski())
                                        .with("effective_sample_size", found.effectiveSampleSize())));
    }

    private static Json data(DataRun data, Optional<BestExplanation> explanation) {
        return new Json()
                .with("frames", data.frames().size())
                .with("tracks", data.frames().tracks())
                .with("repeats", data.frames().repeats())
                .with("final_variance", data.finalVariance().value())
                .with("final_variance_error", data.finalVariance().error())
                .with("mean_work", data.work().value())
                .with("work_error", data.work().error())
                .with("explanation", explanation.map(BestExplanation::sentence));
    }

    /** A parameter that the data do not determine has nulls. */
    private static Json fit(DataRun data) {
        Json fit = new Json();
        for (Parameter parameter : data.request().asked()) {
            Optional<DataRun.Estimate> found = data.fitted(parameter);
            fit.with(
                    parameter.toString().replace('-', '_'),
                    new Json()
                            .with("value", found.map(DataRun.Estimate::value))
                            .with("error", found.map(DataRun.Estimate::error)));
        }
        return fit;
    }

    /** The fields that a trap has with any number of axes. */
    static Json head(FinishedRun result, ScenarioFile file) {
        Verdict verdict = result.verdict();
        Optional<FinalState> end = FinalState.of(result.results());
        return new Json()
                .with("format", FORMAT)
                .with("units", file.si() ? "SI" : "scenario")
                .with("verdict", verdict.outcome())
                .with("agreement", verdict.of(Group.AGREEMENT))
                .with("arrival", verdict.of(Group.ARRIVAL))
                .with("playback", verdict.of(Group.PLAYBACK))
                .with("fidelity", result.fidelity())
                .with("excitation", result.excitation())
                .with(
                        "final",
                        end.map(state -> new Json().with("mean", state.mean()).with("variance", state.variance())))
                .with("survival", result.survival())
                .with(
                        "refine",
                        result.found(RefinementResult.class)
                                .map(refined -> new Json()
                                        .with("before", refined.before())
                                        .with("after", refined.after())
                                        .with("runs", refined.passes())
                                        .with("terms", refined.terms())))
                .with(
                        "scenario",
                        result.ensembleSize()
                                .map(size -> file.filled(size.scheme()))
                                .orElseGet(file::filled));
    }

    private static Optional<Json> grid(FinishedRun result, RouteName route) {
        return result.results().all(GridSize.class).stream()
                .filter(size -> size.route().key().equals(route.key()))
                .findFirst()
                .map(size -> new Json()
                        .with("points", size.points())
                        .with("extent", size.extent())
                        .with("scheme", size.scheme())
                        .with("steps", size.steps())
                        .with("window", size.window().orElse(Double.NaN)));
    }

    static Json protocol(FinishedRun result) {
        Protocol protocol = result.scenario().protocol();
        Costs costs = result.costs();
        return new Json()
                .with("duration", result.duration())
                .with("energy_cost", costs.energy())
                .with("phase_cost", costs.phase())
                .with("classical_work", costs.work())
                .with("roughness", costs.roughness())
                .with("stiffness_min", costs.stiffnessMin())
                .with("stiffness_max", costs.stiffnessMax())
                .with(
                        "kicks",
                        protocol.drive().kicks().stream()
                                .map(kick ->
                                        new Json().with("time", kick.time()).with("strength", kick.strength()))
                                .toList())
                .with("transition_time", costs.transitionTime());
    }

    private static Json state(GroundState state) {
        return new Json()
                .with("center", state.centre())
                .with("width", state.width())
                .with("energy", state.energy())
                .with("gap", state.rival().map(GroundState.Rival::gap));
    }

    private static Json export(Waveform waveform, Optional<Playback> playback) {
        Json export = new Json().with("fidelity", Double.NaN).with("variance_error", Double.NaN);
        playback.ifPresent(
                played -> export.with(played.measure().field(), played.measure().valueOf(played.miss())));
        return export.with("samples", waveform.samples());
    }

    private static Json bounds(CostBounds bounds) {
        return new Json()
                .with("energy_cost", bounds.energy().orElse(Double.NaN))
                .with("phase_cost", bounds.phase().orElse(Double.NaN))
                .with("classical_work", bounds.work());
    }

    static Json check(Check check) {
        return new Json()
                .with("name", check.name())
                .with("group", check.group())
                .with("outcome", check.outcome())
                .with("statistic", check.statistic())
                .with("threshold", check.threshold())
                .with("p_value", check.pValue())
                .with("time", check.time())
                .with("message", check.message());
    }

    /** {@code run.json}: what varies between machines. */
    public static Json run(
            FinishedRun result, Execution execution, long pathSteps, double totalSeconds, double earlierSeconds) {
        Json seconds =
                new Json().with("total", Digits.round(totalSeconds)).with("earlier", Digits.round(earlierSeconds));
        for (Route route : Route.values()) {
            seconds.with(route.toString(), Double.NaN);
        }
        Stream.concat(Stream.of(result), result.axes().stream())
                .flatMap(run -> run.results().routes().stream())
                .map(route -> route.name().key())
                .forEach(key -> seconds.with(key, Digits.round(result.seconds().getOrDefault(key, Double.NaN))));
        return new Json()
                .with("format", FORMAT)
                .with("kernel", execution.kernel().name().toLowerCase(Locale.ROOT))
                .with("threads", execution.threads())
                .with("java", System.getProperty("java.version", ""))
                .with("path_steps", pathSteps)
                .with("seconds", seconds);
    }

    /** The verdict of a stored {@code result.json}; empty if it has estimates only. */
    public static Optional<Outcome> verdictIn(Path file) {
        try (Reader reader = Files.newBufferedReader(file)) {
            JsonObject stored = JsonParser.parseReader(reader).getAsJsonObject();
            if (stored.get("format").getAsInt() > FORMAT) {
                throw new InputException(file + ": this release reads results of format " + FORMAT + ", not "
                        + stored.get("format") + ". Update Nelson.");
            }
            return stored.get("verdict").isJsonNull() && stored.has("observables")
                    ? Optional.empty()
                    : Optional.of(
                            Outcome.valueOf(stored.get("verdict").getAsString().toUpperCase(Locale.ROOT)));
        } catch (InputException newer) {
            throw newer;
        } catch (IOException failure) {
            throw TextFile.unreadable(file, failure);
        } catch (RuntimeException malformed) {
            throw new InputException(
                    file + ": the result is damaged, and has no verdict to read. Start the run again.");
        }
    }
}
