package org.vereda.app.xml;

import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;

/** Bounds the different names of a document, which the parser keeps until its end. */
final class NameMeter {
  private static final int MOST_BYTES = 16 << 20;

  /** A string and its entries in the parser's table and in ours. */
  private static final int OVERHEAD = 128;

  private final Set<String> seen = new HashSet<>();
  private int bytes;

  /** Counts the names in the reader's current event. */
  void count(XMLStreamReader event) {
    if (event.getEventType() == XMLStreamReader.PROCESSING_INSTRUCTION) {
      count(event.getPITarget());
    } else if (event.isStartElement()) {
      count(event.getLocalName());
      for (int i = 0; i < event.getAttributeCount(); i++) {
        count(event.getAttributeLocalName(i));
      }
      for (int i = 0; i < event.getNamespaceCount(); i++) {
        count(event.getNamespacePrefix(i));
      }
    }
  }

  private void count(@Nullable String name) {
    if (name != null && seen.add(name)) {
      bytes += OVERHEAD + name.length();
      if (bytes > MOST_BYTES) {
        throw new BadInputException("The XML has too many different names. Use fewer.");
      }
    }
  }
}
