package org.nelsonsim.internal.study;

import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.plan.StudyResult;
import org.nelsonsim.internal.plan.Units;
import org.nelsonsim.internal.potential.TrapSetting;
import org.nelsonsim.internal.system.Drive;
import org.nelsonsim.physics.Trap;

/** A drive as the samples and codes of a converter. */
public final class Waveform implements StudyResult {
    private final Drive command;
    private final Converter converter;
    private final List<String> controls;
    private final int samples;

    /**
     * Refuses a drive that has kicks, would clip, or moves with no channel for the position.
     *
     * @param controls the names of the drive's controls
     */
    public Waveform(Drive command, Converter converter, List<String> controls) {
        this.command = command;
        this.converter = converter;
        this.controls = controls;
        if (!command.kicks().isEmpty()) {
            throw new InputException(
                    "export",
                    "the protocol needs delta kicks, which no waveform can play. Take one without, such as an optimum with mu > 0 or with limits on the stiffness.");
        }
        samples = converter.samples(command);
        refuseClipping("per_volt", converter.settings().perVolt(), TrapSetting::stiffness, "limit the stiffness");
        if (hasPosition()) {
            refuseClipping(
                    "position_per_volt",
                    converter.positionPerVolt().getAsDouble(),
                    TrapSetting::position,
                    "keep the centre nearer to 0");
        } else if (command.travel() > 0) {
            throw new InputException(
                    "export",
                    "the trap's centre moves, and the waveform has no channel for it. Give position_per_volt in [export]: "
                            + Digits.brief(Digits.round(
                                    1.01
                                            * peak(TrapSetting::position)
                                            / converter.settings().fullScale(),
                                    2,
                                    RoundingMode.UP))
                            + " would just fit the full scale.");
        }
    }

    private double peak(ToDoubleFunction<TrapSetting> quantity) {
        return IntStream.range(0, samples)
                .mapToDouble(sample -> Math.abs(quantity.applyAsDouble(converter.sampled(command, sample))))
                .reduce(Math.abs(quantity.applyAsDouble(command.initial())), Math::max);
    }

    private void refuseClipping(
            String key, double perVolt, ToDoubleFunction<TrapSetting> quantity, String otherRemedy) {
        double peak = peak(quantity) / Math.abs(perVolt);
        double fullScale = converter.settings().fullScale();
        if (peak > fullScale * (1 + 1e-12)) {
            throw new InputException(
                    "export." + key,
                    "the waveform would clip: it needs " + Digits.brief(peak, 4) + " V, and the full scale is "
                            + Digits.brief(fullScale) + " V. Raise the size of " + key + " to "
                            + Digits.brief(Digits.round(Math.abs(perVolt) * peak / fullScale, 3, RoundingMode.UP))
                            + ", or " + otherRemedy + ".");
        }
    }

    /** The last sample is the final trap, which the converter then holds. */
    public int samples() {
        return samples;
    }

    public double time(int sample) {
        return converter.time(sample);
    }

    public double volts(int sample) {
        return converter.sampled(command, sample).stiffness()
                / converter.settings().perVolt();
    }

    public long code(int sample) {
        return converter.code(volts(sample));
    }

    /** The voltage that the sample's code really gives. */
    public double playedVolts(int sample) {
        return converter.quantised(volts(sample));
    }

    /** Whether there is a second channel. */
    public boolean hasPosition() {
        return converter.positionPerVolt().isPresent();
    }

    public double positionVolts(int sample) {
        return converter.sampled(command, sample).position()
                / converter.positionPerVolt().orElseThrow();
    }

    public long positionCode(int sample) {
        return converter.code(positionVolts(sample));
    }

    public double playedPositionVolts(int sample) {
        return converter.quantised(positionVolts(sample));
    }

    /** Names what changes but has no channel. */
    @Override
    public List<String> notes(Units units) {
        Map<String, ToDoubleFunction<TrapSetting>> others = new LinkedHashMap<>();
        others.put("quartic", setting -> setting.interactions().quartic());
        others.put("coupling", setting -> setting.interactions().coupling());
        others.put("hartree", setting -> setting.interactions().hartree());
        IntStream.range(0, controls.size())
                .forEach(control -> others.put(controls.get(control), setting -> setting.controls()[control]));
        others.values().removeIf(quantity -> command.range(quantity).length() == 0);
        return others.isEmpty()
                ? List.of()
                : List.of("waveform.csv has no channel for " + String.join(", ", others.keySet()) + ". Playback takes "
                        + (others.size() == 1 ? "it" : "them") + " as exact; protocol.csv has the values.");
    }

    Converter converter() {
        return converter;
    }

    double playedStiffness(int sample) {
        return playedVolts(sample) * converter.settings().perVolt();
    }

    double lag() {
        return converter.lag();
    }

    /** The stiffness of the code that is nearest to a trap. */
    double nearestStiffness(Trap trap) {
        double perVolt = converter.settings().perVolt();
        return converter.quantised(trap.stiffness() / perVolt) * perVolt;
    }
}
