package org.nelsonsim.internal.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** The paths that share one stream and advance together. The last block simulates all its lanes, and counts some. */
final class Block implements Stored {
    private final Recording recording;
    private final int size;
    private final boolean first;
    private final double[] positions = new double[PathKernel.BLOCK];
    private final double[] start = new double[PathKernel.BLOCK];
    private final double[] stripes = new double[Tally.MOMENTS * PathKernel.STRIPES];
    private final Bins[] histograms;
    private final double[][] samples;
    private final double[][] paths;

    /** The sums at the records of the latest chunk. */
    private double[] sums = new double[0];

    private final List<Spread> functionals;
    private double[] squares = new double[0];
    private long stream;

    Block(long index, long trajectories, Streams streams, Recording recording) {
        this.recording = recording;
        long before = index * PathKernel.BLOCK;
        size = (int) Math.min(PathKernel.BLOCK, trajectories - before);
        first = index == 0;
        stream = streams.seedOf(index);
        histograms = recording.snapshots().stream().map(Tally::histogram).toArray(Bins[]::new);
        samples = new double[histograms.length][0];
        functionals = recording.functionals().stream().map(Spread::new).toList();
        if (!functionals.isEmpty()) {
            squares = new double[PathKernel.BLOCK];
        }
        paths = new double[(int) Math.max(0, Math.min(size, recording.paths() - before))][recording.steps().length];
    }

    void advance(Chunk chunk, Noise noise) {
        if (sums.length < Tally.MOMENTS * chunk.records().length) {
            sums = new double[Tally.MOMENTS * chunk.records().length];
        }
        noise.seek(stream);
        Step[] steps = chunk.steps();
        int[] records = chunk.records();
        int done = 0;
        for (int i = 0; i < records.length; i++) {
            advance(steps, done, records[i], noise);
            done = records[i];
            record(chunk.firstRecord() + i, Tally.MOMENTS * i, noise.kernel());
        }
        advance(steps, done, steps.length, noise);
        stream = noise.state();
    }

    private void advance(Step[] steps, int from, int to, Noise noise) {
        for (int i = from; i < to; i++) {
            steps[i].advance(positions, noise);
            if (steps[i] instanceof SquaringStep squaring) {
                squaring.gather(positions, squares);
            }
        }
    }

    private void record(int record, int offset, PathKernel kernel) {
        Arrays.fill(positions, size, PathKernel.BLOCK, 0);
        if (record == 0) {
            System.arraycopy(positions, 0, start, 0, size);
        }
        kernel.sums(positions, start, stripes);
        for (int moment = 0; moment < Tally.MOMENTS; moment++) {
            double sum = 0;
            for (int stripe = 0; stripe < PathKernel.STRIPES; stripe++) {
                sum += stripes[moment * PathKernel.STRIPES + stripe];
            }
            sums[offset + moment] = sum;
        }
        for (int i = 0; i < functionals.size(); i++) {
            Recording.Functional functional = recording.functionals().get(i);
            if (functional.record() == record) {
                functionals
                        .get(i)
                        .add(IntStream.range(0, size)
                                .mapToDouble(path -> functional.value().of(start[path], positions[path], squares[path]))
                                .toArray());
            }
        }
        for (int path = 0; path < paths.length; path++) {
            paths[path][record] = positions[path];
        }
        for (int snapshot = 0; snapshot < histograms.length; snapshot++) {
            if (recording.snapshots().get(snapshot).record() == record) {
                histograms[snapshot].add(positions, size);
                if (first) {
                    samples[snapshot] = Arrays.copyOf(positions, size);
                }
            }
        }
    }

    /** Hands over the sums of the chunk just finished. */
    void report(Chunk chunk, Tally tally) {
        for (int i = 0; i < chunk.records().length; i++) {
            tally.add(chunk.firstRecord() + i, sums, Tally.MOMENTS * i, size);
        }
    }

    /** Between two chunks, when its sums have been handed over. */
    @Override
    public void exchange(Archive archive) {
        stream = archive.whole(stream);
        archive.fill(positions);
        archive.fill(start);
        archive.fill(squares);
        for (int snapshot = 0; snapshot < histograms.length; snapshot++) {
            histograms[snapshot].exchange(archive);
            samples[snapshot] = archive.numbers(samples[snapshot]);
        }
        Arrays.stream(paths).forEach(archive::fill);
        functionals.forEach(spread -> spread.exchange(archive));
    }

    Spread functional(int index) {
        return functionals.get(index);
    }

    int size() {
        return size;
    }

    Bins histogram(int snapshot) {
        return histograms[snapshot];
    }

    double[] sample(int snapshot) {
        return samples[snapshot];
    }

    List<double[]> paths() {
        return List.of(paths);
    }
}
