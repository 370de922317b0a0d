package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Response;
import org.vereda.app.xml.XmlWriter;

/** The answer to one request, with GeoServer's headers. Call one method, once. */
record Reply(Response response, String endpoint) {
  private static final int BUFFER_BYTES = 1 << 17;

  void capabilities(Offerings catalog) throws IOException {
    document("application/xml", xml -> Descriptions.capabilities(xml, catalog, endpoint));
  }

  void descriptions(List<Offering> offerings) throws IOException {
    document("application/xml", xml -> Descriptions.processes(xml, offerings));
  }

  void refusal(ServiceException refusal) throws IOException {
    document("application/xml", xml -> Reports.refusal(xml, refusal));
  }

  void execution(Execution job, Execution.Status status) throws IOException {
    response.getHeaders().put(HttpHeader.CONTENT_DISPOSITION, "inline; filename=execute.xml");
    document(
        job.form().raw() ? "text/xml" : "application/xml",
        xml -> Reports.execution(xml, job, status, endpoint));
  }

  void file(Execution job, Execution.Succeeded result) throws IOException {
    Path file = result.file();
    if (!result.notes().isEmpty()) {
      String notes = URLEncoder.encode(String.join("\n", result.notes()), UTF_8);
      response.getHeaders().put("Vereda-Notes", notes.replace("+", "%20"));
    }
    String disposition = job.format().disposition() + "; filename=" + job.fileName();
    response.getHeaders().put(HttpHeader.CONTENT_DISPOSITION, disposition);
    response.getHeaders().put(HttpHeader.CONTENT_LENGTH, Files.size(file));
    try (InputStream in = Files.newInputStream(file);
        OutputStream out = body(job.format().mimeType())) {
      in.transferTo(out);
    }
  }

  private void document(String contentType, XmlWriter.Content content) throws IOException {
    // Closed only on success: a failure must break the connection, not end the answer neatly.
    OutputStream out = body(contentType);
    XmlWriter.write(out, content);
    out.close();
  }

  private OutputStream body(String contentType) {
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, contentType);
    response.getHeaders().put(HttpHeader.CACHE_CONTROL, "no-store");
    return new BufferedOutputStream(Content.Sink.asOutputStream(response), BUFFER_BYTES);
  }
}
