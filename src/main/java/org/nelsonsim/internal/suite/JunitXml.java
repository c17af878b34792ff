package org.nelsonsim.internal.suite;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.nelsonsim.internal.store.Content;

/** A suite's trials in the XML that continuous-integration servers read. */
public record JunitXml(String suite, List<Case.Trial> trials) implements Content {
    @Override
    public void writeTo(OutputStream stream) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(stream, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", clean(suite));
            xml.writeAttribute("tests", Integer.toString(trials.size()));
            xml.writeAttribute(
                    "failures",
                    Long.toString(trials.stream()
                            .filter(trial -> !trial.misses().isEmpty() && !trial.broken())
                            .count()));
            xml.writeAttribute(
                    "errors",
                    Long.toString(trials.stream().filter(Case.Trial::broken).count()));
            xml.writeAttribute("skipped", "0");
            xml.writeAttribute(
                    "time",
                    seconds(trials.stream().mapToDouble(Case.Trial::seconds).reduce(0, Double::sum)));
            for (Case.Trial trial : trials) {
                xml.writeCharacters("\n  ");
                write(xml, trial);
            }
            xml.writeCharacters("\n");
            xml.writeEndElement();
            xml.writeCharacters("\n");
            xml.flush();
        } catch (XMLStreamException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    private void write(XMLStreamWriter xml, Case.Trial trial) throws XMLStreamException {
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", clean(suite));
        xml.writeAttribute("name", clean(trial.name()));
        xml.writeAttribute("time", seconds(trial.seconds()));
        if (!trial.misses().isEmpty()) {
            xml.writeStartElement(trial.broken() ? "error" : "failure");
            xml.writeAttribute("message", clean(trial.misses().get(0)));
            xml.writeCharacters(trial.misses().stream().map(JunitXml::clean).collect(Collectors.joining("\n")));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.3f", seconds);
    }

    /** XML has no way to hold most control characters. */
    private static String clean(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }
}
