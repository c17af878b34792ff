package org.nelsonsim.internal.engine;

import java.util.Arrays;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.noise.Noise;
import org.nelsonsim.internal.noise.Streams;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** A block under way, with its place in its stream and its observer. */
final class RunningBlock implements Stored {
    private final Block block;
    private final Streams streams;
    private final BlockObserver observer;
    private long stream;

    RunningBlock(Ensemble<?> ensemble, long index, Statistic<?> statistic) {
        int paths = (int) Math.min(PathKernel.BLOCK, ensemble.trajectories() - index * PathKernel.BLOCK);
        block = new Block(index, State.zeros(ensemble.components(), paths), State.zeros(ensemble.components(), paths));
        streams = ensemble.streams();
        stream = streams.seedOf(index);
        observer = statistic.observer(block);
    }

    void advance(Chunk chunk, Noise noise) {
        noise.seek(stream);
        int[] records = chunk.records();
        int done = 0;
        for (int i = 0; i < records.length; i++) {
            advance(chunk, done, records[i], noise);
            done = records[i];
            // The kernel sums whole arrays.
            for (double[] component : block.state().values()) {
                Arrays.fill(component, block.paths(), PathKernel.BLOCK, 0);
            }
            observer.atRecord(chunk.firstRecord() + i, noise.kernel());
        }
        advance(chunk, done, chunk.steps().length, noise);
        stream = noise.state();
        streams.requireWithin(block.index(), stream);
    }

    private void advance(Chunk chunk, int from, int to, Noise noise) {
        Step[] steps = chunk.steps();
        State state = block.state();
        for (int i = from; i < to; i++) {
            steps[i].advance(state, noise);
            long index = chunk.firstStep() + i;
            if (index == 0) {
                state.copyTo(block.start());
            }
            observer.afterStep(index, steps[i]);
        }
    }

    int paths() {
        return block.paths();
    }

    BlockObserver observer() {
        return observer;
    }

    /** Between two chunks, when the observer has been flushed. */
    @Override
    public void exchange(Archive archive) {
        stream = archive.whole(stream);
        Arrays.stream(block.state().values()).forEach(archive::fill);
        Arrays.stream(block.start().values()).forEach(archive::fill);
        observer.exchange(archive);
    }
}
