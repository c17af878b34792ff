package org.nelsonsim.internal.frames;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.table.Column;
import org.nelsonsim.internal.table.DataTable;
import org.nelsonsim.internal.text.Spelling;
import org.nelsonsim.internal.text.TextFile;
import org.nelsonsim.internal.units.Dimension;
import org.nelsonsim.internal.units.Quantity;
import org.nelsonsim.internal.units.Unit;

/** What TrackMate's "Export tracks to XML file" writes, as a table with a row for each spot. */
final class TrackMateXml implements DataTable {
    private final Path file;
    private List<Column> columns = List.of();
    private OptionalDouble interval = OptionalDouble.empty();

    @FunctionalInterface
    private interface Reading {
        void from(XMLStreamReader root) throws XMLStreamException;
    }

    /** One {@code detection} element. */
    private final class Spot implements Row {
        private final XMLStreamReader xml;
        private long particle = -1;

        Spot(XMLStreamReader xml) {
            this.xml = xml;
        }

        @Override
        public long line() {
            return xml.getLocation().getLineNumber();
        }

        @Override
        public String text(Column column) {
            return column.index() == 0
                    ? Long.toString(particle)
                    : attribute(xml, "txyz".substring(column.index() - 1, column.index()));
        }

        @Override
        public double numberOrGap(Column column) {
            double number = text(column).isEmpty() ? Double.NaN : parse(text(column), line());
            if (Double.isInfinite(number)) {
                throw fault(column + " is not a finite number. Remove the spot.");
            }
            return number;
        }

        @Override
        public InputException fault(String message) {
            return TrackMateXml.this.fault(line(), message);
        }
    }

    TrackMateXml(Path file) {
        this.file = file;
        read(root -> {
            if (!root.getLocalName().equals("Tracks")) {
                throw headerFault((root.getLocalName().equals("TrackMate")
                                ? "this is a whole TrackMate session."
                                : "this XML does not hold TrackMate's tracks.")
                        + " In TrackMate, use \"Export tracks to XML file\", or save the table of spots as CSV.");
            }
            String space = attribute(root, "spaceUnits");
            String unit = space.isEmpty() ? "" : " (" + space + ")";
            List<String> labels = List.of("particle", "frame", "x" + unit, "y" + unit, "z" + unit);
            columns = IntStream.range(0, labels.size())
                    .mapToObj(i -> new Column(i, List.of(labels.get(i))))
                    .toList();
            String time = attribute(root, "timeUnits");
            if (Unit.parse(time)
                    .filter(parsed -> parsed.measures(Dimension.TIME))
                    .isPresent()) {
                double step =
                        parse(attribute(root, "frameInterval"), 1) * Quantity.unit(time, Dimension.TIME, "timeUnits");
                interval = step > 0 && Double.isFinite(step) ? OptionalDouble.of(step) : interval;
            }
        });
    }

    static boolean isXml(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".xml");
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private double parse(String text, long line) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException word) {
            throw fault(line, Spelling.quoted(text) + " is not a number. Export the tracks again.");
        }
    }

    private void read(Reading reading) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
            XMLStreamReader xml = factory.createXMLStreamReader(stream);
            xml.nextTag();
            reading.from(xml);
        } catch (XMLStreamException broken) {
            throw fault(
                    broken.getLocation() == null
                            ? 1
                            : Math.max(1, broken.getLocation().getLineNumber()),
                    "the XML is cut off or broken here, or has a DOCTYPE, which is not read. Export the tracks again.");
        } catch (IOException failure) {
            throw TextFile.unreadable(file, failure);
        }
    }

    @Override
    public void forEach(Consumer<Row> consumer) {
        read(xml -> {
            Spot spot = new Spot(xml);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    if (xml.getLocalName().equals("particle")) {
                        spot.particle++;
                    } else if (xml.getLocalName().equals("detection")) {
                        consumer.accept(spot);
                    }
                }
            }
        });
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public String dialect() {
        return "TrackMate's XML";
    }

    @Override
    public OptionalDouble interval() {
        return interval;
    }

    @Override
    public InputException fault(long line, String message) {
        return new InputException(file + ":" + line + ": " + message);
    }

    @Override
    public InputException headerFault(String message) {
        return fault(1, message);
    }
}
