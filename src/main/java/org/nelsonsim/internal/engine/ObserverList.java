package org.nelsonsim.internal.engine;

import java.util.Arrays;
import java.util.List;
import org.nelsonsim.internal.kernel.PathKernel;
import org.nelsonsim.internal.state.Archive;

/** Several observers of one block, called and stored in their order. */
public final class ObserverList implements BlockObserver {
    private final BlockObserver[] observers;

    public ObserverList(List<BlockObserver> observers) {
        this.observers = observers.toArray(BlockObserver[]::new);
    }

    @Override
    public void afterStep(long index, Step step) {
        for (BlockObserver observer : observers) {
            observer.afterStep(index, step);
        }
    }

    @Override
    public void atRecord(int record, PathKernel kernel) {
        for (BlockObserver observer : observers) {
            observer.atRecord(record, kernel);
        }
    }

    @Override
    public void flush() {
        Arrays.stream(observers).forEach(BlockObserver::flush);
    }

    @Override
    public void finish() {
        Arrays.stream(observers).forEach(BlockObserver::finish);
    }

    @Override
    public void exchange(Archive archive) {
        Arrays.stream(observers).forEach(observer -> observer.exchange(archive));
    }
}
