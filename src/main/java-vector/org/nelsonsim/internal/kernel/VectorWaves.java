package org.nelsonsim.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarWaves}, lane by lane. No vector crosses a call, or the JIT compiler would box it. */
final class VectorWaves implements WaveKernel {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

    private double[] inputReal = new double[0];
    private double[] inputImaginary = new double[0];

    @Override
    public void forward(double[] real, double[] imaginary, double[] twiddles, int span) {
        for (int point = 0; point < real.length / 4; point += DOUBLES.length()) {
            int within = point & (span - 1);
            int a = 4 * point - 3 * within;
            int w = 6 * ((span + within) >> 3);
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

    @Override
    public void backward(double[] real, double[] imaginary, double[] twiddles, int span) {
        for (int point = 0; point < real.length / 4; point += DOUBLES.length()) {
            int within = point & (span - 1);
            int a = 4 * point - 3 * within;
            int w = 6 * ((span + within) >> 3);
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

    @Override
    public void pairRows(double[] part) {
        for (int point = 0; point < part.length / 2; point += DOUBLES.length()) {
            int a = 2 * point - (point & (ROW - 1));
            DoubleVector upper = DoubleVector.fromArray(DOUBLES, part, a);
            DoubleVector lower = DoubleVector.fromArray(DOUBLES, part, a + ROW);
            upper.add(lower).intoArray(part, a);
            upper.sub(lower).intoArray(part, a + ROW);
        }
    }

    @Override
    public void mixRows(double[] real, double[] imaginary, double[] matrices) {
        keepInput(real, imaginary);
        for (int point = 0; point < real.length; point += DOUBLES.length()) {
            int row = point & -ROW;
            int diagonal = row * (MATRIX / ROW) + ROW + point - row;
            DoubleVector reRe = DoubleVector.zero(DOUBLES);
            DoubleVector imIm = DoubleVector.zero(DOUBLES);
            DoubleVector reIm = DoubleVector.zero(DOUBLES);
            DoubleVector imRe = DoubleVector.zero(DOUBLES);
            // Unrolled by hand: as a loop this takes twice as long.
            DoubleVector re = DoubleVector.broadcast(DOUBLES, inputReal[row]);
            DoubleVector im = DoubleVector.broadcast(DOUBLES, inputImaginary[row]);
            DoubleVector entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal);
            DoubleVector entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2);
            reRe = re.fma(entryRe, reRe);
            imIm = im.fma(entryIm, imIm);
            reIm = re.fma(entryIm, reIm);
            imRe = im.fma(entryRe, imRe);
            re = DoubleVector.broadcast(DOUBLES, inputReal[row + 1]);
            im = DoubleVector.broadcast(DOUBLES, inputImaginary[row + 1]);
            entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal - 1);
            entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2 - 1);
            reRe = re.fma(entryRe, reRe);
            imIm = im.fma(entryIm, imIm);
            reIm = re.fma(entryIm, reIm);
            imRe = im.fma(entryRe, imRe);
            re = DoubleVector.broadcast(DOUBLES, inputReal[row + 2]);
            im = DoubleVector.broadcast(DOUBLES, inputImaginary[row + 2]);
            entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal - 2);
            entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2 - 2);
            reRe = re.fma(entryRe, reRe);
            imIm = im.fma(entryIm, imIm);
            reIm = re.fma(entryIm, reIm);
            imRe = im.fma(entryRe, imRe);
            re = DoubleVector.broadcast(DOUBLES, inputReal[row + 3]);
            im = DoubleVector.broadcast(DOUBLES, inputImaginary[row + 3]);
            entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal - 3);
            entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2 - 3);
            reRe = re.fma(entryRe, reRe);
            imIm = im.fma(entryIm, imIm);
            reIm = re.fma(entryIm, reIm);
            imRe = im.fma(entryRe, imRe);
            re = DoubleVector.broadcast(DOUBLES, inputReal[row + 4]);
            im = DoubleVector.broadcast(DOUBLES, inputImaginary[row + 4]);
            entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal - 4);
            entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2 - 4);
            reRe = re.fma(entryRe, reRe);
            imIm = im.fma(entryIm, imIm);
            reIm = re.fma(entryIm, reIm);
            imRe = im.fma(entryRe, imRe);
            re = DoubleVector.broadcast(DOUBLES, inputReal[row + 5]);
            im = DoubleVector.broadcast(DOUBLES, inputImaginary[row + 5]);
            entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal - 5);
            entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2 - 5);
            reRe = re.fma(entryRe, reRe);
            imIm = im.fma(entryIm, imIm);
            reIm = re.fma(entryIm, reIm);
            imRe = im.fma(entryRe, imRe);
            re = DoubleVector.broadcast(DOUBLES, inputReal[row + 6]);
            im = DoubleVector.broadcast(DOUBLES, inputImaginary[row + 6]);
            entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal - 6);
            entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2 - 6);
            reRe = re.fma(entryRe, reRe);
            imIm = im.fma(entryIm, imIm);
            reIm = re.fma(entryIm, reIm);
            imRe = im.fma(entryRe, imRe);
            re = DoubleVector.broadcast(DOUBLES, inputReal[row + 7]);
            im = DoubleVector.broadcast(DOUBLES, inputImaginary[row + 7]);
            entryRe = DoubleVector.fromArray(DOUBLES, matrices, diagonal - 7);
            entryIm = DoubleVector.fromArray(DOUBLES, matrices, diagonal + MATRIX / 2 - 7);
            reRe = re.fma(entryRe, reRe);
            imIm = im.fma(entryIm, imIm);
            reIm = re.fma(entryIm, reIm);
            imRe = im.fma(entryRe, imRe);
            reRe.sub(imIm).intoArray(real, point);
            reIm.add(imRe).intoArray(imaginary, point);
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
        for (int lane = 0; lane < ROW; lane += DOUBLES.length()) {
            chirpLane(real, imaginary, first + lane, stride, rows, seeds, lane);
        }
    }

    private static void chirpLane(
            double[] real, double[] imaginary, int first, int stride, int rows, double[] seeds, int lane) {
        DoubleVector factorRe = DoubleVector.fromArray(DOUBLES, seeds, lane);
        DoubleVector factorIm = DoubleVector.fromArray(DOUBLES, seeds, ROW + lane);
        DoubleVector turnRe = DoubleVector.fromArray(DOUBLES, seeds, 2 * ROW + lane);
        DoubleVector turnIm = DoubleVector.fromArray(DOUBLES, seeds, 3 * ROW + lane);
        DoubleVector bendRe = DoubleVector.broadcast(DOUBLES, seeds[4 * ROW]);
        DoubleVector bendIm = DoubleVector.broadcast(DOUBLES, seeds[4 * ROW + 1]);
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
