package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import javax.xml.stream.XMLStreamException;
import org.vereda.app.xml.XmlWriter;

/** The documents that tell how a request went: execute responses and exception reports. */
final class Reports {
  private static final String WPS = "http://www.opengis.net/wps/1.0.0";
  private static final String OWS = "http://www.opengis.net/ows/1.1";

  private Reports() {}

  static void openRoot(XmlWriter xml, String name, boolean withSchema) throws XMLStreamException {
    xml.open(name)
        .attribute("xmlns:xs", "http://www.w3.org/2001/XMLSchema")
        .attribute("xmlns:ows", OWS)
        .attribute("xmlns:wps", WPS)
        .attribute("xmlns:xlink", "http://www.w3.org/1999/xlink")
        .attribute("xml:lang", "en")
        .attribute("service", "WPS")
        .attribute("version", "1.0.0");
    if (withSchema) {
      schema(xml, WPS + " http://schemas.opengis.net/wps/1.0.0/wpsAll.xsd");
    }
  }

  static void refusal(XmlWriter xml, ServiceException refusal) throws XMLStreamException {
    xml.open("ows:ExceptionReport").attribute("xmlns:ows", OWS);
    schema(xml, OWS + " http://schemas.opengis.net/ows/1.1.0/owsAll.xsd");
    exception(xml, refusal);
  }

  static void execution(XmlWriter xml, Execution job, Execution.Status status, String endpoint)
      throws XMLStreamException, IOException {
    openRoot(xml, "wps:ExecuteResponse", false);
    xml.attribute("serviceInstance", endpoint + "?");
    if (job.form().stored()) {
      xml.attribute("statusLocation", link(endpoint, "GetExecutionStatus", job));
    }
    Descriptions.brief(xml, job.offering());
    xml.open("wps:Status").attribute("creationTime", job.created());
    if (status instanceof Execution.Started started) {
      xml.open("wps:ProcessStarted").attribute("percentCompleted", started.percent());
      xml.text(started.task());
    } else if (status instanceof Execution.Failed failed) {
      exception(xml.open("wps:ProcessFailed", "ows:ExceptionReport"), failed.cause());
    } else if (status instanceof Execution.Succeeded result) {
      StringBuilder text = new StringBuilder("Process succeeded.");
      result.notes().forEach(note -> text.append("\nNote: ").append(note));
      xml.element("wps:ProcessSucceeded", text.toString()).close();
      output(xml, job, result, endpoint);
    } else {
      xml.element("wps:ProcessAccepted", "Process accepted.");
    }
  }

  private static void output(
      XmlWriter xml, Execution job, Execution.Succeeded result, String endpoint)
      throws XMLStreamException, IOException {
    WireFormat format = job.format();
    xml.open("wps:ProcessOutputs", "wps:Output")
        .element("ows:Identifier", job.offering().output().key)
        .element("ows:Title", job.offering().output().description.toString());
    if (job.form().output().asReference()) {
      String href =
          "%s&outputId=%s&mimetype=%s"
              .formatted(
                  link(endpoint, "GetExecutionResult", job),
                  job.fileName(),
                  URLEncoder.encode(format.mimeType(), UTF_8));
      xml.open("wps:Reference").attribute("href", href).attribute("mimeType", format.mimeType());
      return;
    }
    xml.open("wps:Data", "wps:ComplexData").attribute("mimeType", format.mimeType());
    try (InputStream in = Files.newInputStream(result.file())) {
      switch (format.embedding()) {
        case BASE64 -> xml.attribute("encoding", "base64").base64(in);
        case CDATA -> xml.characterData(in);
        case INLINE -> xml.document(in);
      }
    }
  }

  private static void exception(XmlWriter xml, ServiceException exception)
      throws XMLStreamException {
    xml.attribute("version", "1.1.0")
        .open("ows:Exception")
        .attribute("exceptionCode", exception.code())
        .attribute("locator", exception.locator())
        .element("ows:ExceptionText", exception.text());
  }

  private static void schema(XmlWriter xml, String location) throws XMLStreamException {
    xml.attribute("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
        .attribute("xsi:schemaLocation", location);
  }

  private static String link(String endpoint, String request, Execution job) {
    return endpoint + "?service=WPS&version=1.0.0&request=" + request + "&executionId=" + job.id();
  }
}
