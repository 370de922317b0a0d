package org.vereda.app.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;
import org.codehaus.stax2.XMLStreamWriter2;
import org.codehaus.stax2.typed.TypedXMLStreamException;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.wps.limits.Limit;

/**
 * A cursor that descends a document by local names. It stands on an element, which the caller
 * finishes in one way: {@link #nextChild} until that is false, or one of the methods that consume
 * it.
 */
public final class XmlReader {
  /** Reads the root element, on which the cursor stands. */
  public interface Parser<T> {
    T parse(XmlReader xml) throws XMLStreamException, IOException;
  }

  private static final XMLOutputFactory COPIERS = copiers();

  private final TokenMeter meter;
  private final NameMeter names = new NameMeter();
  private final XMLStreamReader2 events;
  private final int longestText;

  private XmlReader(InputStream in, int longestText) throws XMLStreamException {
    this.meter = new TokenMeter(in);
    this.longestText = longestText;
    this.events = (XMLStreamReader2) readers().createXMLStreamReader(meter);
  }

  /**
   * Parses a whole document. Anything but well-formed XML is a {@link BadInputException}.
   *
   * @param longestText the most characters that may be read as one string; copied content is free
   */
  public static <T> T read(InputStream in, int longestText, Parser<T> parser) throws IOException {
    try {
      var xml = new XmlReader(in, longestText);
      xml.nextChild();
      T parsed = parser.parse(xml);
      while (xml.events.hasNext()) {
        xml.next();
      }
      return parsed;
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  public String name() {
    return events.getLocalName();
  }

  /** The attribute of that local name, in any namespace. */
  public @Nullable String attribute(String name) {
    for (int i = 0; i < events.getAttributeCount(); i++) {
      if (events.getAttributeLocalName(i).equals(name)) {
        return events.getAttributeValue(i);
      }
    }
    return null;
  }

  /** Moves to the next child of the open element, or closes that element and returns false. */
  public boolean nextChild() throws XMLStreamException {
    int event = next();
    while (event != START_ELEMENT && event != END_ELEMENT) {
      event = next();
    }
    return event == START_ELEMENT;
  }

  /** Consumes an element of text. If it holds an element instead, moves there and gives null. */
  public @Nullable String textOrChild() throws XMLStreamException {
    var text = new StringBuilder();
    for (int event = next(); event != END_ELEMENT; event = next()) {
      if (event == START_ELEMENT) {
        return null;
      }
      if (isText(event)) {
        if (events.getTextLength() > longestText - text.length()) {
          throw new BadInputException(
              "A text is over " + longestText + " characters long. Shorten it.");
        }
        text.append(events.getTextCharacters(), events.getTextStart(), events.getTextLength());
      }
    }
    return text.toString();
  }

  /** Consumes an element that must hold only text, and strips that. */
  public String text() throws XMLStreamException {
    String parent = name();
    String text = textOrChild();
    if (text == null) {
      throw new BadInputException(parent + " holds the element " + name() + ". Give it text only.");
    }
    return text.strip();
  }

  public void skip() throws XMLStreamException {
    while (nextChild()) {
      skip();
    }
  }

  /** Consumes an element of base64 text. */
  public void decodeBase64(OutputStream out) throws XMLStreamException, IOException {
    byte[] buffer = new byte[1 << 16];
    try {
      for (int count = 0;
          count >= 0;
          count = events.readElementAsBinary(buffer, 0, buffer.length)) {
        out.write(buffer, 0, count);
        meter.restart();
      }
    } catch (TypedXMLStreamException e) {
      throw new BadInputException(
          "The data"
              + place(e.getLocation())
              + " is not valid base64. Encode the whole file again.");
    }
  }

  /** Consumes an element, and writes as UTF-8 its text or else the one element that it holds. */
  public void copyContent(OutputStream out) throws XMLStreamException, IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    boolean begun = false;
    for (int event = next(); event != END_ELEMENT; event = next()) {
      if (event == START_ELEMENT) {
        copyElement(text);
        begun = true;
      } else if (isText(event) && begun) {
        // A piece at a time: getText(Writer) would read all the rest as one token.
        text.write(events.getTextCharacters(), events.getTextStart(), events.getTextLength());
      } else if (isText(event)) {
        // An embedded document's declaration is legal only at its very start.
        String start = events.getText().stripLeading();
        text.write(start);
        begun = !start.isEmpty();
      }
    }
    text.flush();
  }

  private void copyElement(Writer out) throws XMLStreamException {
    var copy = (XMLStreamWriter2) COPIERS.createXMLStreamWriter(out);
    int depth = events.getDepth();
    copy.copyEventFromReader(events, false);
    for (boolean open = true; open; ) {
      open = next() != END_ELEMENT || events.getDepth() > depth;
      copy.copyEventFromReader(events, false);
    }
    copy.flush();
  }

  private int next() throws XMLStreamException {
    meter.restart();
    int event = events.next();
    if (event == DTD) {
      throw new BadInputException("The XML has a DOCTYPE, which is not accepted. Remove it.");
    }
    if (event == START_ELEMENT) {
      Limit.NESTING.check("XML", events.getDepth());
    }
    names.count(events);
    return event;
  }

  private static boolean isText(int event) {
    return event == CHARACTERS || event == CDATA;
  }

  private static BadInputException malformed(XMLStreamException e) {
    String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    return new BadInputException("The XML is malformed" + place(e.getLocation()) + ": " + cause);
  }

  private static String place(@Nullable Location at) {
    return at == null ? "" : " at line " + at.getLineNumber() + ", column " + at.getColumnNumber();
  }

  /** One for each document, since a factory keeps the names that its readers have met. */
  private static XMLInputFactory readers() {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Lazy parsing would report faults from getters, unchecked.
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    return factory;
  }

  private static XMLOutputFactory copiers() {
    XMLOutputFactory factory = XMLOutputFactory.newFactory();
    // The copy may use prefixes that were declared above it.
    factory.setProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES, true);
    return factory;
  }
}
