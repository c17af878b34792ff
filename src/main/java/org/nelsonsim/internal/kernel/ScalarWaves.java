package org.nelsonsim.internal.kernel;

/** The wave kernel in plain Java. It defines the bits that the vector kernel must give. */
final class ScalarWaves implements WaveKernel {
    private double[] inputReal = new double[0];
    private double[] inputImaginary = new double[0];

    @Override
    public void forward(double[] real, double[] imaginary, double[] twiddles, int span) {
        for (int point = 0; point < real.length / 4; point++) {
            int within = point & (span - 1);
            int a = 4 * point - 3 * within;
            int w = 6 * ((span + within) >> 3);
            double re0 = real[a];
            double im0 = imaginary[a];
            double re1 = real[a + span];
            double im1 = imaginary[a + span];
            double re2 = real[a + 2 * span];
            double im2 = imaginary[a + 2 * span];
            double re3 = real[a + 3 * span];
            double im3 = imaginary[a + 3 * span];
            double evenSumRe = re0 + re2;
            double evenGapRe = re0 - re2;
            double oddSumRe = re1 + re3;
            double oddGapRe = re1 - re3;
            double evenSumIm = im0 + im2;
            double evenGapIm = im0 - im2;
            double oddSumIm = im1 + im3;
            double oddGapIm = im1 - im3;
            real[a] = evenSumRe + oddSumRe;
            imaginary[a] = evenSumIm + oddSumIm;
            double cos2 = twiddles[w + 2];
            double sin2 = twiddles[w + 3];
            re2 = evenSumRe - oddSumRe;
            im2 = evenSumIm - oddSumIm;
            real[a + span] = re2 * cos2 - im2 * sin2;
            imaginary[a + span] = Math.fma(re2, sin2, im2 * cos2);
            double cos1 = twiddles[w];
            double sin1 = twiddles[w + 1];
            re1 = evenGapRe + oddGapIm;
            im1 = evenGapIm - oddGapRe;
            real[a + 2 * span] = re1 * cos1 - im1 * sin1;
            imaginary[a + 2 * span] = Math.fma(re1, sin1, im1 * cos1);
            double cos3 = twiddles[w + 4];
            double sin3 = twiddles[w + 5];
            re3 = evenGapRe - oddGapIm;
            im3 = evenGapIm + oddGapRe;
            real[a + 3 * span] = re3 * cos3 - im3 * sin3;
            imaginary[a + 3 * span] = Math.fma(re3, sin3, im3 * cos3);
        }
    }

    @Override
    public void backward(double[] real, double[] imaginary, double[] twiddles, int span) {
        for (int point = 0; point < real.length / 4; point++) {
            int within = point & (span - 1);
            int a = 4 * point - 3 * within;
            int w = 6 * ((span + within) >> 3);
            double cos2 = twiddles[w + 2];
            double sin2 = twiddles[w + 3];
            double re2 = real[a + span];
            double im2 = imaginary[a + span];
            double turnedRe2 = Math.fma(re2, cos2, im2 * sin2);
            double turnedIm2 = im2 * cos2 - re2 * sin2;
            double cos1 = twiddles[w];
            double sin1 = twiddles[w + 1];
            double re1 = real[a + 2 * span];
            double im1 = imaginary[a + 2 * span];
            double turnedRe1 = Math.fma(re1, cos1, im1 * sin1);
            double turnedIm1 = im1 * cos1 - re1 * sin1;
            double cos3 = twiddles[w + 4];
            double sin3 = twiddles[w + 5];
            double re3 = real[a + 3 * span];
            double im3 = imaginary[a + 3 * span];
            double turnedRe3 = Math.fma(re3, cos3, im3 * sin3);
            double turnedIm3 = im3 * cos3 - re3 * sin3;
            double re0 = real[a];
            double im0 = imaginary[a];
            double evenSumRe = re0 + turnedRe2;
            double evenGapRe = re0 - turnedRe2;
            double oddSumRe = turnedRe1 + turnedRe3;
            double oddGapRe = turnedRe1 - turnedRe3;
            double evenSumIm = im0 + turnedIm2;
            double evenGapIm = im0 - turnedIm2;
            double oddSumIm = turnedIm1 + turnedIm3;
            double oddGapIm = turnedIm1 - turnedIm3;
            real[a] = evenSumRe + oddSumRe;
            imaginary[a] = evenSumIm + oddSumIm;
            real[a + span] = evenGapRe - oddGapIm;
            imaginary[a + span] = evenGapIm + oddGapRe;
            real[a + 2 * span] = evenSumRe - oddSumRe;
            imaginary[a + 2 * span] = evenSumIm - oddSumIm;
            real[a + 3 * span] = evenGapRe + oddGapIm;
            imaginary[a + 3 * span] = evenGapIm - oddGapRe;
        }
    }

    @Override
    public void pairRows(double[] part) {
        for (int point = 0; point < part.length / 2; point++) {
            int a = 2 * point - (point & (ROW - 1));
            double upper = part[a];
            double lower = part[a + ROW];
            part[a] = upper + lower;
            part[a + ROW] = upper - lower;
        }
    }

    @Override
    public void mixRows(double[] real, double[] imaginary, double[] matrices) {
        keepInput(real, imaginary);
        for (int point = 0; point < real.length; point++) {
            int row = point & -ROW;
            int diagonal = row * (MATRIX / ROW) + ROW + point - row;
            double reRe = 0;
            double imIm = 0;
            double reIm = 0;
            double imRe = 0;
            for (int j = 0; j < ROW; j++) {
                double re = inputReal[row + j];
                double im = inputImaginary[row + j];
                double entryRe = matrices[diagonal - j];
                double entryIm = matrices[diagonal + MATRIX / 2 - j];
                reRe = Math.fma(re, entryRe, reRe);
                imIm = Math.fma(im, entryIm, imIm);
                reIm = Math.fma(re, entryIm, reIm);
                imRe = Math.fma(im, entryRe, imRe);
            }
            real[point] = reRe - imIm;
            imaginary[point] = reIm + imRe;
        }
    }

    private void keepInput(double[] real, double[] imaginary) {
        if (inputReal.length != real.length) {
            inputReal = new double[real.length];
            inputImaginary = new double[real.length];
        }
        System.arraycopy(real, 0, inputReal, 0, real.length);
        System.arraycopy(imaginary, 0, inputImaginary, 0, real.length);
    }

    @Override
    public void chirp(double[] real, double[] imaginary, int first, int stride, int rows, double[] seeds) {
        for (int lane = 0; lane < ROW; lane++) {
            chirpLane(real, imaginary, first + lane, stride, rows, seeds, lane);
        }
    }

    private static void chirpLane(
            double[] real, double[] imaginary, int first, int stride, int rows, double[] seeds, int lane) {
        double factorRe = seeds[lane];
        double factorIm = seeds[ROW + lane];
        double turnRe = seeds[2 * ROW + lane];
        double turnIm = seeds[3 * ROW + lane];
        double bendRe = seeds[4 * ROW];
        double bendIm = seeds[4 * ROW + 1];
        for (int row = 0; row < rows; row++) {
            int point = first + row * stride;
            double re = real[point];
            double im = imaginary[point];
            real[point] = re * factorRe - im * factorIm;
            imaginary[point] = re * factorIm + im * factorRe;
            double nextFactor = factorRe * turnRe - factorIm * turnIm;
            factorIm = factorRe * turnIm + factorIm * turnRe;
            factorRe = nextFactor;
            double nextTurn = turnRe * bendRe - turnIm * bendIm;
            turnIm = turnRe * bendIm + turnIm * bendRe;
            turnRe = nextTurn;
        }
    }
}
