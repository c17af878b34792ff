package org.nelsonsim.internal.report;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.nelsonsim.internal.report.figure.Drawing;
import org.nelsonsim.internal.report.figure.Figure;

/** The figures of one run, each drawn once, by whichever thread first asks for it. */
public final class Drawings {
    private final Map<String, Drawing> byName = new ConcurrentHashMap<>();

    Drawing of(Figure figure) {
        return byName.computeIfAbsent(figure.name(), name -> Drawing.of(figure));
    }
}
