package org.nelsonsim.internal.model;

import java.util.List;
import java.util.Optional;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.Model;
import org.nelsonsim.internal.plan.Remark;
import org.nelsonsim.internal.plan.Results;
import org.nelsonsim.internal.plan.Series;
import org.nelsonsim.internal.plan.Study;
import org.nelsonsim.internal.study.Converter;
import org.nelsonsim.internal.study.DriveTable;
import org.nelsonsim.internal.study.Playback;
import org.nelsonsim.internal.study.Robustness;
import org.nelsonsim.internal.study.Waveform;
import org.nelsonsim.internal.system.AxisScenario;
import org.nelsonsim.internal.system.TrapSystem;
import org.nelsonsim.protocol.Knots;
import org.nelsonsim.sde.Kernel;

/** The studies that every axis has: errors of the hardware, the converter, and the table. */
final class HardwareStudies {
    private final AxisScenario scenario;
    private final Optional<Waveform> waveform;

    /** The waveform is made at once, for it may be refused. */
    HardwareStudies(AxisScenario scenario) {
        this.scenario = scenario;
        TrapSystem system = scenario.system();
        waveform = Converter.of(scenario)
                .map(converter -> new Waveform(
                        scenario.command(), converter, system.potential().controls()));
    }

    /** What a model's routes are reckoned to take on two cores. It is the same on every machine. */
    static double secondsOf(Model model) {
        return model.routes().stream()
                .mapToDouble(route -> route.expectedSeconds(Kernel.VECTOR, 2))
                .reduce(0, Double::sum);
    }

    List<Study> of(AxisModel model) {
        TrapSystem system = scenario.system();
        return List.of(
                results -> Optional.of(model)
                        .filter(axis -> !scenario.freeEnd())
                        .map(axis -> Robustness.of(system.drive(), axis.response(), axis.measure(), secondsOf(axis))),
                results -> Optional.of(system.drive().duration())
                        .filter(settled -> settled > scenario.command().duration() * (1 + Knots.ROUND_OFF))
                        .map(settled ->
                                new Remark("The routes follow the trap behind the converter. It has settled at t = "
                                        + Digits.brief(settled, 4)
                                        + ", which is where protocol.csv ends and the fidelity is taken.")),
                results -> waveform,
                results -> waveform.map(samples -> Playback.of(
                        samples,
                        system.driven(scenario.command()),
                        model.response(),
                        model.measure(),
                        scenario.settings().record())),
                results -> Optional.of(DriveTable.of(scenario, model.response(), startVariance(results))));
    }

    private double startVariance(Results results) {
        return results.giving(Series.VARIANCE).stream()
                .filter(route -> !route.name().isEnsemble())
                .findFirst()
                .map(route -> route.get(Series.VARIANCE).orElseThrow()[0])
                .orElse(scenario.settings().protocol().transition().initial().variance());
    }
}
