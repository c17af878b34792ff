package org.nelsonsim.internal.measured;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.nelsonsim.Runs;
import org.nelsonsim.internal.check.BestExplanation;
import org.nelsonsim.internal.check.TrackAgreement;
import org.nelsonsim.internal.filter.Calibration;
import org.nelsonsim.internal.filter.FilmedSystem;
import org.nelsonsim.internal.filter.Parameter;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.model.Models;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.scenario.Route;
import org.nelsonsim.validate.Check;
import org.nelsonsim.validate.Group;
import org.nelsonsim.validate.Outcome;
import org.nelsonsim.validate.Verdict;

/** A scenario, the motion that it describes, and a camera. Tracks are judged at a false-alarm rate of 0.05. */
record Setup(ScenarioFile file, Motion motion, Camera camera, boolean arrives) {
    static final double RATE = 0.05;

    private static final String BEAD = "[system]\nkind = \"classical\"\n";

    /** A stiffness of 0.05 takes the variance from 1 to 4 in this time. */
    static final double STEP_TIME = 10 * StrictMath.log(19.0 / 16);

    static final Motion.Trap STEPS =
            new Motion.Trap(STEP_TIME, false, time -> time < STEP_TIME ? 0.05 : 0.25, time -> 0);

    /** The checks of some tracks, without the deterministic routes' own. */
    record Judged(DataRun data, Verdict verdict) {
        List<String> named(Outcome outcome) {
            return Runs.named(verdict, outcome);
        }

        Outcome agreement() {
            return verdict.of(Group.AGREEMENT).orElseThrow();
        }

        Check check(String name) {
            return Runs.check(verdict, name);
        }
    }

    static Setup of(String text, Motion motion, Camera camera, boolean arrives) {
        return new Setup(
                ScenarioFile.parse(
                        text,
                        Path.of("test.toml"),
                        List.of("validation.false_alarm_rate=" + RATE, "validation.resolution=0.5")),
                motion,
                camera,
                arrives);
    }

    private static String traps(double variance, double position) {
        return "[initial]\nvariance = 1\n[final]\nvariance = " + variance + "\n"
                + (position == 0 ? "" : "position = " + position + "\n") + "[protocol]\n";
    }

    static Setup atRest(Camera camera) {
        return of(
                BEAD + traps(1, 0) + "type = \"quench\"\nduration = 1",
                new Motion.Bead(Motion.Trap.STILL, 0),
                camera,
                true);
    }

    /** A bead's expansion in a trap that is piecewise constant, so its samples are exact. */
    static Setup steps(Camera camera) {
        return of(
                BEAD + traps(4, 0) + "type = \"formula\"\nclassical_stiffness = \"0.05\"\nduration = " + STEP_TIME,
                new Motion.Bead(STEPS, 0),
                camera,
                true);
    }

    /** The stiffness rises linearly to 4 in a time of 2, while the centre moves by a distance. */
    static Setup ramp(double mass, double distance, Camera camera) {
        return of(
                BEAD + (mass == 0 ? "" : "mass = " + mass + "\n") + traps(0.25, distance)
                        + "type = \"ramp\"\nduration = 2",
                new Motion.Bead(new Motion.Trap(2, true, time -> 1 + 1.5 * time, time -> distance * time / 2), mass),
                camera,
                false);
    }

    private static double quintic(double time) {
        double part = Math.min(1, time / 2);
        return part * part * part * (10 - 15 * part + 6 * part * part);
    }

    /** An atom whose width grows by 40% along a quintic, and whose mean follows one. */
    static Setup polynomial(double distance, Camera camera) {
        return of(
                traps(1.96, distance) + "type = \"polynomial\"\nduration = 2",
                new Motion.Nelson(
                        time -> distance * quintic(time), time -> StrictMath.pow(1 + 0.4 * quintic(time), 2), 2),
                camera,
                true);
    }

    /** An atom after its trap's frequency fell from 1 to 1/2. */
    static Setup quench(Camera camera) {
        return of(
                traps(2, 0) + "type = \"quench\"\nduration = 1",
                new Motion.Nelson(time -> 0, time -> 2.5 - 1.5 * StrictMath.cos(time), 0),
                camera,
                false);
    }

    /** An atom whose variance rises linearly, which takes a kick at each end. */
    static Setup kicked(Camera camera) {
        return of(
                traps(3, 0) + "type = \"formula\"\nvariance = \"1 + 2*tau\"\nduration = 1",
                new Motion.Nelson(time -> 0, time -> 1 + 2 * Math.min(1, time), 1),
                camera,
                true);
    }

    Motion.Bead bead() {
        return (Motion.Bead) motion;
    }

    Film film(long seed) {
        return camera.film(motion, seed);
    }

    private DataRequest request(Frames frames, List<Parameter> fitted) {
        return new DataRequest(
                frames,
                Calibration.ofCamera(
                        fitted.contains(Parameter.EXPOSURE) ? 0 : camera.exposure(),
                        fitted.contains(Parameter.LOCALISATION_ERROR) ? 0 : camera.error()),
                fitted);
    }

    private Model model(DataRequest request) {
        Units units = new Units(false);
        return file.system()
                .map(system -> Models.checking(system, request, units))
                .orElseGet(() -> Models.checking(file.scenario(), Set.of(Route.VARIANCE), request, units));
    }

    FilmedSystem filmed(Frames frames) {
        return new FilmedSystem(
                file.system()
                        .map(Models::checkable)
                        .orElseGet(() -> Models.checkable(file.scenario()))
                        .system(),
                frames);
    }

    /** A fitted exposure or localisation error starts from 0, as it does when the user states none. */
    Judged judge(Frames frames, List<Parameter> fitted) {
        return judged(measure(frames, fitted));
    }

    /** The sentence that a failed check would carry. */
    String explanation(Frames frames) {
        return BestExplanation.of(measure(frames, List.of()), new Units(false))
                .orElseThrow()
                .sentence();
    }

    private Results measure(Frames frames, List<Parameter> fitted) {
        DataRequest request = request(frames, fitted);
        Results results = new Results(model(request));
        results.add(DataRun.of(request, filmed(frames), CycleTimes.of(frames), 0.1));
        return results;
    }

    private Judged judged(Results results) {
        return new Judged(
                results.one(DataRun.class).orElseThrow(),
                new Verdict(
                        new TrackAgreement(arrives, new Units(false)).judge(results),
                        Set.of(Group.AGREEMENT, Group.ARRIVAL)));
    }
}
