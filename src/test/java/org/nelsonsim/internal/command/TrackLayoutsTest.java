package org.nelsonsim.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nelsonsim.InputException;

class TrackLayoutsTest {
    private static final Path INPUTS = Path.of("validation", "inputs");
    private static final String SCALES = "--frame-interval=2 ms;--length-unit=1 um";

    @TempDir
    Path folder;

    private static Path input(String name) {
        return INPUTS.resolve("tracks-" + name);
    }

    private Path written(String rows) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "tracks", ".csv"), rows.replace('|', '\n') + "\n");
    }

    private static void assertRefused(Path file, String flags, String... words) {
        assertThatThrownBy(() -> ReadTracks.of(file, flags))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource({
        "matrix.txt, --time-column=none;" + SCALES,
        "df.csv, " + SCALES,
        "df.csv, --time-column=none;" + SCALES,
        "xy.csv, ''",
        "xy.csv, --position-column=2-12/2",
        "xy.csv, --position-column=x*",
        "xy.csv, '--position-column=x0,x1,6;--position-column=8-/2'",
        "dlc.csv, --frame-interval=2 ms;--length-unit=0.1 um",
        "simple.xml, ''"
    })
    void sixTracksGiveOneVarianceHoweverTheyAreSaved(String name, String flags) {
        ReadTracks read = ReadTracks.of(input(name), flags);
        assertThat(read.note()).startsWith("Read 60 positions of 6 tracks at 10 times from tracks-" + name);
        assertThat(read.firstVariance()).isCloseTo(1.0342e-14, within(1e-18));
        assertThat(read.times()[9]).isCloseTo(0.018, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({
        "mean-std.csv, '', 3, 3, 8",
        "qpd.csv, --length-unit=1 um, 1, 1, 10",
        "cyc.csv, --length-unit=1 um;--align=tracks, 5, 5, 4",
        "cyc.csv, --length-unit=1 um;--trigger-column=1, 1, 5, 4",
        "cyc.csv, --length-unit=1 um;--period=100 ms, 1, 5, 4",
        "rep.csv, '', 5, 5, 4",
        "txyz.csv, '', 1, 1, 10",
        "x-only.txt, " + SCALES + ", 1, 1, 10",
        "jitter.csv, '', 6, 6, 4",
        "tie.csv, '', 4, 4, 4",
        "matrix.txt, --tracks-in=rows;" + SCALES + ", 10, 10, 6"
    })
    void onlyPositionsAreTakenForTracks(String name, String flags, int tracks, int repeats, int times) {
        ReadTracks read = ReadTracks.of(input(name), flags);
        assertThat(read.tracks()).isEqualTo(tracks);
        assertThat(read.repeats()).hasSize(repeats);
        assertThat(read.times()).hasSize(times);
    }

    @ParameterizedTest
    @CsvSource({
        "matrix.txt, '', --time-column none --frame-interval",
        "matrix.txt, " + SCALES + ", --tracks-in rows",
        "matrix.txt, --time-column=1;--length-unit=1 um, :2: column 1 does not rise",
        "df.csv, '', --frame-interval",
        "df.csv, --frame-interval=2 ms, --length-unit",
        "dlc.csv, '', --frame-interval and --length-unit",
        "qpd.csv, '', --length-unit",
        "cyc.csv, --length-unit=1 um, --align tracks",
        "x-only.txt, '', --frame-interval",
        "rel.csv, '', displacements",
        "trackmate.csv, --length-unit=0.1 um, has a unit already",
        "xy.csv, --position-column=2-14, there is no column",
        "xy.csv, --position-column=1-3;--time-column=1, two flags"
    })
    void aRefusalNamesTheCauseOrTheFlag(String name, String flags, String words) {
        assertRefused(input(name), flags, "tracks-" + name, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            t (ms),x (nm),drift (nm)|0,1,2|2,3,4                        ! --position-column 2 for
            t (ms),b1 (nm),b2 (nm),stage (nm)|0,1,2,3|2,3,4,5           ! --position-column 2,3 for
            t (ms),a (nm),b (V)|0,1,2|2,3,4                             ! different units
            t (ms),x (nm),y (nm),dx (nm),dy (nm)|0,1,2,3,4|2,3,4,5,6    ! named as different things
            t (ms),x (nm),TTL|0,1,0|2,3,5                               ! --trigger-column 3
            t1 (ms),x1 (nm),t2 (ms),x2 (nm)|0,1,1,2|2,3,3,4             ! different times
            0,0.000,5e-8|1,0.002,3e-8|2,0.004,6e-8|3,0.006,1e-8         ! --time-column 2
            1e-8,5e-8|2e-8,3e-8|7e-8,6e-8                               ! --time-column none
            t (ms),x (nm)|0,1|2,3|4,2|6,5|0.01,7|2.01,4|4.01,2|6.01,9   ! :6: the time starts again
            t (ms),x (nm),y (nm)|0,1,2|0,3,4                            ! --track-column
            track,frame,t (ms)|0,0,0|0,1,2                              ! which column is the position
            track,t,x (um)|0,0,1|0,1,2|0,2,4                            ! may number the frames
            TRACK_ID,POSITION_X,POSITION_T,FRAME|,(micron),(sec),|0,1,0.0,0|0,2,1.0,1 ! may number the frames
            TRACK_ID,POSITION_X (um),POSITION_T (ms)|0,1,0|0,2,2|0,3,2  ! splits or merges
            """)
    void aFileWithTwoReadingsIsRefused(String rows, String words) throws IOException {
        assertRefused(written(rows), "", words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            0,1e-8,5e-8|0.002,3e-8,2e-8                                       ! 2 ! 2
            t,alice,bob|0.002,1e-8,5e-8|0,3e-8,2e-8                           ! 2 ! 2
            ,t,x1,x2|0,0,1e-8,5e-8|1,0.002,3e-8,2e-8                          ! 2 ! 2
            0.001,1e-8,5e-8|0.004,3e-8,2e-8                                   ! 2 ! 2
            1e-4,1e-8,5e-8,9e-8,0|2e-4,3e-8,2e-8,4e-8,1e-8|5e-4,8e-8,0,3e-8,2e-8 ! 4 ! 3
            t (ms),x (nm)|0,1|2,3|14,2|4,5|6,7|8,4|10,2|12,9                  ! 1 ! 8
            track,x (nm),Dauer (ms)|0,1,0|0,5,2                               ! 1 ! 2
            t (ms),x1 (nm),y1 (nm),x2 (nm)|0,1,5,7|2,3,2,4                    ! 2 ! 2
            t (ms),a (nm),b (nm),remark|0,1,5,good|2,3,2,dim                  ! 2 ! 2
            repetition, t (ms), x (um)|0, 0, 0.03|0, 2, 0.05|1, 0, 0.07       ! 2 ! 2
            Dauer (ms),A (nm),B (nm)|0,1,5|2,3,2                              ! 2 ! 2
            t (ms),left_x (nm),left_y (nm)|0,1,5|2,3,2                        ! 1 ! 2
            track,t (ms),x (nm)|a,0,1|b,0,2|b,2,5|a,2,4                       ! 2 ! 2
            track,t (ms),x (nm)|0,0,1|ø,0,7|0,2,2|ø,4,8|None,6,8|1,0,3|0,4,5  ! 2 ! 3
            """)
    void aFileWithOneReadingNeedsNoFlag(String rows, int tracks, int times) throws IOException {
        ReadTracks read = ReadTracks.of(written(rows), "");
        assertThat(read.tracks()).isEqualTo(tracks);
        assertThat(read.times()).hasSize(times);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            time,x (nm)|0,1|2,5|4,3                                          ! --period=100 ms ! longer than --period
            timestamp,x (nm)|1766700000123,1|1766700000125,5|1766700000127,3 ! --align=tracks  ! thousands of years
            """)
    void bareMillisecondsAreNotTakenForSeconds(String rows, String flag, String words) throws IOException {
        Path file = written(rows);
        assertRefused(file, flag, words, "--frame-interval \"1 ms\"");
        assertThat(ReadTracks.of(file, flag + ";--frame-interval=1 ms").times())
                .containsExactly(new double[] {0, 0.002, 0.004}, within(1e-6));
    }

    @Test
    void aFirstRowOfTimesIsNoTrack() throws IOException {
        ReadTracks read = ReadTracks.of(written("0,0.002,0.004|5,1,3|2,7,4"), "--tracks-in=rows;--length-unit=1 nm");
        assertThat(read.tracks()).isEqualTo(2);
        assertThat(read.times()).containsExactly(0, 0.002, 0.004);
    }

    @ParameterizedTest
    @ValueSource(ints = {16_383, 16_384})
    void aWideQuotedHeaderIsKept(int tracks) throws IOException {
        String rows = "\"t (ms)\""
                + IntStream.range(0, tracks)
                        .mapToObj(i -> ",\"x" + i + " (nm)\"")
                        .collect(Collectors.joining()) + "|0" + ",1".repeat(tracks) + "|2" + ",3".repeat(tracks);
        ReadTracks read = ReadTracks.of(written(rows), "--center=0");
        assertThat(read.tracks()).isEqualTo(tracks);
        assertThat(read.times()).containsExactly(0, 0.002);
        assertThat(read.repeats().get(tracks - 1).positions().get(0)).isEqualTo(1e-9);
    }

    @Test
    void tracksOfDifferentFilesAreDifferentTracks() throws IOException {
        Path first = written("track,t (ms),x (nm)|0,0,100|0,2,300");
        ReadTracks read =
                ReadTracks.of(first, "--center=0;--data=" + written("track,t (s),x (um)|0,0,0.5|0,0.002,0.7"));
        assertThat(read.tracks()).isEqualTo(2);
        assertThat(read.times()).containsExactly(0, 0.002);
        assertThat(read.repeats().get(1).positions().get(1)).isCloseTo(7e-7, within(1e-20));
        assertRefused(first, "--data=" + first, "count twice");
        assertRefused(first, "--data=" + Files.copy(first, folder.resolve("copy.csv")), "copy.csv", "count twice");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            <TrackMate version="7"><Model/></TrackMate>                      ~ whole TrackMate session
            <Tracks spaceUnits="um"><particle><detection t="0" x="1"/>       ~ cut off
            <!DOCTYPE Tracks [<!ENTITY a "1">]><Tracks/>                     ~ DOCTYPE
            <Tracks spaceUnits="pixel" frameInterval="1.0" timeUnits="frame"/> ~ --frame-interval and --length-unit
            """)
    void otherXmlIsNamed(String text, String words) throws IOException {
        assertRefused(Files.writeString(folder.resolve("tracks.xml"), text), "", "tracks.xml:1: ", words);
    }
}
