package org.vereda.app.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;

/** An Execute request, spelled as in GeoServer's recorded exchanges. */
record Call(String process, String inputs) {
  static final String JSON = "application/json";
  static final String TIFF = "image/tiff";
  static final String GML2 = "text/xml; subtype=wfs-collection/1.0";
  static final String GML3 = "text/xml; subtype=wfs-collection/1.1";

  static Call of(String process) {
    return new Call(process, "");
  }

  static Path sample(String name) {
    return Path.of(System.getProperty("vereda.root"), "test-data", name);
  }

  Call literal(String name, Object value) {
    return input(name, "<wps:Data><wps:LiteralData>" + value + "</wps:LiteralData></wps:Data>");
  }

  Call json(String name, String json) {
    return data(name, JSON, "<![CDATA[" + json.replace("]]>", "]]]]><![CDATA[>") + "]]>");
  }

  Call data(String name, String mimeType, String content) {
    return complex(name, "mimeType='" + mimeType + "'", content);
  }

  Call binary(String name, String mimeType, byte[] content) {
    return complex(
        name,
        "mimeType='" + mimeType + "' encoding='base64'",
        Base64.getMimeEncoder().encodeToString(content));
  }

  Call geoTiff(String name, Path file) {
    try {
      return binary(name, TIFF, Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Call reference(String name, String href) {
    return input(
        name,
        "<wps:Reference mimeType='%s' xlink:href='%s'/>"
            .formatted(JSON, href.replace("&", "&amp;")));
  }

  Call reference(String name, String href, String body) {
    return input(
        name,
        "<wps:Reference mimeType='%s' xlink:href='%s' method='POST'><wps:Body>%s</wps:Body></wps:Reference>"
            .formatted(JSON, href, body));
  }

  Call chained(String name, Call inner) {
    return reference(name, "http://geoserver/wps", inner.raw(JSON));
  }

  Call without(String name) {
    String input = "(?s)<wps:Input><ows:Identifier>" + name + "<.*?</wps:Input>";
    return new Call(process, inputs.replaceAll(input, ""));
  }

  String raw(String mimeType) {
    return withForm(
        "<wps:RawDataOutput mimeType='%s'><ows:Identifier>result</ows:Identifier></wps:RawDataOutput>"
            .formatted(mimeType));
  }

  String document(String mimeType) {
    return document(mimeType, false, false);
  }

  String document(String mimeType, boolean stored, boolean asReference) {
    return withForm(
        """
        <wps:ResponseDocument storeExecuteResponse='%s' status='%s'>
        <wps:Output mimeType='%s' asReference='%s'><ows:Identifier>result</ows:Identifier></wps:Output>
        </wps:ResponseDocument>
        """
            .formatted(stored, stored, mimeType, asReference));
  }

  String inBackground(String mimeType) {
    return document(mimeType, true, true);
  }

  String withForm(String form) {
    return """
        <wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
         xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
        <ows:Identifier>vereda:%s</ows:Identifier><wps:DataInputs>%s</wps:DataInputs>%s</wps:Execute>
        """
        .formatted(
            process,
            inputs,
            form.isEmpty() ? "" : "<wps:ResponseForm>" + form + "</wps:ResponseForm>");
  }

  private Call complex(String name, String attributes, String content) {
    return input(
        name,
        "<wps:Data><wps:ComplexData %s>%s</wps:ComplexData></wps:Data>"
            .formatted(attributes, content));
  }

  private Call input(String name, String value) {
    return new Call(
        process,
        "%s<wps:Input><ows:Identifier>%s</ows:Identifier>%s</wps:Input>\n"
            .formatted(inputs, name, value));
  }
}
