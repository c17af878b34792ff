package org.nelsonsim.internal.kernel;

/** The wave kernel in plain Java. It defines the bits that the vector kernel must give. */
final class ScalarWaves implements WaveKernel {
    private final double[] rowReal = new double[ROW];
    private final double[] rowImaginary = new double[ROW];

    @Override
    public void forward(double[] real, double[] imaginary, double[] twiddleReal, double[] twiddleImaginary) {
        for (int span = real.length / 2; span >= ROW; span /= 2) {
            for (int pair = 0; pair < real.length / 2; pair++) {
                int within = pair & (span - 1);
                int a = 2 * pair - within;
                int b = a + span;
                double cosine = twiddleReal[(span + within) / ROW];
                double sine = twiddleImaginary[(span + within) / ROW];
                double differenceReal = real[a] - real[b];
                double differenceImaginary = imaginary[a] - imaginary[b];
                real[a] += real[b];
                imaginary[a] += imaginary[b];
                real[b] = Math.fma(differenceReal, cosine, differenceImaginary * -sine);
                imaginary[b] = Math.fma(differenceReal, sine, differenceImaginary * cosine);
            }
        }
    }

    @Override
    public void backward(double[] real, double[] imaginary, double[] twiddleReal, double[] twiddleImaginary) {
        for (int span = ROW; span < real.length; span *= 2) {
            for (int pair = 0; pair < real.length / 2; pair++) {
                int within = pair & (span - 1);
                int a = 2 * pair - within;
                int b = a + span;
                double cosine = twiddleReal[(span + within) / ROW];
                double sine = twiddleImaginary[(span + within) / ROW];
                double turnedReal = Math.fma(real[b], cosine, imaginary[b] * sine);
                double turnedImaginary = Math.fma(real[b], -sine, imaginary[b] * cosine);
                real[b] = real[a] - turnedReal;
                imaginary[b] = imaginary[a] - turnedImaginary;
                real[a] += turnedReal;
                imaginary[a] += turnedImaginary;
            }
        }
    }

    @Override
    public void mixRows(double[] real, double[] imaginary, double[] matrixReal, double[] matrixImaginary) {
        for (int row = 0; row < real.length; row += ROW) {
            System.arraycopy(real, row, rowReal, 0, ROW);
            System.arraycopy(imaginary, row, rowImaginary, 0, ROW);
            for (int i = 0; i < ROW; i++) {
                double realReal = 0;
                double imaginaryImaginary = 0;
                double realImaginary = 0;
                double imaginaryReal = 0;
                for (int j = 0; j < ROW; j++) {
                    int entry = 2 * row + ROW + i - j;
                    realReal = Math.fma(rowReal[j], matrixReal[entry], realReal);
                    imaginaryImaginary = Math.fma(rowImaginary[j], matrixImaginary[entry], imaginaryImaginary);
                    realImaginary = Math.fma(rowReal[j], matrixImaginary[entry], realImaginary);
                    imaginaryReal = Math.fma(rowImaginary[j], matrixReal[entry], imaginaryReal);
                }
                real[row + i] = realReal - imaginaryImaginary;
                imaginary[row + i] = realImaginary + imaginaryReal;
            }
        }
    }

    @Override
    public void multiply(double[] real, double[] imaginary, double[] factorReal, double[] factorImaginary) {
        for (int i = 0; i < real.length; i++) {
            double product = real[i] * factorReal[i] - imaginary[i] * factorImaginary[i];
            imaginary[i] = Math.fma(real[i], factorImaginary[i], imaginary[i] * factorReal[i]);
            real[i] = product;
        }
    }
}
