package org.nelsonsim.sde;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.numerics.Bins;
import org.nelsonsim.internal.numerics.Moments;

/** What one observer has taken from some blocks. Parts add up; in a fixed order, to fixed bits. */
final class Gathered {
    final List<Moments> moments = new ArrayList<>();
    final List<double[]> kept = new ArrayList<>();

    /** One number for each path of a block while it runs. */
    double[] running = new double[0];

    @Nullable
    Bins histogram;

    void add(Gathered later) {
        for (int i = 0; i < later.moments.size(); i++) {
            if (i == moments.size()) {
                moments.add(new Moments());
            }
            moments.get(i).add(later.moments.get(i));
        }
        kept.addAll(later.kept);
        if (histogram == null) {
            histogram = later.histogram;
        } else if (later.histogram != null) {
            histogram.add(later.histogram);
        }
    }
}
