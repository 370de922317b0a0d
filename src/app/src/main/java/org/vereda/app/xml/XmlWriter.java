package org.vereda.app.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.util.Base64;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLOutputFactory2;
import org.codehaus.stax2.XMLStreamWriter2;
import org.jspecify.annotations.Nullable;

/** Writes a document in UTF-8. Names carry their prefix, and namespaces are plain attributes. */
public final class XmlWriter {
  /** Writes the root element. */
  public interface Content {
    void write(XmlWriter xml) throws XMLStreamException, IOException;
  }

  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";
  private static final Pattern ILLEGAL =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  /** A multiple of three, so that only the last piece of base64 is padded. */
  private static final int PIECE = 3 << 18;

  private static final XMLOutputFactory WRITERS = writers();

  private final XMLStreamWriter2 events;

  private XmlWriter(XMLStreamWriter2 events) {
    this.events = events;
  }

  /** Writes a whole document, closing the elements that the content leaves open. */
  public static void write(OutputStream out, Content content) throws IOException {
    try {
      var events = (XMLStreamWriter2) WRITERS.createXMLStreamWriter(out, "UTF-8");
      events.writeRaw(DECLARATION);
      content.write(new XmlWriter(events));
      events.writeEndDocument();
      events.flush();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /** Opens elements, each inside the one before. */
  public XmlWriter open(String... names) throws XMLStreamException {
    for (String name : names) {
      events.writeStartElement(name);
    }
    return this;
  }

  public XmlWriter close() throws XMLStreamException {
    return close(1);
  }

  public XmlWriter close(int count) throws XMLStreamException {
    for (int i = 0; i < count; i++) {
      events.writeEndElement();
    }
    return this;
  }

  /** Adds an attribute to the element just opened, unless the value is null. */
  public XmlWriter attribute(String name, @Nullable Object value) throws XMLStreamException {
    if (value != null) {
      events.writeAttribute(name, legal(value.toString()));
    }
    return this;
  }

  public XmlWriter text(String text) throws XMLStreamException {
    events.writeCharacters(legal(text));
    return this;
  }

  /** Writes a whole element of text. */
  public XmlWriter element(String name, String text) throws XMLStreamException {
    return open(name).text(text).close();
  }

  /** Writes text that needs no escaping, such as numbers. */
  public XmlWriter raw(String text) throws XMLStreamException {
    events.writeRaw(text);
    return this;
  }

  public void base64(InputStream in) throws XMLStreamException, IOException {
    for (byte[] piece = in.readNBytes(PIECE); piece.length > 0; piece = in.readNBytes(PIECE)) {
      events.writeRaw(Base64.getEncoder().encodeToString(piece));
    }
  }

  /** Writes UTF-8 text as CDATA. */
  public void characterData(InputStream in) throws XMLStreamException, IOException {
    Reader text = new InputStreamReader(in, UTF_8);
    events.writeRaw("<![CDATA[");
    String tail = "";
    for (String piece = readPiece(text); !piece.isEmpty(); piece = readPiece(text)) {
      // The closing mark may straddle two pieces.
      String joined = tail + legal(piece);
      events.writeRaw(joined.replace("]]>", "]]]]><![CDATA[>").substring(tail.length()));
      tail = joined.substring(Math.max(0, joined.length() - 2));
    }
    events.writeRaw("]]>");
  }

  /** Embeds a document that this class wrote. */
  public void document(InputStream in) throws XMLStreamException, IOException {
    in.skipNBytes(DECLARATION.length());
    Reader text = new InputStreamReader(in, UTF_8);
    for (String piece = readPiece(text); !piece.isEmpty(); piece = readPiece(text)) {
      events.writeRaw(piece);
    }
  }

  /** The next characters, never ending inside a surrogate pair. Empty at the end. */
  private static String readPiece(Reader text) throws IOException {
    char[] piece = new char[(1 << 14) + 1];
    int count = Math.max(0, text.read(piece, 0, piece.length - 1));
    if (count > 0 && Character.isHighSurrogate(piece[count - 1])) {
      piece[count++] = (char) text.read();
    }
    return new String(piece, 0, count);
  }

  /** XML 1.0 has no way to write most control characters, not even escaped. */
  private static String legal(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) >= Character.MIN_SURROGATE) {
        return ILLEGAL.matcher(text).replaceAll("\uFFFD");
      }
    }
    return text;
  }

  private static XMLOutputFactory writers() {
    XMLOutputFactory factory = XMLOutputFactory.newFactory();
    factory.setProperty(XMLOutputFactory2.XSP_NAMESPACE_AWARE, false);
    return factory;
  }
}
