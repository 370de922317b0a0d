package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.vereda.app.format.geojson.GeoJson;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An HTTP answer. Its XML is read by the JDK's parser, which the host does not use. */
final class Answer {
  final int status;
  final byte[] body;
  private final Map<String, List<String>> headers;

  Answer(int status, Map<String, List<String>> headers, byte[] body) {
    this.status = status;
    this.headers = headers;
    this.body = body;
  }

  String header(String name) {
    return String.join(",", headers.getOrDefault(name, List.of()));
  }

  String text() {
    return new String(body, UTF_8);
  }

  InputStream stream() {
    return new ByteArrayInputStream(body);
  }

  List<SimpleFeature> features() {
    assertThat(text()).startsWith("{");
    try {
      return DataUtilities.list(GeoJson.read(stream()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** ProcessAccepted and the like, or the root's name for anything but an ExecuteResponse. */
  String state() {
    List<Node> status = nodes("/ExecuteResponse/Status/*");
    return (status.isEmpty() ? document().getDocumentElement() : status.get(0)).getLocalName();
  }

  String complaint() {
    return value("//ExceptionText");
  }

  String value(String path) {
    List<String> values = values(path);
    assertThat(values).as(() -> path + " in " + text()).isNotEmpty();
    return values.get(0);
  }

  List<String> values(String path) {
    return nodes(path).stream().map(Node::getTextContent).toList();
  }

  /** Evaluates an XPath whose steps are local names. */
  List<Node> nodes(String path) {
    String local = path.replaceAll("(?<=/)([A-Za-z]\\w*)", "*[local-name()='$1']");
    try {
      var found =
          (NodeList)
              XPathFactory.newDefaultInstance()
                  .newXPath()
                  .evaluate(local, document(), XPathConstants.NODESET);
      return IntStream.range(0, found.getLength()).mapToObj(found::item).toList();
    } catch (XPathExpressionException e) {
      throw new AssertionError(e);
    }
  }

  Document document() {
    try {
      return DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().parse(stream());
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError("Not XML: " + text(), e);
    }
  }
}
