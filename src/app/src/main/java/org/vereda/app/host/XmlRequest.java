package org.vereda.app.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.host.WpsRequest.Execute;
import org.vereda.app.host.WpsRequest.Input;
import org.vereda.app.host.WpsRequest.Output;
import org.vereda.app.host.WpsRequest.ResponseForm;
import org.vereda.app.xml.XmlReader;

/** Parses a posted request, streaming its inline data into the folder. */
final class XmlRequest {
  /** Only inline data is spooled. These bound the rest, which is held in the heap. */
  static final int LONGEST_TEXT = 1 << 20;

  private static final int MOST_TEXT = 4 << 20;
  private static final int MOST_VALUES = 10_000;

  private final XmlReader xml;
  private final ScratchFolder folder;
  private int values;
  private int characters;

  private XmlRequest(XmlReader xml, ScratchFolder folder) {
    this.xml = xml;
    this.folder = folder;
  }

  static WpsRequest parse(InputStream in, ScratchFolder folder) throws IOException {
    return XmlReader.read(in, LONGEST_TEXT, xml -> new XmlRequest(xml, folder).operation());
  }

  private WpsRequest operation() throws XMLStreamException, IOException {
    Negotiation.checkLanguage(xml.attribute("language"));
    return switch (xml.name()) {
      case "GetCapabilities" -> getCapabilities();
      case "DescribeProcess" -> describeProcess();
      case "Execute" -> execute();
      default -> throw ServiceException.unsupported(xml.name());
    };
  }

  private WpsRequest getCapabilities() throws XMLStreamException {
    List<String> versions = new ArrayList<>();
    while (xml.nextChild()) {
      if (!xml.name().equals("AcceptVersions")) {
        xml.skip();
        continue;
      }
      while (xml.nextChild()) {
        checkCount(++values);
        versions.add(held(xml.text()));
      }
    }
    Negotiation.checkVersions(versions);
    return new WpsRequest.GetCapabilities();
  }

  private WpsRequest describeProcess() throws XMLStreamException {
    List<String> identifiers = new ArrayList<>();
    while (xml.nextChild()) {
      expect("Identifier");
      checkCount(++values);
      identifiers.add(held(xml.text()));
    }
    if (identifiers.isEmpty()) {
      throw ServiceException.missing("Identifier");
    }
    return new WpsRequest.DescribeProcess(identifiers);
  }

  private Execute execute() throws XMLStreamException, IOException {
    String identifier = null;
    List<Input> inputs = new ArrayList<>();
    ResponseForm form = ResponseForm.DEFAULT;
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "Identifier" -> identifier = held(xml.text());
        case "DataInputs" -> {
          while (xml.nextChild()) {
            inputs.add(input());
          }
        }
        case "ResponseForm" -> {
          while (xml.nextChild()) {
            form = responseForm();
          }
        }
        default -> throw unexpected("Identifier, DataInputs or ResponseForm");
      }
    }
    return new Execute(required(identifier, "Identifier"), inputs, form);
  }

  private Input input() throws XMLStreamException, IOException {
    expect("Input");
    checkCount(++values);
    String name = null;
    Value value = null;
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "Identifier" -> name = held(xml.text());
        case "Title", "Abstract" -> xml.skip();
        case "Reference" -> value = only(value, reference());
        case "Data" -> {
          while (xml.nextChild()) {
            value = only(value, data(required(name, "Identifier before the Data of an Input")));
          }
        }
        default -> throw unexpected("Identifier, Data or Reference");
      }
    }
    return new Input(
        required(name, "Identifier in an Input"), required(value, "Data for the input " + name));
  }

  private Value data(String input) throws XMLStreamException, IOException {
    try {
      return switch (xml.name()) {
        case "LiteralData" -> new Value.Literal(held(xml.text()));
        case "ComplexData" -> upload();
        default -> throw unexpected("LiteralData or ComplexData");
      };
    } catch (BadInputException e) {
      throw ServiceException.invalid(input, input + ": " + e.getMessage());
    }
  }

  private Value upload() throws XMLStreamException, IOException {
    String mimeType = heldAttribute("mimeType");
    boolean base64 = "base64".equalsIgnoreCase(xml.attribute("encoding"));
    Path file = folder.newFile();
    try (OutputStream out = Files.newOutputStream(file)) {
      if (base64 || WireFormat.isBinary(mimeType)) {
        xml.decodeBase64(out);
      } else {
        xml.copyContent(out);
      }
    }
    return new Value.Upload(file, mimeType);
  }

  private Value reference() throws XMLStreamException, IOException {
    String href = required(heldAttribute("href"), "href in a Reference").strip();
    String mimeType = heldAttribute("mimeType");
    Value value = null;
    while (xml.nextChild()) {
      expect("Body");
      value = only(value, KvpRequest.isChain(href) ? chainedBody() : body(href, mimeType));
    }
    return value != null ? value : KvpRequest.reference(href, mimeType, folder);
  }

  private Value body(String href, @Nullable String mimeType)
      throws XMLStreamException, IOException {
    Path body = folder.newFile();
    try (OutputStream out = Files.newOutputStream(body)) {
      xml.copyContent(out);
    }
    return new Value.Reference(href, body, mimeType);
  }

  private Value chainedBody() throws XMLStreamException, IOException {
    if (!xml.nextChild()) {
      throw ServiceException.missing("Execute element in the Body of a chained process");
    }
    expect("Execute");
    Execute chained = execute();
    if (xml.nextChild()) {
      throw unexpected("the end of the Body");
    }
    return new Value.Chained(chained);
  }

  private ResponseForm responseForm() throws XMLStreamException {
    if (xml.name().equals("RawDataOutput")) {
      return new ResponseForm(true, false, output());
    }
    expect("ResponseDocument");
    boolean stored = isTrue("storeExecuteResponse");
    Output output = null;
    while (xml.nextChild()) {
      expect("Output");
      output = only(output, output());
    }
    return new ResponseForm(false, stored, output == null ? Output.DEFAULT : output);
  }

  private Output output() throws XMLStreamException {
    String mimeType = heldAttribute("mimeType");
    boolean asReference = isTrue("asReference");
    String name = null;
    while (xml.nextChild()) {
      if (xml.name().equals("Identifier")) {
        name = held(xml.text());
      } else {
        xml.skip();
      }
    }
    return new Output(name, mimeType, asReference);
  }

  static void checkCount(int values) {
    if (values > MOST_VALUES) {
      throw ServiceException.general(
          "The request has over " + MOST_VALUES + " values. Send fewer.");
    }
  }

  private String held(String text) {
    characters += text.length();
    if (characters > MOST_TEXT) {
      throw ServiceException.general(
          "The literals, names and links of the request are over 4 MiB together. Send fewer.");
    }
    return text;
  }

  private @Nullable String heldAttribute(String name) {
    String value = xml.attribute(name);
    return value == null ? null : held(value);
  }

  private boolean isTrue(String attribute) {
    return KvpRequest.isTrue(xml.attribute(attribute));
  }

  private void expect(String name) {
    if (!xml.name().equals(name)) {
      throw unexpected(name);
    }
  }

  private ServiceException unexpected(String expected) {
    return ServiceException.general(
        "The request has the element " + xml.name() + " where " + expected + " belongs.");
  }

  private <T> T only(@Nullable T earlier, T value) {
    if (earlier != null) {
      throw ServiceException.general("The request has one " + xml.name() + " too many. Remove it.");
    }
    return value;
  }

  private static <T> T required(@Nullable T value, String name) {
    if (value == null) {
      throw ServiceException.missing(name);
    }
    return value;
  }
}
