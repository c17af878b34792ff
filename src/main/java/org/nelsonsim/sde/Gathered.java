package org.nelsonsim.sde;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.numerics.Bins;

/** What one observer has taken from some blocks. Parts add up; in a fixed order, to fixed bits. */
final class Gathered {
    final List<Average> averages = new ArrayList<>();
    final List<double[]> kept = new ArrayList<>();

    /** One number for each path of a block while it runs. */
    double[] running = new double[0];

    @Nullable
    PassageTimes passages;

    @Nullable
    Bins histogram;

    void add(Gathered later) {
        for (int i = 0; i < later.averages.size(); i++) {
            if (i == averages.size()) {
                averages.add(later.averages.get(i));
            } else {
                averages.get(i).add(later.averages.get(i));
            }
        }
        kept.addAll(later.kept);
        if (histogram == null) {
            histogram = later.histogram;
        } else if (later.histogram != null) {
            histogram.add(later.histogram);
        }
    }
}
