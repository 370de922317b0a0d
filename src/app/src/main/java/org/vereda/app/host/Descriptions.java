package org.vereda.app.host;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.geotools.api.data.Parameter;
import org.vereda.app.xml.XmlWriter;

/** The answers to GetCapabilities and DescribeProcess. */
final class Descriptions {
  private static final Map<Class<?>, String> DATA_TYPES =
      Map.of(
          Double.class, "xs:double",
          Integer.class, "xs:int",
          Long.class, "xs:long",
          Boolean.class, "xs:boolean");

  private Descriptions() {}

  static void capabilities(XmlWriter xml, Offerings catalog, String endpoint)
      throws XMLStreamException {
    Reports.openRoot(xml, "wps:Capabilities", true);
    xml.open("ows:ServiceIdentification")
        .element("ows:Title", "Vereda")
        .element("ows:Abstract", "Minimum-work paths, terrain Voronoi diagrams and exact unions.")
        .element("ows:ServiceType", "WPS")
        .element("ows:ServiceTypeVersion", "1.0.0")
        .close();
    xml.open("ows:ServiceProvider")
        .element("ows:ProviderName", "Vereda")
        .element("ows:ProviderSite", "")
        .element("ows:ServiceContact", "")
        .close();
    xml.open("ows:OperationsMetadata");
    for (String operation : List.of("GetCapabilities", "DescribeProcess", "Execute")) {
      xml.open("ows:Operation").attribute("name", operation).open("ows:DCP", "ows:HTTP");
      xml.open("ows:Get").attribute("xlink:href", endpoint).close();
      xml.open("ows:Post").attribute("xlink:href", endpoint).close(4);
    }
    xml.close().open("wps:ProcessOfferings");
    for (Offering offering : catalog.all()) {
      brief(xml, offering);
    }
    xml.close().open("wps:Languages");
    xml.open("wps:Default").element("ows:Language", "en-US").close();
    xml.open("wps:Supported").element("ows:Language", "en-US").close();
  }

  static void processes(XmlWriter xml, List<Offering> offerings) throws XMLStreamException {
    Reports.openRoot(xml, "wps:ProcessDescriptions", true);
    for (Offering offering : offerings) {
      xml.open("ProcessDescription")
          .attribute("statusSupported", true)
          .attribute("storeSupported", true);
      identify(xml, offering);
      xml.open("DataInputs");
      for (Parameter<?> input : offering.inputs().values()) {
        input(xml, input);
      }
      Parameter<?> output = offering.output();
      xml.close().open("ProcessOutputs", "Output");
      xml.element("ows:Identifier", output.key).element("ows:Title", output.key);
      formats(xml, "ComplexOutput", WireFormat.of(output.type), false);
      xml.close(3);
    }
  }

  static void brief(XmlWriter xml, Offering offering) throws XMLStreamException {
    identify(xml.open("wps:Process"), offering);
    xml.close();
  }

  private static void identify(XmlWriter xml, Offering offering) throws XMLStreamException {
    xml.attribute("wps:processVersion", offering.factory().getVersion(offering.name()))
        .element("ows:Identifier", offering.identifier())
        .element("ows:Title", offering.title())
        .element("ows:Abstract", offering.description());
  }

  private static void input(XmlWriter xml, Parameter<?> input) throws XMLStreamException {
    xml.open("Input")
        .attribute("maxOccurs", Invocation.maxOccurs(input))
        .attribute("minOccurs", input.minOccurs)
        .element("ows:Identifier", input.key)
        .element("ows:Title", input.title.toString())
        .element("ows:Abstract", input.description.toString());
    List<WireFormat> formats = WireFormat.of(input.type);
    if (formats.isEmpty()) {
      literal(xml, input);
    } else {
      formats(xml, "ComplexData", formats, true);
    }
    xml.close();
  }

  private static void literal(XmlWriter xml, Parameter<?> input) throws XMLStreamException {
    xml.open("LiteralData");
    String dataType = DATA_TYPES.get(input.type);
    if (dataType != null) {
      xml.element("ows:DataType", dataType);
    }
    allowedValues(xml, input.metadata);
    if (input.sample != null) {
      xml.element("DefaultValue", input.sample.toString());
    }
    xml.close();
  }

  private static void allowedValues(XmlWriter xml, Map<String, Object> metadata)
      throws XMLStreamException {
    Object minimum = metadata.get(Parameter.MIN);
    Object maximum = metadata.get(Parameter.MAX);
    if (metadata.get(Parameter.OPTIONS) instanceof Collection<?> options) {
      xml.open("ows:AllowedValues");
      for (Object option : options) {
        xml.element("ows:Value", option.toString());
      }
      xml.close();
    } else if (minimum != null || maximum != null) {
      String closure = minimum == null ? "open-closed" : maximum == null ? "closed-open" : "closed";
      xml.open("ows:AllowedValues", "ows:Range").attribute("ows:rangeClosure", closure);
      if (minimum != null) {
        xml.element("ows:MinimumValue", minimum.toString());
      }
      if (maximum != null) {
        xml.element("ows:MaximumValue", maximum.toString());
      }
      xml.close(2);
    } else {
      xml.element("ows:AnyValue", "");
    }
  }

  private static void formats(
      XmlWriter xml, String element, List<WireFormat> formats, boolean withEncoding)
      throws XMLStreamException {
    xml.open(element, "Default", "Format").element("MimeType", formats.get(0).mimeType());
    xml.close(2).open("Supported");
    for (WireFormat format : formats) {
      xml.open("Format").element("MimeType", format.mimeType());
      if (withEncoding && format.embedding() == WireFormat.Embedding.BASE64) {
        xml.element("Encoding", "base64");
      }
      xml.close();
    }
    xml.close(2);
  }
}
