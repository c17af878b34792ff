package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nelsonsim.internal.reading.ScenarioFile;
import org.nelsonsim.internal.reading.Variation;
import org.nelsonsim.internal.report.OutputFolder;
import org.nelsonsim.internal.report.SweepReport;
import org.nelsonsim.internal.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sweep", description = "Runs a scenario for each value of some keys.")
final class SweepCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The scenario, in TOML.")
    private Path path;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=VALUES",
            description = "V1,V2,... or FROM:TO:COUNT[:log]. Several give a grid.")
    private List<String> varied = new ArrayList<>();

    @Mixin
    private Cases cases;

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        List<Variation> variations = varied.stream().map(Variation::parse).toList();
        List<List<String>> grid = Variation.grid(variations);
        String text = TextFile.read(path);
        ScenarioFile.checkKeys(text, path.toString(), overrides(variations, grid.get(0)));
        options.execution();
        OutputFolder folder = options.folder(TextFile.stem(path) + "-sweep", SweepReport.NAMES);
        for (List<String> values : grid) {
            List<Object> labels = IntStream.range(0, values.size())
                    .mapToObj(i -> variations.get(i).plain(values.get(i)))
                    .toList();
            cases.run(
                    labels, () -> ScenarioFile.parse(text, path, overrides(variations, values)), grid.size(), options);
        }
        SweepReport report = new SweepReport(TextFile.stem(path), cases.si(), variations, cases.rows());
        folder.write(report.data());
        options.writePage(folder, report::page);
        return ExitCode.PASS;
    }

    private List<String> overrides(List<Variation> variations, List<String> values) {
        return Stream.concat(
                        options.overrides().stream(),
                        IntStream.range(0, values.size())
                                .mapToObj(i -> variations.get(i).key() + "=" + values.get(i)))
                .toList();
    }
}
