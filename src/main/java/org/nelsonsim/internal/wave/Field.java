package org.nelsonsim.internal.wave;

/** Complex values on a grid. */
record Field(double[] real, double[] imaginary) {
    Field(int points) {
        this(new double[points], new double[points]);
    }

    void copy(Field source) {
        System.arraycopy(source.real, 0, real, 0, real.length);
        System.arraycopy(source.imaginary, 0, imaginary, 0, real.length);
    }

    double squared(int index) {
        return real[index] * real[index] + imaginary[index] * imaginary[index];
    }

    void setPhase(int index, double angle) {
        real[index] = StrictMath.cos(angle);
        imaginary[index] = StrictMath.sin(angle);
    }
}
