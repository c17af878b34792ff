package org.nelsonsim.internal.potential;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.nelsonsim.internal.formula.Interval;
import org.nelsonsim.internal.mesh.Mesh;

/**
 * The stationary state of lowest energy in a trap at rest.
 *
 * @param values ψ at the points of the mesh, real and normalised
 * @param energy for each particle
 * @param resolvedEnergy the mesh resolves states up to this energy
 * @param rival another state that is nearly as low
 */
public record GroundState(Mesh mesh, double[] values, double energy, double resolvedEnergy, Optional<Rival> rival) {
    /**
     * A second state.
     *
     * @param gap by how much its energy is higher
     * @param centre known where it is a separate minimum of a mean field's energy
     */
    public record Rival(double gap, OptionalDouble centre, boolean isMirrorImage) {}

    public double at(double position) {
        return mesh.probe(position).read(values);
    }

    public double centre() {
        return mesh.integrate(i -> values[i] * values[i] * mesh.position(i));
    }

    public double width() {
        double centre = centre();
        return Math.sqrt(
                mesh.integrate(i -> values[i] * values[i] * (mesh.position(i) - centre) * (mesh.position(i) - centre)));
    }

    /** The root of the mean squared wavenumber. */
    public double wavenumber() {
        return Math.sqrt(mesh.squaredSlope(values));
    }

    /** The stretch that leaves out this much of the probability on each side. */
    public Interval support(double outside) {
        int first = 0;
        int last = mesh.size() - 1;
        for (double sum = probability(first); sum < outside; sum += probability(first)) {
            first++;
        }
        for (double sum = probability(last); sum < outside; sum += probability(last)) {
            last--;
        }
        return new Interval(mesh.position(Math.max(0, first - 1)), mesh.position(Math.min(mesh.size() - 1, last + 1)));
    }

    private double probability(int point) {
        return mesh.weight(point) * values[point] * values[point];
    }

    boolean isResolved() {
        return IntStream.range(0, mesh.elements()).allMatch(element -> mesh.tail(values, element) < 1e-14)
                && probability(0) + probability(mesh.size() - 1) < 1e-18;
    }
}
