package org.nelsonsim.internal.kernel;

/** The wave kernel in plain Java. It defines the bits that the vector kernel must give. */
final class ScalarWaves implements WaveKernel {
    /** A row each of the signs that join points two apart, and of the real and imaginary parts of the odd points' factors. */
    static final double[] SIGNS = {1, 1, -1, -1, 1, -1, 0, 0, 0, 0, -1, 1};

    @Override
    public void forward(double[] real, double[] imaginary, int from, int to, double[] twiddles, int span) {
        for (int block = from; block < to; block += 4 * span) {
            for (int lane = 0; lane < ROW; lane++) {
                for (int row = 0; row < span / ROW; row++) {
                    int a = block + lane + ROW * row;
                    int w = 6 * (span / ROW) + 6 * row;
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
        }
    }

    @Override
    public void backward(double[] real, double[] imaginary, int from, int to, double[] twiddles, int span) {
        for (int block = from; block < to; block += 4 * span) {
            for (int lane = 0; lane < ROW; lane++) {
                for (int row = 0; row < span / ROW; row++) {
                    int a = block + lane + ROW * row;
                    int w = 6 * (span / ROW) + 6 * row;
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
        }
    }

    @Override
    public void lastForward(double[] real, double[] imaginary, int from, int to) {
        for (int lane = 0; lane < ROW; lane++) {
            for (int a = from + lane; a < to; a += 4 * ROW) {
                double re0 = real[a];
                double im0 = imaginary[a];
                double re1 = real[a + ROW];
                double im1 = imaginary[a + ROW];
                double re2 = real[a + 2 * ROW];
                double im2 = imaginary[a + 2 * ROW];
                double re3 = real[a + 3 * ROW];
                double im3 = imaginary[a + 3 * ROW];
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
                real[a + ROW] = evenSumRe - oddSumRe;
                imaginary[a + ROW] = evenSumIm - oddSumIm;
                real[a + 2 * ROW] = evenGapRe + oddGapIm;
                imaginary[a + 2 * ROW] = evenGapIm - oddGapRe;
                real[a + 3 * ROW] = evenGapRe - oddGapIm;
                imaginary[a + 3 * ROW] = evenGapIm + oddGapRe;
            }
        }
    }

    @Override
    public void firstBackward(double[] real, double[] imaginary, int from, int to) {
        for (int lane = 0; lane < ROW; lane++) {
            for (int a = from + lane; a < to; a += 4 * ROW) {
                double re0 = real[a];
                double im0 = imaginary[a];
                double re2 = real[a + ROW];
                double im2 = imaginary[a + ROW];
                double re1 = real[a + 2 * ROW];
                double im1 = imaginary[a + 2 * ROW];
                double re3 = real[a + 3 * ROW];
                double im3 = imaginary[a + 3 * ROW];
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
                real[a + ROW] = evenGapRe - oddGapIm;
                imaginary[a + ROW] = evenGapIm + oddGapRe;
                real[a + 2 * ROW] = evenSumRe - oddSumRe;
                imaginary[a + 2 * ROW] = evenSumIm - oddSumIm;
                real[a + 3 * ROW] = evenGapRe + oddGapIm;
                imaginary[a + 3 * ROW] = evenGapIm - oddGapRe;
            }
        }
    }

    @Override
    public void forwardHalves(double[] real, double[] imaginary, double[] twiddles) {
        int half = real.length / 2;
        for (int lane = 0; lane < ROW; lane++) {
            for (int row = 0; row < half / ROW; row++) {
                int a = lane + ROW * row;
                double cos = twiddles[2 * row];
                double sin = twiddles[2 * row + 1];
                double re0 = real[a];
                double im0 = imaginary[a];
                double re1 = real[a + half];
                double im1 = imaginary[a + half];
                double gapRe = re0 - re1;
                double gapIm = im0 - im1;
                real[a] = re0 + re1;
                imaginary[a] = im0 + im1;
                real[a + half] = gapRe * cos - gapIm * sin;
                imaginary[a + half] = Math.fma(gapRe, sin, gapIm * cos);
            }
        }
    }

    @Override
    public void backwardHalves(double[] real, double[] imaginary, double[] twiddles) {
        int half = real.length / 2;
        for (int lane = 0; lane < ROW; lane++) {
            for (int row = 0; row < half / ROW; row++) {
                int a = lane + ROW * row;
                double cos = twiddles[2 * row];
                double sin = twiddles[2 * row + 1];
                double re0 = real[a];
                double im0 = imaginary[a];
                double re1 = real[a + half];
                double im1 = imaginary[a + half];
                double turnedRe = Math.fma(re1, cos, im1 * sin);
                double turnedIm = im1 * cos - re1 * sin;
                real[a] = re0 + turnedRe;
                imaginary[a] = im0 + turnedIm;
                real[a + half] = re0 - turnedRe;
                imaginary[a + half] = im0 - turnedIm;
            }
        }
    }

    @Override
    public void lastForwardAcross(
            double[] real, double[] imaginary, double[][] reals, double[][] imaginaries, int first) {
        for (int lane = 0; lane < ROW; lane++) {
            double sign = SIGNS[lane];
            double cos = SIGNS[ROW + lane];
            double sin = SIGNS[2 * ROW + lane];
            double negativeSin = -sin;
            for (int block = 0; block < reals.length; block++) {
                double[] targetReal = reals[block];
                double[] targetImaginary = imaginaries[block];
                for (int column = 0; column < ROW; column++) {
                    int a = BLOCK * block + column;
                    double evenRe = Math.fma(sign, real[a + 2 * ROW], real[a]);
                    double oddRe = Math.fma(sign, real[a + 3 * ROW], real[a + ROW]);
                    double evenIm = Math.fma(sign, imaginary[a + 2 * ROW], imaginary[a]);
                    double oddIm = Math.fma(sign, imaginary[a + 3 * ROW], imaginary[a + ROW]);
                    int b = first + lane + ROW * column;
                    targetReal[b] = Math.fma(oddRe, cos, Math.fma(oddIm, negativeSin, evenRe));
                    targetImaginary[b] = Math.fma(oddIm, cos, Math.fma(oddRe, sin, evenIm));
                }
            }
        }
    }

    @Override
    public void firstBackwardAcross(
            double[] real, double[] imaginary, double[][] reals, double[][] imaginaries, int first) {
        for (int lane = 0; lane < ROW; lane++) {
            for (int block = 0; block < reals.length; block++) {
                double[] x = reals[block];
                double[] y = imaginaries[block];
                int a = BLOCK * block + lane;
                double re0 = x[first + ROW * lane];
                double re2 = x[first + 1 + ROW * lane];
                double re1 = x[first + 2 + ROW * lane];
                double re3 = x[first + 3 + ROW * lane];
                double im0 = y[first + ROW * lane];
                double im2 = y[first + 1 + ROW * lane];
                double im1 = y[first + 2 + ROW * lane];
                double im3 = y[first + 3 + ROW * lane];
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
                real[a + ROW] = evenGapRe - oddGapIm;
                imaginary[a + ROW] = evenGapIm + oddGapRe;
                real[a + 2 * ROW] = evenSumRe - oddSumRe;
                imaginary[a + 2 * ROW] = evenSumIm - oddSumIm;
                real[a + 3 * ROW] = evenGapRe + oddGapIm;
                imaginary[a + 3 * ROW] = evenGapIm - oddGapRe;
            }
        }
    }

    @Override
    public void mixRows(double[] real, double[] imaginary, int from, int to, double[] matrices) {
        for (int row = from; row < to; row += ROW) {
            double re0 = real[row];
            double im0 = imaginary[row];
            double re1 = real[row + 1];
            double im1 = imaginary[row + 1];
            double re2 = real[row + 2];
            double im2 = imaginary[row + 2];
            double re3 = real[row + 3];
            double im3 = imaginary[row + 3];
            for (int lane = 0; lane < ROW; lane++) {
                int diagonal = row * (MATRIX / ROW) + ROW + lane;
                double entryRe = matrices[diagonal];
                double entryIm = matrices[diagonal + MATRIX / 2];
                double reRe = re0 * entryRe;
                double imIm = im0 * entryIm;
                double reIm = re0 * entryIm;
                double imRe = im0 * entryRe;
                entryRe = matrices[diagonal - 1];
                entryIm = matrices[diagonal + MATRIX / 2 - 1];
                reRe = Math.fma(re1, entryRe, reRe);
                imIm = Math.fma(im1, entryIm, imIm);
                reIm = Math.fma(re1, entryIm, reIm);
                imRe = Math.fma(im1, entryRe, imRe);
                entryRe = matrices[diagonal - 2];
                entryIm = matrices[diagonal + MATRIX / 2 - 2];
                reRe = Math.fma(re2, entryRe, reRe);
                imIm = Math.fma(im2, entryIm, imIm);
                reIm = Math.fma(re2, entryIm, reIm);
                imRe = Math.fma(im2, entryRe, imRe);
                entryRe = matrices[diagonal - 3];
                entryIm = matrices[diagonal + MATRIX / 2 - 3];
                reRe = Math.fma(re3, entryRe, reRe);
                imIm = Math.fma(im3, entryIm, imIm);
                reIm = Math.fma(re3, entryIm, reIm);
                imRe = Math.fma(im3, entryRe, imRe);
                real[row + lane] = reRe - imIm;
                imaginary[row + lane] = reIm + imRe;
            }
        }
    }

    @Override
    public void scale(double[] real, double[] imaginary, double[] rowsReal, double[] rowsImaginary, double[] columns) {
        for (int lane = 0; lane < ROW; lane++) {
            double columnRe = columns[lane];
            double columnIm = columns[ROW + lane];
            for (int row = 0; row < rowsReal.length; row++) {
                int point = ROW * row + lane;
                double rowRe = rowsReal[row];
                double rowIm = rowsImaginary[row];
                double factorRe = rowRe * columnRe - rowIm * columnIm;
                double factorIm = Math.fma(rowRe, columnIm, rowIm * columnRe);
                double re = real[point];
                double im = imaginary[point];
                real[point] = re * factorRe - im * factorIm;
                imaginary[point] = Math.fma(re, factorIm, im * factorRe);
            }
        }
    }

    @Override
    public void chirp(double[] real, double[] imaginary, int first, int stride, int rows, double[] seeds) {
        for (int lane = 0; lane < CHIRP_ROW; lane++) {
            chirpLane(real, imaginary, first + lane, stride, rows, seeds, lane);
        }
    }

    private static void chirpLane(
            double[] real, double[] imaginary, int first, int stride, int rows, double[] seeds, int lane) {
        double factorRe = seeds[lane];
        double factorIm = seeds[CHIRP_ROW + lane];
        double turnRe = seeds[2 * CHIRP_ROW + lane];
        double turnIm = seeds[3 * CHIRP_ROW + lane];
        double bendRe = seeds[4 * CHIRP_ROW];
        double bendIm = seeds[4 * CHIRP_ROW + 1];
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
