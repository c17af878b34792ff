package org.nelsonsim.internal.route;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nelsonsim.internal.numerics.Sorted;
import org.nelsonsim.internal.plan.AlarmShare;
import org.nelsonsim.internal.plan.Timeline;
import org.nelsonsim.internal.table.Tracks;
import org.nelsonsim.protocol.Evolution;
import org.nelsonsim.protocol.Schedule;
import org.nelsonsim.scenario.Scenario;
import org.nelsonsim.validate.Range;
import org.nelsonsim.validate.Significance;

/** Holds tracks that were made elsewhere against the variance equation. The camera's error is added to what is expected. */
public final class DataRun {
    private final Tracks tracks;
    private final Timeline recorded;
    private final double falseAlarmRate;
    private final double blur;
    private final double[] variance;
    private final double[] memory;

    /** The index of each of the tracks' times among the records. */
    private final int[] records;

    DataRun(Tracks tracks, Scenario scenario, Timeline recorded, Evolution expected) {
        this.tracks = tracks;
        this.recorded = recorded;
        falseAlarmRate = scenario.validation().falseAlarmRate();
        double[] timeline = recorded.times();
        blur = tracks.localisationError() * tracks.localisationError();
        records = Arrays.stream(tracks.times())
                .mapToInt(time -> Sorted.floor(
                        timeline, time + Timeline.sameTime(scenario.protocol().duration())))
                .toArray();
        variance = Arrays.stream(records)
                .mapToDouble(record -> expected.variance().after(timeline[record]))
                .toArray();
        Schedule relaxation = expected.relaxation();
        memory = Arrays.stream(records)
                .mapToDouble(record ->
                        StrictMath.exp(relaxation.after(timeline[records[0]]) - relaxation.after(timeline[record])))
                .toArray();
    }

    public Tracks tracks() {
        return tracks;
    }

    /** At each record, less the camera's own; NaN where there are no data. */
    public double[] variances() {
        return series(i -> tracks.positions(i).variance() - blur);
    }

    public double[] standardErrors() {
        return series(i -> tracks.positions(i).variance() * EnsembleTests.standardError(count(i)));
    }

    public double[] counts() {
        return series(i -> (double) count(i));
    }

    /** The score of the variance's test, which fails beyond {@link #threshold()}. */
    public double[] scores() {
        return series(i -> count(i) < 2 ? Double.NaN : varianceTest(i).score());
    }

    public double threshold() {
        return AlarmShare.DATA_VARIANCE
                .family(falseAlarmRate, 1, records.length)
                .threshold();
    }

    /** The variance that the camera should see at one of the tracks' times. */
    public double expected(int index) {
        return variance[index] + blur;
    }

    private double[] series(IntToDoubleFunction value) {
        double[] series = new double[recorded.size()];
        Arrays.fill(series, Double.NaN);
        IntStream.range(0, records.length).forEach(i -> series[records[i]] = value.applyAsDouble(i));
        return series;
    }

    public long count(int index) {
        return tracks.positions(index).count();
    }

    /** The variance that the particle should have at one of the tracks' times. */
    public double variance(int index) {
        return variance[index];
    }

    /** ⟨x x₀⟩/⟨x₀²⟩ between that time and the first. */
    public double memory(int index) {
        return memory[index];
    }

    /** The variance of the camera's error. */
    public double blur() {
        return blur;
    }

    public Significance varianceTest(int i) {
        return Significance.ofVariance(tracks.positions(i).variance(), Range.of(expected(i)), (double) (count(i) - 1));
    }
}
