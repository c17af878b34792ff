package org.nelsonsim.scenario;

import java.util.OptionalDouble;
import org.nelsonsim.internal.text.Require;

/**
 * The {@code [export]} table: the converter that will play the protocol.
 *
 * @param rate samples per unit of time
 * @param perVolt the stiffness that one volt gives
 * @param fullScale the voltage of the largest code
 * @param bandwidth the corner frequency of a first-order low-pass after the converter
 */
public record ExportSettings(double rate, double perVolt, long bits, double fullScale, OptionalDouble bandwidth) {
    public ExportSettings {
        Require.positive("export.rate", rate);
        Require.positive("export.per_volt", Math.abs(perVolt));
        Require.count("export.bits", bits, 2, 32);
        Require.positive("export.full_scale", fullScale);
        bandwidth.ifPresent(corner -> Require.positive("export.bandwidth", corner));
    }
}
