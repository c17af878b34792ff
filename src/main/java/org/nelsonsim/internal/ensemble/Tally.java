package org.nelsonsim.internal.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** What has been recorded of some blocks of an ensemble. Tallies add up; in a fixed order, to fixed bits. */
public final class Tally implements Stored {
    static final int MOMENTS = 3;
    private static final int BINS = 240;

    private final Recording recording;

    /** Σx, Σx² and Σx·x(0) at each record. */
    private final double[] sums;

    private final Bins[] histograms;

    /** At each snapshot, Σ (Σx)²/n over the blocks. */
    private final double[] blockSquares;

    private final double[][] firstBlock;
    private final List<double[]> paths = new ArrayList<>();
    private final List<Spread> functionals;
    private long count;

    public Tally(Recording recording) {
        this.recording = recording;
        sums = new double[MOMENTS * recording.steps().length];
        histograms = recording.snapshots().stream().map(Tally::histogram).toArray(Bins[]::new);
        blockSquares = new double[histograms.length];
        firstBlock = new double[histograms.length][0];
        functionals = recording.functionals().stream().map(Spread::new).toList();
    }

    static Bins histogram(Recording.Window window) {
        return new Bins(window.from(), window.to(), BINS);
    }

    /** Adds one block's sums at one record. */
    void add(int record, double[] blockSums, int offset, int size) {
        for (int moment = 0; moment < MOMENTS; moment++) {
            sums[MOMENTS * record + moment] += blockSums[offset + moment];
        }
        for (int snapshot = 0; snapshot < histograms.length; snapshot++) {
            if (recording.snapshots().get(snapshot).record() == record) {
                blockSquares[snapshot] += blockSums[offset] * blockSums[offset] / size;
            }
        }
    }

    /** Adds what a block has gathered by its end. */
    void finish(Block block) {
        for (int snapshot = 0; snapshot < histograms.length; snapshot++) {
            histograms[snapshot].add(block.histogram(snapshot));
            if (count == 0) {
                firstBlock[snapshot] = block.sample(snapshot);
            }
        }
        IntStream.range(0, functionals.size()).forEach(i -> functionals.get(i).add(block.functional(i)));
        paths.addAll(block.paths());
        count += block.size();
    }

    /** Adds the tally of the blocks that follow these. */
    void add(Tally later) {
        Arrays.setAll(sums, i -> sums[i] + later.sums[i]);
        for (int snapshot = 0; snapshot < histograms.length; snapshot++) {
            histograms[snapshot].add(later.histograms[snapshot]);
            blockSquares[snapshot] += later.blockSquares[snapshot];
            if (count == 0) {
                firstBlock[snapshot] = later.firstBlock[snapshot];
            }
        }
        IntStream.range(0, functionals.size()).forEach(i -> functionals.get(i).add(later.functionals.get(i)));
        paths.addAll(later.paths);
        count += later.count;
    }

    @Override
    public void exchange(Archive archive) {
        count = archive.whole(count);
        archive.fill(sums);
        archive.fill(blockSquares);
        for (int snapshot = 0; snapshot < histograms.length; snapshot++) {
            histograms[snapshot].exchange(archive);
            firstBlock[snapshot] = archive.numbers(firstBlock[snapshot]);
        }
        archive.list(paths, new double[0], archive::numbers);
        functionals.forEach(spread -> spread.exchange(archive));
    }

    public long count() {
        return count;
    }

    public long blocks() {
        return PathKernel.blocksFor(count);
    }

    public double mean(int record) {
        return sums[MOMENTS * record] / (double) count;
    }

    /** About the sample mean, divided by N − 1. */
    public double variance(int record) {
        return (sums[MOMENTS * record + 1] - sums[MOMENTS * record] * mean(record)) / (double) (count - 1);
    }

    /** Σx². */
    public double squares(int record) {
        return sums[MOMENTS * record + 1];
    }

    /** The slope of x against x(0), through the origin. */
    public double memory(int record) {
        return sums[MOMENTS * record + 2] / squares(0);
    }

    public Spread functional(int index) {
        return functionals.get(index);
    }

    public Bins histogram(int snapshot) {
        return histograms[snapshot];
    }

    /** The variance as the scatter of the blocks' means implies it. It is 0 if all blocks are copies of one. */
    public double varianceBetweenBlocks(int snapshot) {
        int record = recording.snapshots().get(snapshot).record();
        return Math.max(0, blockSquares[snapshot] - sums[MOMENTS * record] * mean(record)) / (double) (blocks() - 1);
    }

    /** The positions of the first block at a snapshot. */
    public double[] sample(int snapshot) {
        return firstBlock[snapshot].clone();
    }

    /** Each kept path, at the records. */
    public List<double[]> paths() {
        return Collections.unmodifiableList(paths);
    }
}
