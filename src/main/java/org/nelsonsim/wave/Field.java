package org.nelsonsim.wave;

/** Complex values on a grid. */
record Field(double[] real, double[] imaginary) {
    private static final int RESTART = 64;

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

    /** Becomes exp(i · curvature · j²), j counted from the middle: by symmetry and second differences, with few sines. */
    void setChirp(double curvature) {
        int middle = real.length / 2;
        double secondReal = StrictMath.cos(2 * curvature);
        double secondImaginary = StrictMath.sin(2 * curvature);
        setPhase(middle, 0);
        for (int from = 1; from <= middle; from += RESTART) {
            double valueReal = StrictMath.cos(curvature * from * from);
            double valueImaginary = StrictMath.sin(curvature * from * from);
            double firstReal = StrictMath.cos(curvature * (2 * from + 1));
            double firstImaginary = StrictMath.sin(curvature * (2 * from + 1));
            for (int j = from; j < Math.min(from + RESTART, middle + 1); j++) {
                real[middle - j] = valueReal;
                imaginary[middle - j] = valueImaginary;
                double nextValue = valueReal * firstReal - valueImaginary * firstImaginary;
                valueImaginary = valueReal * firstImaginary + valueImaginary * firstReal;
                valueReal = nextValue;
                double nextFirst = firstReal * secondReal - firstImaginary * secondImaginary;
                firstImaginary = firstReal * secondImaginary + firstImaginary * secondReal;
                firstReal = nextFirst;
            }
        }
        for (int j = 1; j < middle; j++) {
            real[middle + j] = real[middle - j];
            imaginary[middle + j] = imaginary[middle - j];
        }
    }
}
