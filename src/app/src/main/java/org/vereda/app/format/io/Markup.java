package org.vereda.app.format.io;

import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes an XML document, an element a line. Whatever a text holds, it stays text. */
public final class Markup {
  private static final Pattern NOT_IN_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  /** Writes the root element. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Markup xml) throws XMLStreamException;
  }

  private final XMLStreamWriter xml;

  private Markup(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static void write(OutputStream out, Content content) throws IOException {
    XMLOutputFactory factory = new WstxOutputFactory();
    factory.setProperty(org.codehaus.stax2.XMLOutputFactory2.XSP_NAMESPACE_AWARE, false);
    try {
      XMLStreamWriter xml = factory.createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      content.writeTo(new Markup(xml));
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Starts an element. Attributes are names and values by turns. */
  public Markup open(String name, String... attributes) throws XMLStreamException {
    xml.writeStartElement(name);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i], legal(attributes[i + 1]));
    }
    return this;
  }

  public Markup close() throws XMLStreamException {
    xml.writeEndElement();
    xml.writeCharacters("\n");
    return this;
  }

  /** Writes an element of text. */
  public Markup text(String name, String text, String... attributes) throws XMLStreamException {
    open(name, attributes);
    xml.writeCharacters(legal(text));
    xml.writeEndElement();
    return this;
  }

  /** A number as XML Schema's decimals are written, with no exponent. */
  public static String decimal(double value) {
    return BigDecimal.valueOf(value).toPlainString();
  }

  private static String legal(String text) {
    return NOT_IN_XML.matcher(text).replaceAll("\uFFFD");
  }
}
