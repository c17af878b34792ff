package org.nelsonsim.internal.classical;

import org.nelsonsim.internal.engine.TimeGrid;

/**
 * How the work scatters, from densities that are weighted by exp(−θw). A sample could not tell: the rare paths that rule
 * an average are those that it lacks.
 */
final class WorkForecast {
    private final DensityRoute density;
    private final double variance;
    private final double skewness;

    WorkForecast(DensityRoute density) {
        this.density = density;
        double thermal = density.trap.thermalEnergy;
        double mean = pass(0).work();
        // A tilt that is small for any spread gives the spread, and one of a quarter over the spread gives the
        // skewness.
        double small = 1e-3 / (thermal + Math.abs(mean));
        double rough = (pass(small).logWeight() + pass(-small).logWeight()) / (small * small);
        double tilt = 0.1 / Math.sqrt(Math.max(rough, 1e-6 * thermal * thermal));
        double down = pass(tilt).logWeight();
        double up = pass(-tilt).logWeight();
        variance = Math.max(0, (up + down) / (tilt * tilt));
        double third = 3 * (up - down - 2 * tilt * mean) / (tilt * tilt * tilt);
        skewness = variance < 1e-10 * thermal * thermal ? 0 : Math.abs(third) / (variance * Math.sqrt(variance));
    }

    private DensityPass pass(double tilt) {
        int level = density.plan.grid().partner(0);
        DensityPass pass = new DensityPass(
                density.trap, density.trap.drive, density.plan.grid().start(level), tilt);
        for (TimeGrid.Span span : density.plan.steps(level)) {
            if (span.to() <= density.trap.drive.duration()) {
                pass.step(span);
            }
        }
        return pass;
    }

    double variance() {
        return variance;
    }

    double skewness() {
        return skewness;
    }

    /** ln⟨exp(−power · w/k_BT)⟩; NaN if the weighted density ends at the grid's edge, as it does where that diverges. */
    double logMoment(int power) {
        DensityPass pass = pass(power / density.trap.thermalEnergy);
        return pass.density().edge() < 1e-3 ? pass.logWeight() : Double.NaN;
    }
}
