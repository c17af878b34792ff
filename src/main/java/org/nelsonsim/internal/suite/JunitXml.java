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

/** A suite's results in the XML that continuous-integration servers read. */
public record JunitXml(String suite, List<Case.Result> results) implements Content {
    @Override
    public void writeTo(OutputStream stream) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(stream, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", clean(suite));
            xml.writeAttribute("tests", Integer.toString(results.size()));
            xml.writeAttribute(
                    "failures",
                    Long.toString(results.stream()
                            .filter(result -> !result.mismatches().isEmpty() && !result.broken())
                            .count()));
            xml.writeAttribute(
                    "errors",
                    Long.toString(results.stream().filter(Case.Result::broken).count()));
            xml.writeAttribute("skipped", "0");
            xml.writeAttribute(
                    "time",
                    seconds(results.stream().mapToDouble(Case.Result::seconds).reduce(0, Double::sum)));
            for (Case.Result result : results) {
                xml.writeCharacters("\n  ");
                write(xml, result);
            }
            xml.writeCharacters("\n");
            xml.writeEndElement();
            xml.writeCharacters("\n");
            xml.flush();
        } catch (XMLStreamException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    private void write(XMLStreamWriter xml, Case.Result result) throws XMLStreamException {
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", clean(suite));
        xml.writeAttribute("name", clean(result.name()));
        xml.writeAttribute("time", seconds(result.seconds()));
        if (!result.mismatches().isEmpty()) {
            xml.writeStartElement(result.broken() ? "error" : "failure");
            xml.writeAttribute("message", clean(result.mismatches().get(0)));
            xml.writeCharacters(
                    result.mismatches().stream().map(JunitXml::clean).collect(Collectors.joining("\n")));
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
