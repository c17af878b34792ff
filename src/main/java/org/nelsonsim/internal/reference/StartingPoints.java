package org.nelsonsim.internal.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nelsonsim.internal.equation.StateVariable.Wall;
import org.nelsonsim.internal.equation.StateVariable.Walls;
import org.nelsonsim.internal.numerics.Quadrature;
import org.nelsonsim.internal.numerics.Sorted;

/** The start of a diffusion as weighted points. A wall mirrors or absorbs the part of a Gaussian that lies past it. */
final class StartingPoints {
    /** In standard deviations. */
    private static final int REACH = 13;

    private StartingPoints() {}

    static List<Quadrature.Node> of(Diffusion diffusion, Grid grid) {
        double start = diffusion.start();
        double spread = diffusion.spread();
        if (spread == 0) {
            return List.of(new Quadrature.Node(start, 1));
        }
        Walls walls = diffusion.walls();
        boolean reflects = walls.kind() == Wall.REFLECT;
        // Between two mirrors, a Gaussian three times as wide as the gap is already uniform to 1e-19.
        double width = reflects ? Math.min(spread, 3 * (walls.max() - walls.min())) : spread;
        double from = Math.max(start - REACH * width, reflects ? walls.min() : Double.NEGATIVE_INFINITY);
        double to = Math.min(start + REACH * width, reflects ? walls.max() : Double.POSITIVE_INFINITY);
        double[] images = reflects ? images(start, width, walls) : new double[] {start};
        double[] mesh = Sorted.union(
                Sorted.even(from, to, 4 * REACH),
                Arrays.stream(grid.nodes()).filter(x -> x > from && x < to).toArray());
        List<Quadrature.Node> points = new ArrayList<>();
        double total = 0;
        for (int i = 1; i < mesh.length; i++) {
            for (Quadrature.Node node : Quadrature.nodes(mesh[i - 1], mesh[i])) {
                double density = 0;
                for (double image : images) {
                    double distance = (node.at() - image) / width;
                    density += StrictMath.exp(-distance * distance / 2);
                }
                points.add(new Quadrature.Node(
                        Math.max(walls.min(), Math.min(walls.max(), node.at())), density * node.weight()));
                total += density * node.weight();
            }
        }
        double sum = total;
        return sum > 0
                ? points.stream()
                        .map(point -> new Quadrature.Node(point.at(), point.weight() / sum))
                        .toList()
                : List.of(new Quadrature.Node(start, 1));
    }

    private static double[] images(double start, double spread, Walls walls) {
        double period = 2 * (walls.max() - walls.min());
        if (Double.isInfinite(period)) {
            return DoubleStream.of(start, 2 * walls.min() - start, 2 * walls.max() - start)
                    .filter(Double::isFinite)
                    .toArray();
        }
        int count = (int) (REACH * spread / period) + 2;
        return IntStream.rangeClosed(-count, count)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(start + k * period, 2 * walls.min() - start + k * period))
                .toArray();
    }
}
