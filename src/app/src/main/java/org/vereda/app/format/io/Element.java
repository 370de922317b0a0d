package org.vereda.app.format.io;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.vereda.BadInputException;

/** An XML element by its local names, with all that it holds. What is absent is empty. */
public record Element(
    String name, Map<String, String> attributes, List<Element> children, String text) {
  private static final Element ABSENT = new Element("", Map.of(), List.of(), "");
  private static final int BYTES_AN_ELEMENT = 160;
  private static final int ELEMENTS_BETWEEN_CHECKS = 1 << 14;

  /**
   * The root of a document. Entities that it defines itself are refused, and nothing is fetched.
   */
  public static Element parse(String document) {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    // Google Earth itself writes prefixes that it does not declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(document.strip()));
      while (xml.next() != XMLStreamConstants.START_ELEMENT) {}
      Element root = new Builder(xml).read(1);
      while (xml.hasNext()) {
        xml.next();
      }
      return root;
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new BadInputException(
          "%sit is cut short or is not XML (%s). Copy or save it again."
              .formatted(
                  e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ",
                  Messages.excerpt(cause)),
          e);
    }
  }

  public String attribute(String name) {
    return attributes.getOrDefault(name, "");
  }

  public List<Element> children(String name) {
    return children.stream().filter(child -> child.name.equals(name)).toList();
  }

  /** The first child of a name. */
  public Element child(String name) {
    for (Element child : children) {
      if (child.name.equals(name)) {
        return child;
      }
    }
    return ABSENT;
  }

  public boolean has(String name) {
    return !child(name).name.isEmpty();
  }

  /** The text of the first child of a name. */
  public String text(String name) {
    return child(name).text;
  }

  private static final class Builder {
    private final XMLStreamReader xml;
    private long count;

    Builder(XMLStreamReader xml) {
      this.xml = xml;
    }

    Element read(int depth) throws XMLStreamException {
      ReadLimits.forNesting(depth);
      if (++count % ELEMENTS_BETWEEN_CHECKS == 0) {
        ReadLimits.forLayer(0, count * BYTES_AN_ELEMENT);
      }
      String name = local(xml.getLocalName());
      Map<String, String> attributes = new HashMap<>();
      for (int i = 0; i < xml.getAttributeCount(); i++) {
        attributes.put(local(xml.getAttributeLocalName(i)), xml.getAttributeValue(i));
      }
      List<Element> children = new ArrayList<>();
      StringBuilder text = new StringBuilder();
      for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
        if (event == XMLStreamConstants.START_ELEMENT) {
          children.add(read(depth + 1));
        } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
          text.append(xml.getText());
        }
      }
      boolean keepsSpaces = "preserve".equals(attributes.get("space"));
      return new Element(
          name,
          Map.copyOf(attributes),
          List.copyOf(children),
          keepsSpaces ? text.toString() : text.toString().strip());
    }

    private static String local(String name) {
      return name.substring(name.indexOf(':') + 1);
    }
  }
}
