package org.nelsonsim.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarWaves}, lane by lane. No vector crosses a call, or the JIT compiler would box it. */
final class VectorWaves implements WaveKernel {
    private static final VectorSpecies<Double> DOUBLES = VectorWidth.WAVES.withLanes(double.class);
    private static final double[] COLUMNS = {0, 1, 2, 3};

    @Override
    public void forward(double[] real, double[] imaginary, int from, int to, double[] twiddles, int span) {
        for (int block = from; block < to; block += 4 * span) {
            for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
                for (int row = 0; row < span / ROW; row++) {
                    int a = block + lane + ROW * row;
                    int w = 6 * (span / ROW) + 6 * row;
                    DoubleVector re0 = DoubleVector.fromArray(DOUBLES, real, a);
                    DoubleVector im0 = DoubleVector.fromArray(DOUBLES, imaginary, a);
                    DoubleVector re1 = DoubleVector.fromArray(DOUBLES, real, a + span);
                    DoubleVector im1 = DoubleVector.fromArray(DOUBLES, imaginary, a + span);
                    DoubleVector re2 = DoubleVector.fromArray(DOUBLES, real, a + 2 * span);
                    DoubleVector im2 = DoubleVector.fromArray(DOUBLES, imaginary, a + 2 * span);
                    DoubleVector re3 = DoubleVector.fromArray(DOUBLES, real, a + 3 * span);
                    DoubleVector im3 = DoubleVector.fromArray(DOUBLES, imaginary, a + 3 * span);
                    DoubleVector evenSumRe = re0.add(re2);
                    DoubleVector evenGapRe = re0.sub(re2);
                    DoubleVector oddSumRe = re1.add(re3);
                    DoubleVector oddGapRe = re1.sub(re3);
                    DoubleVector evenSumIm = im0.add(im2);
                    DoubleVector evenGapIm = im0.sub(im2);
                    DoubleVector oddSumIm = im1.add(im3);
                    DoubleVector oddGapIm = im1.sub(im3);
                    evenSumRe.add(oddSumRe).intoArray(real, a);
                    evenSumIm.add(oddSumIm).intoArray(imaginary, a);
                    DoubleVector cos2 = DoubleVector.broadcast(DOUBLES, twiddles[w + 2]);
                    DoubleVector sin2 = DoubleVector.broadcast(DOUBLES, twiddles[w + 3]);
                    re2 = evenSumRe.sub(oddSumRe);
                    im2 = evenSumIm.sub(oddSumIm);
                    re2.mul(cos2).sub(im2.mul(sin2)).intoArray(real, a + span);
                    re2.fma(sin2, im2.mul(cos2)).intoArray(imaginary, a + span);
                    DoubleVector cos1 = DoubleVector.broadcast(DOUBLES, twiddles[w]);
                    DoubleVector sin1 = DoubleVector.broadcast(DOUBLES, twiddles[w + 1]);
                    re1 = evenGapRe.add(oddGapIm);
                    im1 = evenGapIm.sub(oddGapRe);
                    re1.mul(cos1).sub(im1.mul(sin1)).intoArray(real, a + 2 * span);
                    re1.fma(sin1, im1.mul(cos1)).intoArray(imaginary, a + 2 * span);
                    DoubleVector cos3 = DoubleVector.broadcast(DOUBLES, twiddles[w + 4]);
                    DoubleVector sin3 = DoubleVector.broadcast(DOUBLES, twiddles[w + 5]);
                    re3 = evenGapRe.sub(oddGapIm);
                    im3 = evenGapIm.add(oddGapRe);
                    re3.mul(cos3).sub(im3.mul(sin3)).intoArray(real, a + 3 * span);
                    re3.fma(sin3, im3.mul(cos3)).intoArray(imaginary, a + 3 * span);
                }
            }
        }
    }

    @Override
    public void backward(double[] real, double[] imaginary, int from, int to, double[] twiddles, int span) {
        for (int block = from; block < to; block += 4 * span) {
            for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
                for (int row = 0; row < span / ROW; row++) {
                    int a = block + lane + ROW * row;
                    int w = 6 * (span / ROW) + 6 * row;
                    DoubleVector cos2 = DoubleVector.broadcast(DOUBLES, twiddles[w + 2]);
                    DoubleVector sin2 = DoubleVector.broadcast(DOUBLES, twiddles[w + 3]);
                    DoubleVector re2 = DoubleVector.fromArray(DOUBLES, real, a + span);
                    DoubleVector im2 = DoubleVector.fromArray(DOUBLES, imaginary, a + span);
                    DoubleVector turnedRe2 = re2.fma(cos2, im2.mul(sin2));
                    DoubleVector turnedIm2 = im2.mul(cos2).sub(re2.mul(sin2));
                    DoubleVector cos1 = DoubleVector.broadcast(DOUBLES, twiddles[w]);
                    DoubleVector sin1 = DoubleVector.broadcast(DOUBLES, twiddles[w + 1]);
                    DoubleVector re1 = DoubleVector.fromArray(DOUBLES, real, a + 2 * span);
                    DoubleVector im1 = DoubleVector.fromArray(DOUBLES, imaginary, a + 2 * span);
                    DoubleVector turnedRe1 = re1.fma(cos1, im1.mul(sin1));
                    DoubleVector turnedIm1 = im1.mul(cos1).sub(re1.mul(sin1));
                    DoubleVector cos3 = DoubleVector.broadcast(DOUBLES, twiddles[w + 4]);
                    DoubleVector sin3 = DoubleVector.broadcast(DOUBLES, twiddles[w + 5]);
                    DoubleVector re3 = DoubleVector.fromArray(DOUBLES, real, a + 3 * span);
                    DoubleVector im3 = DoubleVector.fromArray(DOUBLES, imaginary, a + 3 * span);
                    DoubleVector turnedRe3 = re3.fma(cos3, im3.mul(sin3));
                    DoubleVector turnedIm3 = im3.mul(cos3).sub(re3.mul(sin3));
                    DoubleVector re0 = DoubleVector.fromArray(DOUBLES, real, a);
                    DoubleVector im0 = DoubleVector.fromArray(DOUBLES, imaginary, a);
                    DoubleVector evenSumRe = re0.add(turnedRe2);
                    DoubleVector evenGapRe = re0.sub(turnedRe2);
                    DoubleVector oddSumRe = turnedRe1.add(turnedRe3);
                    DoubleVector oddGapRe = turnedRe1.sub(turnedRe3);
                    DoubleVector evenSumIm = im0.add(turnedIm2);
                    DoubleVector evenGapIm = im0.sub(turnedIm2);
                    DoubleVector oddSumIm = turnedIm1.add(turnedIm3);
                    DoubleVector oddGapIm = turnedIm1.sub(turnedIm3);
                    evenSumRe.add(oddSumRe).intoArray(real, a);
                    evenSumIm.add(oddSumIm).intoArray(imaginary, a);
                    evenGapRe.sub(oddGapIm).intoArray(real, a + span);
                    evenGapIm.add(oddGapRe).intoArray(imaginary, a + span);
                    evenSumRe.sub(oddSumRe).intoArray(real, a + 2 * span);
                    evenSumIm.sub(oddSumIm).intoArray(imaginary, a + 2 * span);
                    evenGapRe.add(oddGapIm).intoArray(real, a + 3 * span);
                    evenGapIm.sub(oddGapRe).intoArray(imaginary, a + 3 * span);
                }
            }
        }
    }

    @Override
    public void lastForward(double[] real, double[] imaginary, int from, int to) {
        for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
            for (int a = from + lane; a < to; a += 4 * ROW) {
                DoubleVector re0 = DoubleVector.fromArray(DOUBLES, real, a);
                DoubleVector im0 = DoubleVector.fromArray(DOUBLES, imaginary, a);
                DoubleVector re1 = DoubleVector.fromArray(DOUBLES, real, a + ROW);
                DoubleVector im1 = DoubleVector.fromArray(DOUBLES, imaginary, a + ROW);
                DoubleVector re2 = DoubleVector.fromArray(DOUBLES, real, a + 2 * ROW);
                DoubleVector im2 = DoubleVector.fromArray(DOUBLES, imaginary, a + 2 * ROW);
                DoubleVector re3 = DoubleVector.fromArray(DOUBLES, real, a + 3 * ROW);
                DoubleVector im3 = DoubleVector.fromArray(DOUBLES, imaginary, a + 3 * ROW);
                DoubleVector evenSumRe = re0.add(re2);
                DoubleVector evenGapRe = re0.sub(re2);
                DoubleVector oddSumRe = re1.add(re3);
                DoubleVector oddGapRe = re1.sub(re3);
                DoubleVector evenSumIm = im0.add(im2);
                DoubleVector evenGapIm = im0.sub(im2);
                DoubleVector oddSumIm = im1.add(im3);
                DoubleVector oddGapIm = im1.sub(im3);
                evenSumRe.add(oddSumRe).intoArray(real, a);
                evenSumIm.add(oddSumIm).intoArray(imaginary, a);
                evenSumRe.sub(oddSumRe).intoArray(real, a + ROW);
                evenSumIm.sub(oddSumIm).intoArray(imaginary, a + ROW);
                evenGapRe.add(oddGapIm).intoArray(real, a + 2 * ROW);
                evenGapIm.sub(oddGapRe).intoArray(imaginary, a + 2 * ROW);
                evenGapRe.sub(oddGapIm).intoArray(real, a + 3 * ROW);
                evenGapIm.add(oddGapRe).intoArray(imaginary, a + 3 * ROW);
            }
        }
    }

    @Override
    public void firstBackward(double[] real, double[] imaginary, int from, int to) {
        for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
            for (int a = from + lane; a < to; a += 4 * ROW) {
                DoubleVector re0 = DoubleVector.fromArray(DOUBLES, real, a);
                DoubleVector im0 = DoubleVector.fromArray(DOUBLES, imaginary, a);
                DoubleVector re2 = DoubleVector.fromArray(DOUBLES, real, a + ROW);
                DoubleVector im2 = DoubleVector.fromArray(DOUBLES, imaginary, a + ROW);
                DoubleVector re1 = DoubleVector.fromArray(DOUBLES, real, a + 2 * ROW);
                DoubleVector im1 = DoubleVector.fromArray(DOUBLES, imaginary, a + 2 * ROW);
                DoubleVector re3 = DoubleVector.fromArray(DOUBLES, real, a + 3 * ROW);
                DoubleVector im3 = DoubleVector.fromArray(DOUBLES, imaginary, a + 3 * ROW);
                DoubleVector evenSumRe = re0.add(re2);
                DoubleVector evenGapRe = re0.sub(re2);
                DoubleVector oddSumRe = re1.add(re3);
                DoubleVector oddGapRe = re1.sub(re3);
                DoubleVector evenSumIm = im0.add(im2);
                DoubleVector evenGapIm = im0.sub(im2);
                DoubleVector oddSumIm = im1.add(im3);
                DoubleVector oddGapIm = im1.sub(im3);
                evenSumRe.add(oddSumRe).intoArray(real, a);
                evenSumIm.add(oddSumIm).intoArray(imaginary, a);
                evenGapRe.sub(oddGapIm).intoArray(real, a + ROW);
                evenGapIm.add(oddGapRe).intoArray(imaginary, a + ROW);
                evenSumRe.sub(oddSumRe).intoArray(real, a + 2 * ROW);
                evenSumIm.sub(oddSumIm).intoArray(imaginary, a + 2 * ROW);
                evenGapRe.add(oddGapIm).intoArray(real, a + 3 * ROW);
                evenGapIm.sub(oddGapRe).intoArray(imaginary, a + 3 * ROW);
            }
        }
    }

    @Override
    public void forwardHalves(double[] real, double[] imaginary, double[] twiddles) {
        int half = real.length / 2;
        for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
            for (int row = 0; row < half / ROW; row++) {
                int a = lane + ROW * row;
                DoubleVector cos = DoubleVector.broadcast(DOUBLES, twiddles[2 * row]);
                DoubleVector sin = DoubleVector.broadcast(DOUBLES, twiddles[2 * row + 1]);
                DoubleVector re0 = DoubleVector.fromArray(DOUBLES, real, a);
                DoubleVector im0 = DoubleVector.fromArray(DOUBLES, imaginary, a);
                DoubleVector re1 = DoubleVector.fromArray(DOUBLES, real, a + half);
                DoubleVector im1 = DoubleVector.fromArray(DOUBLES, imaginary, a + half);
                DoubleVector gapRe = re0.sub(re1);
                DoubleVector gapIm = im0.sub(im1);
                re0.add(re1).intoArray(real, a);
                im0.add(im1).intoArray(imaginary, a);
                gapRe.mul(cos).sub(gapIm.mul(sin)).intoArray(real, a + half);
                gapRe.fma(sin, gapIm.mul(cos)).intoArray(imaginary, a + half);
            }
        }
    }

    @Override
    public void backwardHalves(double[] real, double[] imaginary, double[] twiddles) {
        int half = real.length / 2;
        for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
            for (int row = 0; row < half / ROW; row++) {
                int a = lane + ROW * row;
                DoubleVector cos = DoubleVector.broadcast(DOUBLES, twiddles[2 * row]);
                DoubleVector sin = DoubleVector.broadcast(DOUBLES, twiddles[2 * row + 1]);
                DoubleVector re0 = DoubleVector.fromArray(DOUBLES, real, a);
                DoubleVector im0 = DoubleVector.fromArray(DOUBLES, imaginary, a);
                DoubleVector re1 = DoubleVector.fromArray(DOUBLES, real, a + half);
                DoubleVector im1 = DoubleVector.fromArray(DOUBLES, imaginary, a + half);
                DoubleVector turnedRe = re1.fma(cos, im1.mul(sin));
                DoubleVector turnedIm = im1.mul(cos).sub(re1.mul(sin));
                re0.add(turnedRe).intoArray(real, a);
                im0.add(turnedIm).intoArray(imaginary, a);
                re0.sub(turnedRe).intoArray(real, a + half);
                im0.sub(turnedIm).intoArray(imaginary, a + half);
            }
        }
    }

    @Override
    public void lastForwardAcross(
            double[] real, double[] imaginary, double[][] reals, double[][] imaginaries, int first) {
        for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
            DoubleVector sign = DoubleVector.fromArray(DOUBLES, ScalarWaves.SIGNS, lane);
            DoubleVector cos = DoubleVector.fromArray(DOUBLES, ScalarWaves.SIGNS, ROW + lane);
            DoubleVector sin = DoubleVector.fromArray(DOUBLES, ScalarWaves.SIGNS, 2 * ROW + lane);
            DoubleVector negativeSin = sin.neg();
            for (int block = 0; block < reals.length; block++) {
                double[] targetReal = reals[block];
                double[] targetImaginary = imaginaries[block];
                for (int column = 0; column < ROW; column++) {
                    int a = BLOCK * block + column;
                    DoubleVector evenRe = sign.fma(real[a + 2 * ROW], real[a]);
                    DoubleVector oddRe = sign.fma(real[a + 3 * ROW], real[a + ROW]);
                    DoubleVector evenIm = sign.fma(imaginary[a + 2 * ROW], imaginary[a]);
                    DoubleVector oddIm = sign.fma(imaginary[a + 3 * ROW], imaginary[a + ROW]);
                    int b = first + lane + ROW * column;
                    oddRe.fma(cos, oddIm.fma(negativeSin, evenRe)).intoArray(targetReal, b);
                    oddIm.fma(cos, oddRe.fma(sin, evenIm)).intoArray(targetImaginary, b);
                }
            }
        }
    }

    @Override
    public void firstBackwardAcross(
            double[] real, double[] imaginary, double[][] reals, double[][] imaginaries, int first) {
        for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
            DoubleVector column = DoubleVector.fromArray(DOUBLES, COLUMNS, lane);
            VectorMask<Double> is1 = column.eq(1);
            VectorMask<Double> is2 = column.eq(2);
            VectorMask<Double> is3 = column.eq(3);
            for (int block = 0; block < reals.length; block++) {
                double[] x = reals[block];
                double[] y = imaginaries[block];
                int a = BLOCK * block + lane;
                DoubleVector re0 = DoubleVector.broadcast(DOUBLES, x[first])
                        .blend(x[first + 4], is1)
                        .blend(x[first + 8], is2)
                        .blend(x[first + 12], is3);
                DoubleVector re2 = DoubleVector.broadcast(DOUBLES, x[first + 1])
                        .blend(x[first + 5], is1)
                        .blend(x[first + 9], is2)
                        .blend(x[first + 13], is3);
                DoubleVector re1 = DoubleVector.broadcast(DOUBLES, x[first + 2])
                        .blend(x[first + 6], is1)
                        .blend(x[first + 10], is2)
                        .blend(x[first + 14], is3);
                DoubleVector re3 = DoubleVector.broadcast(DOUBLES, x[first + 3])
                        .blend(x[first + 7], is1)
                        .blend(x[first + 11], is2)
                        .blend(x[first + 15], is3);
                DoubleVector im0 = DoubleVector.broadcast(DOUBLES, y[first])
                        .blend(y[first + 4], is1)
                        .blend(y[first + 8], is2)
                        .blend(y[first + 12], is3);
                DoubleVector im2 = DoubleVector.broadcast(DOUBLES, y[first + 1])
                        .blend(y[first + 5], is1)
                        .blend(y[first + 9], is2)
                        .blend(y[first + 13], is3);
                DoubleVector im1 = DoubleVector.broadcast(DOUBLES, y[first + 2])
                        .blend(y[first + 6], is1)
                        .blend(y[first + 10], is2)
                        .blend(y[first + 14], is3);
                DoubleVector im3 = DoubleVector.broadcast(DOUBLES, y[first + 3])
                        .blend(y[first + 7], is1)
                        .blend(y[first + 11], is2)
                        .blend(y[first + 15], is3);
                DoubleVector evenSumRe = re0.add(re2);
                DoubleVector evenGapRe = re0.sub(re2);
                DoubleVector oddSumRe = re1.add(re3);
                DoubleVector oddGapRe = re1.sub(re3);
                DoubleVector evenSumIm = im0.add(im2);
                DoubleVector evenGapIm = im0.sub(im2);
                DoubleVector oddSumIm = im1.add(im3);
                DoubleVector oddGapIm = im1.sub(im3);
                evenSumRe.add(oddSumRe).intoArray(real, a);
                evenSumIm.add(oddSumIm).intoArray(imaginary, a);
                evenGapRe.sub(oddGapIm).intoArray(real, a + ROW);
                evenGapIm.add(oddGapRe).intoArray(imaginary, a + ROW);
                evenSumRe.sub(oddSumRe).intoArray(real, a + 2 * ROW);
                evenSumIm.sub(oddSumIm).intoArray(imaginary, a + 2 * ROW);
                evenGapRe.add(oddGapIm).intoArray(real, a + 3 * ROW);
                evenGapIm.sub(oddGapRe).intoArray(imaginary, a + 3 * ROW);
            }
        }
    }

    @Override
    public void mixRows(double[] real, double[] imaginary, int from, int to, double[] matrices) {
        for (int row = from; row < to; row += ROW) {
            DoubleVector re0 = DoubleVector.broadcast(DOUBLES, real[row]);
            DoubleVector im0 = DoubleVector.broadcast(DOUBLES, imaginary[row]);
            DoubleVector re1 = DoubleVector.broadcast(DOUBLES, real[row + 1]);
            DoubleVector im1 = DoubleVector.broadcast(DOUBLES, imaginary[row + 1]);
            DoubleVector re2 = DoubleVector.broadcast(DOUBLES, real[row + 2]);
            DoubleVector im2 = DoubleVector.broadcast(DOUBLES, imaginary[row + 2]);
            DoubleVector re3 = DoubleVector.broadcast(DOUBLES, real[row + 3]);
            DoubleVector im3 = DoubleVector.broadcast(DOUBLES, imaginary[row + 3]);
            for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
                int diagonal = row * (MATRIX / ROW) + ROW + lane;
                DoubleVector entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal);
                DoubleVector entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2);
                DoubleVector reRe = re0.mul(entryRe);
                DoubleVector imIm = im0.mul(entryIm);
                DoubleVector reIm = re0.mul(entryIm);
                DoubleVector imRe = im0.mul(entryRe);
                entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal - 1);
                entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2 - 1);
                reRe = re1.fma(entryRe, reRe);
                imIm = im1.fma(entryIm, imIm);
                reIm = re1.fma(entryIm, reIm);
                imRe = im1.fma(entryRe, imRe);
                entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal - 2);
                entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2 - 2);
                reRe = re2.fma(entryRe, reRe);
                imIm = im2.fma(entryIm, imIm);
                reIm = re2.fma(entryIm, reIm);
                imRe = im2.fma(entryRe, imRe);
                entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal - 3);
                entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2 - 3);
                reRe = re3.fma(entryRe, reRe);
                imIm = im3.fma(entryIm, imIm);
                reIm = re3.fma(entryIm, reIm);
                imRe = im3.fma(entryRe, imRe);
                reRe.sub(imIm).intoArray(real, row + lane);
                reIm.add(imRe).intoArray(imaginary, row + lane);
            }
        }
    }

    @Override
    public void scale(double[] real, double[] imaginary, double[] rowsReal, double[] rowsImaginary, double[] columns) {
        for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
            DoubleVector columnRe = DoubleVector.fromArray(DOUBLES, columns, lane);
            DoubleVector columnIm = DoubleVector.fromArray(DOUBLES, columns, ROW + lane);
            for (int row = 0; row < rowsReal.length; row++) {
                int point = ROW * row + lane;
                DoubleVector rowRe = DoubleVector.broadcast(DOUBLES, rowsReal[row]);
                DoubleVector rowIm = DoubleVector.broadcast(DOUBLES, rowsImaginary[row]);
                DoubleVector factorRe = rowRe.mul(columnRe).sub(rowIm.mul(columnIm));
                DoubleVector factorIm = rowRe.fma(columnIm, rowIm.mul(columnRe));
                DoubleVector re = DoubleVector.fromArray(DOUBLES, real, point);
                DoubleVector im = DoubleVector.fromArray(DOUBLES, imaginary, point);
                re.mul(factorRe).sub(im.mul(factorIm)).intoArray(real, point);
                re.fma(factorIm, im.mul(factorRe)).intoArray(imaginary, point);
            }
        }
    }

    @Override
    public void chirp(double[] real, double[] imaginary, int first, int stride, int rows, double[] seeds) {
        for (int lane = 0; lane < CHIRP_ROW; lane += DOUBLES.length()) {
            chirpLane(real, imaginary, first + lane, stride, rows, seeds, lane);
        }
    }

    private static void chirpLane(
            double[] real, double[] imaginary, int first, int stride, int rows, double[] seeds, int lane) {
        DoubleVector factorRe = DoubleVector.fromArray(DOUBLES, seeds, lane);
        DoubleVector factorIm = DoubleVector.fromArray(DOUBLES, seeds, CHIRP_ROW + lane);
        DoubleVector turnRe = DoubleVector.fromArray(DOUBLES, seeds, 2 * CHIRP_ROW + lane);
        DoubleVector turnIm = DoubleVector.fromArray(DOUBLES, seeds, 3 * CHIRP_ROW + lane);
        DoubleVector bendRe = DoubleVector.broadcast(DOUBLES, seeds[4 * CHIRP_ROW]);
        DoubleVector bendIm = DoubleVector.broadcast(DOUBLES, seeds[4 * CHIRP_ROW + 1]);
        for (int row = 0; row < rows; row++) {
            int point = first + row * stride;
            DoubleVector re = DoubleVector.fromArray(DOUBLES, real, point);
            DoubleVector im = DoubleVector.fromArray(DOUBLES, imaginary, point);
            re.mul(factorRe).sub(im.mul(factorIm)).intoArray(real, point);
            re.mul(factorIm).add(im.mul(factorRe)).intoArray(imaginary, point);
            DoubleVector nextFactor = factorRe.mul(turnRe).sub(factorIm.mul(turnIm));
            factorIm = factorRe.mul(turnIm).add(factorIm.mul(turnRe));
            factorRe = nextFactor;
            DoubleVector nextTurn = turnRe.mul(bendRe).sub(turnIm.mul(bendIm));
            turnIm = turnRe.mul(bendIm).add(turnIm.mul(bendRe));
            turnRe = nextTurn;
        }
    }
}
