package org.nelsonsim.testing;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;

/**
 * A sampler with its exact law. Some samplers are written here, and the others are those of Commons RNG.
 *
 * @param middle a value near the median, at or below which some but not all values lie
 */
record Population(
        Kind kind,
        LongFunction<DoubleSupplier> sampler,
        double mean,
        double variance,
        DoubleUnaryOperator cumulative,
        double middle) {
    enum Kind {
        NORMAL,
        TWO_VALUED,
        RARE,
        SKEWED,
        HEAVY_TAILED,
        DISCRETE,
        CORRELATED
    }

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** Two of each kind: the first has a sampler of its own, and the second draws from Commons RNG. */
    static List<Population> all() {
        return List.of(
                of(Kind.NORMAL, NORMAL).drawnBy(SplittableRandom::nextGaussian),
                of(Kind.NORMAL, NormalDistribution.of(1e6, 1e-3)),
                event(Kind.TWO_VALUED, 0.5),
                of(Kind.TWO_VALUED, BinomialDistribution.of(1, 0.49)),
                event(Kind.RARE, 5e-4),
                of(Kind.RARE, PoissonDistribution.of(0.005)),
                of(Kind.SKEWED, ExponentialDistribution.of(1)).drawnBy(SplittableRandom::nextExponential),
                of(Kind.SKEWED, GammaDistribution.of(0.05, 1)),
                of(Kind.HEAVY_TAILED, LogNormalDistribution.of(0, 1))
                        .drawnBy(random -> Math.exp(random.nextGaussian())),
                of(Kind.HEAVY_TAILED, ParetoDistribution.of(1, 3)),
                of(Kind.DISCRETE, UniformDiscreteDistribution.of(1, 6)).drawnBy(random -> random.nextInt(1, 7)),
                of(Kind.DISCRETE, PoissonDistribution.of(4)),
                metropolis(2.5),
                autoregression(0.8));
    }

    static Population of(Kind kind, ContinuousDistribution law) {
        return new Population(
                kind,
                seed -> law.createSampler(RandomSource.XO_SHI_RO_256_PP.create(seed))::sample,
                law.getMean(),
                law.getVariance(),
                law::cumulativeProbability,
                law.inverseCumulativeProbability(0.5));
    }

    static Population of(Kind kind, DiscreteDistribution law) {
        return new Population(
                kind,
                seed -> law.createSampler(RandomSource.XO_SHI_RO_256_PP.create(seed))::sample,
                law.getMean(),
                law.getVariance(),
                x -> law.cumulativeProbability((int) Math.floor(x)),
                law.inverseCumulativeProbability(0.45));
    }

    static Population event(Kind kind, double chance) {
        return of(kind, BinomialDistribution.of(1, chance)).drawnBy(random -> random.nextDouble() < chance ? 1 : 0);
    }

    /** A random walk on the standard normal distribution, from its equilibrium. */
    static Population metropolis(double stride) {
        return of(Kind.CORRELATED, NORMAL).withSampler(seed -> {
            SplittableRandom random = new SplittableRandom(seed);
            double[] x = {random.nextGaussian()};
            return () -> {
                double proposal = x[0] + stride * random.nextGaussian();
                if (random.nextExponential() > (proposal * proposal - x[0] * x[0]) / 2) {
                    x[0] = proposal;
                }
                return x[0];
            };
        });
    }

    static Population autoregression(double memory) {
        Population normal = of(Kind.CORRELATED, NORMAL);
        return normal.withSampler(seed -> {
            DoubleSupplier noise = normal.sampler.apply(seed);
            double[] x = {noise.getAsDouble()};
            return () -> x[0] = memory * x[0] + Math.sqrt(1 - memory * memory) * noise.getAsDouble();
        });
    }

    Population drawnBy(ToDoubleFunction<SplittableRandom> draw) {
        return withSampler(seed -> {
            SplittableRandom random = new SplittableRandom(seed);
            return () -> draw.applyAsDouble(random);
        });
    }

    private Population withSampler(LongFunction<DoubleSupplier> other) {
        return new Population(kind, other, mean, variance, cumulative, middle);
    }

    double[] sample(long seed, int count) {
        return DoubleStream.generate(sampler.apply(seed)).limit(count).toArray();
    }
}
