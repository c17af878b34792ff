package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.nelsonsim.internal.frames.Frames;
import org.nelsonsim.internal.frames.ScenarioSize;
import picocli.CommandLine;

/** Reads files of tracks with the flags of the command line, and keeps all that a visitor sees. */
record ReadTracks(
        List<Repeat> repeats, int tracks, double[] times, double rounding, OptionalDouble reset, String note) {
    /** Positions are from the origin, in metres. */
    record Repeat(int track, double length, long count, List<Double> times, List<Double> positions) {}

    /** @param flags between semicolons */
    static Frames open(Path file, String flags) {
        DataOptions options = new DataOptions();
        new CommandLine(options)
                .parseArgs(Stream.concat(
                                Stream.of("--data=" + file),
                                Stream.of(flags.split(";")).filter(flag -> !flag.isEmpty()))
                        .toArray(String[]::new));
        return options.read(ScenarioSize.unknown(true));
    }

    static ReadTracks of(Path file, String flags) {
        List<Repeat> repeats = new ArrayList<>();
        try (Frames frames = open(file, flags)) {
            frames.forEach(Long.MAX_VALUE, new Frames.Visitor() {
                private int track = -1;

                @Override
                public void track() {
                    track++;
                }

                @Override
                public void repeats(double length, long count) {
                    repeats.add(new Repeat(track, length, count, new ArrayList<>(), new ArrayList<>()));
                }

                @Override
                public void frame(double time, double position) {
                    repeats.get(repeats.size() - 1).times().add(time);
                    repeats.get(repeats.size() - 1).positions().add(position);
                }
            });
            return new ReadTracks(
                    repeats, frames.tracks(), frames.sharedTimes(), frames.rounding(), frames.reset(), frames.note());
        }
    }

    /** The sample variance of the repeats' first frames. */
    double firstVariance() {
        double[] first = repeats.stream()
                .mapToDouble(repeat -> repeat.positions().get(0))
                .toArray();
        double mean = Arrays.stream(first).average().orElseThrow();
        return Arrays.stream(first).map(x -> (x - mean) * (x - mean)).sum() / (first.length - 1);
    }
}
