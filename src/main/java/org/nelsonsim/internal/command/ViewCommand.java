package org.nelsonsim.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.frames.ShownFrames;
import org.nelsonsim.internal.report.Report;
import org.nelsonsim.internal.report.ViewReport;
import org.nelsonsim.internal.store.OutputFolder;
import org.nelsonsim.internal.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "view", description = "Shows measured tracks and their plain statistics, with no scenario.")
final class ViewCommand implements Callable<Integer> {
    @Mixin
    private DataOptions data;

    @Mixin
    private CommonOptions options;

    @Override
    public Integer call() {
        if (!options.overrides().isEmpty()) {
            throw new InputException("view has no scenario for --set to change. Leave it out, or use nelson check.");
        }
        return options.inFolder(TextFile.stem(data.files().get(0)) + "-view", this::writeTo);
    }

    private int writeTo(Path out) {
        List<Path> files = data.files();
        String title = files.get(0).getFileName() + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
        try (ShownFrames shown = data.readToShow();
                OutputFolder folder = options.folder(out, ViewReport.NAMES, files)) {
            Report report = new ViewReport(title, shown);
            folder.write(report.data());
            options.say(report.text());
            options.writePage(folder, report::page);
        }
        return ExitCode.PASS;
    }
}
