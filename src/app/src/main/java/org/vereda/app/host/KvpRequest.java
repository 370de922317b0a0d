package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vereda.app.host.WpsRequest.Execute;
import org.vereda.app.host.WpsRequest.Input;
import org.vereda.app.host.WpsRequest.Output;
import org.vereda.app.host.WpsRequest.ResponseForm;
import org.vereda.wps.limits.Limit;

/** Parses a request in key-value pairs. Keys and attribute names ignore letter case. */
final class KvpRequest {
  /** GeoServer's name for itself. It is never looked up or dialled. */
  private static final Pattern CHAIN = Pattern.compile("http://geoserver/wps(\\?.*)?");

  /** A semicolon ends an item, except the one inside a GML type. */
  private static final Pattern ITEM_END = Pattern.compile(";(?! ?subtype=)");

  private static final Pattern ATTRIBUTE_START = Pattern.compile("@(?=[A-Za-z:]{1,20}=)");

  /** One {@code name=value@attribute=value} of DataInputs or of a response form. */
  private record Item(String name, String value, Map<String, String> attributes) {}

  private final Map<String, String> parameters = new HashMap<>();
  private final ScratchFolder folder;
  private final int depth;

  private KvpRequest(String query, ScratchFolder folder, int depth) {
    Limit.NESTING.check("request", depth);
    this.folder = folder;
    this.depth = depth;
    for (String pair : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2 && !parts[1].isEmpty()) {
        parameters.put(lowerCase(decode(parts[0])), decode(parts[1]));
      }
    }
  }

  static WpsRequest parse(String query, ScratchFolder folder) throws IOException {
    return new KvpRequest(query, folder, 1).operation();
  }

  static boolean isChain(String href) {
    return CHAIN.matcher(href).matches();
  }

  /** A reference with no body: a chained Execute in a query string, or data to fetch. */
  static Value reference(String href, @Nullable String mimeType, ScratchFolder folder)
      throws IOException {
    return new KvpRequest("", folder, 1).reference(href, mimeType);
  }

  static boolean isTrue(@Nullable String flag) {
    return "true".equalsIgnoreCase(flag) || "1".equals(flag);
  }

  private Value reference(String href, @Nullable String mimeType) throws IOException {
    if (!isChain(href)) {
      return new Value.Reference(href, null, mimeType);
    }
    String query = href.substring(href.indexOf('?') + 1);
    return new Value.Chained(new KvpRequest(query, folder, depth + 1).execute());
  }

  private WpsRequest operation() throws IOException {
    String service = parameters.getOrDefault("service", "WPS");
    if (!service.equalsIgnoreCase("WPS")) {
      throw ServiceException.invalid("service", "No service " + service + " here. Ask for WPS.");
    }
    Negotiation.checkLanguage(parameters.get("language"));
    String request = required("request");
    return switch (lowerCase(request)) {
      case "getcapabilities" -> getCapabilities();
      case "describeprocess" ->
          new WpsRequest.DescribeProcess(List.of(required("identifier").split(",", -1)));
      case "execute" -> execute();
      case "getexecutionstatus" -> new WpsRequest.GetExecutionStatus(required("executionId"));
      case "getexecutionresult" -> new WpsRequest.GetExecutionResult(required("executionId"));
      case "dismiss" -> new WpsRequest.Dismiss(required("executionId"));
      default -> throw ServiceException.unsupported(request);
    };
  }

  private WpsRequest getCapabilities() {
    String versions = parameters.get("acceptversions");
    Negotiation.checkVersions(versions == null ? List.of() : List.of(versions.split(",", -1)));
    return new WpsRequest.GetCapabilities();
  }

  private Execute execute() throws IOException {
    List<Input> inputs = new ArrayList<>();
    for (Item item : items("DataInputs")) {
      XmlRequest.checkCount(inputs.size() + 1);
      inputs.add(new Input(item.name(), value(item)));
    }
    boolean raw = parameters.containsKey("rawdataoutput");
    boolean stored = !raw && isTrue(parameters.get("storeexecuteresponse"));
    Output output = output(raw ? "RawDataOutput" : "ResponseDocument");
    return new Execute(required("identifier"), inputs, new ResponseForm(raw, stored, output));
  }

  private Value value(Item item) throws IOException {
    Map<String, String> attributes = item.attributes();
    String mimeType = attributes.get("mimetype");
    String href = attributes.getOrDefault("xlink:href", attributes.get("href"));
    if (href != null) {
      return reference(href, mimeType);
    }
    if (mimeType == null) {
      return new Value.Literal(item.value().strip());
    }
    boolean base64 =
        "base64".equalsIgnoreCase(attributes.get("encoding")) || WireFormat.isBinary(mimeType);
    Path file = folder.newFile();
    Files.write(file, base64 ? decodeBase64(item) : item.value().getBytes(UTF_8));
    return new Value.Upload(file, mimeType);
  }

  private Output output(String parameter) {
    List<Item> items = items(parameter);
    if (items.isEmpty()) {
      return Output.DEFAULT;
    }
    if (items.size() > 1) {
      throw ServiceException.invalid(parameter, "A process has one output. Name only that.");
    }
    Map<String, String> attributes = items.get(0).attributes();
    return new Output(
        items.get(0).name(), attributes.get("mimetype"), isTrue(attributes.get("asreference")));
  }

  private List<Item> items(String parameter) {
    return ITEM_END
        .splitAsStream(parameters.getOrDefault(lowerCase(parameter), ""))
        .filter(item -> !item.isBlank())
        .map(KvpRequest::item)
        .toList();
  }

  private static Item item(String text) {
    String[] parts = ATTRIBUTE_START.split(text, -1);
    Map<String, String> attributes = new HashMap<>();
    for (int i = 1; i < parts.length; i++) {
      String[] attribute = parts[i].split("=", 2);
      attributes.put(lowerCase(attribute[0]), attribute[1]);
    }
    String[] head = parts[0].split("=", 2);
    return new Item(head[0].strip(), head.length == 2 ? head[1] : "", attributes);
  }

  private String required(String parameter) {
    String value = parameters.get(lowerCase(parameter));
    if (value == null) {
      throw ServiceException.missing(parameter);
    }
    return value;
  }

  private static byte[] decodeBase64(Item item) {
    try {
      return Base64.getDecoder().decode(item.value());
    } catch (IllegalArgumentException e) {
      throw ServiceException.invalid(
          item.name(), item.name() + ": the data is not valid base64. Write each plus as %2B.");
    }
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw ServiceException.general("The query has a stray percent sign. Write it as %25.");
    }
  }

  private static String lowerCase(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
