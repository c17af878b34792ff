package org.nelsonsim.internal.format;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.dhatim.fastexcel.reader.Row;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;

/** A sheet, read from its copy as text. The copy is deleted once the table is no longer used. */
final class SheetTable implements DataTable {
    private static final Cleaner CLEANER = Cleaner.create();

    private final String dialect;
    private final DataTable text;

    SheetTable(String dialect, DataTable text, Path copy) {
        this.dialect = dialect;
        this.text = text;
        CLEANER.register(this, copy.toFile()::delete);
    }

    @Override
    public List<Column> columns() {
        return text.columns();
    }

    @Override
    public String dialect() {
        return dialect;
    }

    @Override
    public void forEach(Consumer<Row> consumer) {
        try {
            text.forEach(consumer);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public OptionalDouble interval() {
        return text.interval();
    }

    @Override
    public InputException fault(long line, String message) {
        return text.fault(line, message);
    }

    @Override
    public InputException headerFault(String message) {
        return text.headerFault(message);
    }
}
