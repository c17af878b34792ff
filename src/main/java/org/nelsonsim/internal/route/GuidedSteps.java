package org.nelsonsim.internal.route;

import java.util.Iterator;
import org.nelsonsim.internal.engine.Step;
import org.nelsonsim.internal.engine.TimeGrid;
import org.nelsonsim.internal.scheme.Integrator;
import org.nelsonsim.internal.state.Archive;
import org.nelsonsim.internal.state.Stored;

/** The Nelson ensemble's steps, each made when the wave has crossed it. */
final class GuidedSteps implements Iterator<Step>, Stored {
    private final GuidingWave guide;
    private final Integrator scheme;
    private final Iterator<TimeGrid.Span> spans;
    private long taken;

    GuidedSteps(GuidingWave guide, TimeGrid grid, Integrator scheme) {
        this.guide = guide;
        this.scheme = scheme;
        spans = grid.iterator();
    }

    @Override
    public boolean hasNext() {
        return spans.hasNext();
    }

    @Override
    public Step next() {
        taken++;
        return guide.step(spans.next(), scheme);
    }

    @Override
    public void exchange(Archive archive) {
        for (long stored = archive.whole(taken); taken < stored; taken++) {
            spans.next();
        }
        guide.exchange(archive);
    }
}
