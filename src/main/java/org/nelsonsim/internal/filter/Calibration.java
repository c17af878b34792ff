package org.nelsonsim.internal.filter;

import java.util.EnumMap;
import java.util.Map;

/** A value for each {@link Parameter}, held as its coordinate. One that is absent is as the scenario states it. */
public record Calibration(Map<Parameter, Double> coordinates) {
    public static Calibration ofCamera(double exposure, double localisationError) {
        return new Calibration(Map.of(
                Parameter.EXPOSURE, exposure, Parameter.LOCALISATION_ERROR, localisationError * localisationError));
    }

    public double coordinate(Parameter parameter) {
        return coordinates.getOrDefault(parameter, 0.0);
    }

    public double value(Parameter parameter) {
        return parameter.valueAt(coordinate(parameter));
    }

    public Calibration with(Parameter parameter, double coordinate) {
        Map<Parameter, Double> changed = new EnumMap<>(Parameter.class);
        changed.putAll(coordinates);
        changed.put(parameter, coordinate);
        return new Calibration(changed);
    }
}
