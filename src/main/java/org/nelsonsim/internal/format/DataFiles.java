package org.nelsonsim.internal.format;

import java.nio.file.Path;
import java.util.Optional;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.table.TextTable;

/** Opens a user's file in its format. */
public final class DataFiles {
    private DataFiles() {}

    /**
     * Messages name {@code file}, and the bytes come from {@code source}: the same file, or a copy.
     *
     * @param dataset the array or sheet, in a file that has several
     */
    public static DataTable open(String file, Path source, Optional<String> dataset) {
        return new TextTable(file, source);
    }
}
