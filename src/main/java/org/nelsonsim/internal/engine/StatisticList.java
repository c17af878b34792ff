package org.nelsonsim.internal.engine;

import java.util.List;
import org.nelsonsim.internal.state.Archive;

/** Several statistics of one ensemble, of any kinds. */
public record StatisticList(List<Statistic<?>> statistics) implements Statistic<StatisticList> {
    @Override
    public BlockObserver observer(Block block) {
        return new ObserverList(
                statistics.stream().map(statistic -> statistic.observer(block)).toList());
    }

    @Override
    public void merge(StatisticList later) {
        for (int i = 0; i < statistics.size(); i++) {
            merge(statistics.get(i), later.statistics.get(i));
        }
    }

    // Both lists come from one Recording, so they hold the same classes in the same order.
    @SuppressWarnings("unchecked")
    private static <T extends Statistic<T>> void merge(Statistic<T> earlier, Statistic<?> later) {
        earlier.merge((T) later);
    }

    @Override
    public void exchange(Archive archive) {
        statistics.forEach(statistic -> statistic.exchange(archive));
    }
}
