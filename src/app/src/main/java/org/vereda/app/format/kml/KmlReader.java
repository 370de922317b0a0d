package org.vereda.app.format.kml;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Archive;
import org.vereda.app.format.io.Element;
import org.vereda.app.format.io.LayerChoice;
import org.vereda.app.format.io.Messages;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.io.Text;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.GeometryKind;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Table;
import org.vereda.wps.layer.Numbers;

/**
 * Reads the placemarks of a KML or KMZ file as one layer. Links to other files are not followed.
 */
public final class KmlReader {
  private static final Set<String> SHAPES =
      Set.of(
          "Point", "LineString", "LinearRing", "Polygon", "MultiGeometry", "Track", "MultiTrack");

  private final @Nullable String wanted;
  private final LayerBuilder layer = new LayerBuilder();
  private final Map<String, Table.Type> types = new HashMap<>();
  private final Set<String> folders = new LinkedHashSet<>();
  private boolean linksOut;

  private KmlReader(@Nullable String wanted) {
    this.wanted = wanted;
  }

  /** Reads all folders, or those of one name. */
  public static SimpleFeatureCollection read(InputStream in, @Nullable String folder)
      throws IOException {
    KmlReader reader = new KmlReader(folder);
    reader.readDocument(ReadLimits.readAll(in), List.of());
    return reader.finish();
  }

  public static SimpleFeatureCollection readZipped(Path file, @Nullable String folder)
      throws IOException {
    Archive zip = new Archive(file);
    List<String> documents =
        zip.names().stream().filter(name -> name.matches("(?is).*\\.kml")).toList();
    if (documents.isEmpty()) {
      throw new BadInputException("it holds no KML file. Save it again as KMZ.");
    }
    KmlReader reader = new KmlReader(folder);
    for (String name : documents) {
      reader.readDocument(Objects.requireNonNull(zip.bytes(name)), documents);
    }
    return reader.finish();
  }

  private void readDocument(byte[] bytes, List<String> siblings) {
    Element root = Element.parse(Text.ofXml(bytes));
    if (!root.name().matches("kml|Document|Folder|Placemark")) {
      throw new BadInputException("it is XML but not KML. Save it as KML.");
    }
    visit(root, wanted == null, siblings);
  }

  private SimpleFeatureCollection finish() {
    if (wanted != null && layer.size() == 0) {
      LayerChoice.pick(List.copyOf(folders), wanted);
    }
    if (linksOut) {
      Messages.note(
          "a KML file links to others, which were not read. Save what they hold into it.");
    }
    return layer.build(DefaultGeographicCRS.WGS84);
  }

  private void visit(Element element, boolean isWanted, List<String> siblings) {
    switch (element.name()) {
      case "Placemark" -> {
        if (isWanted) {
          add(element);
        }
      }
      case "NetworkLink" -> linksOut |= !siblings.contains(element.child("Link").text("href"));
      case "SimpleField" -> types.put(element.attribute("name"), type(element.attribute("type")));
      case "kml", "Document", "Folder", "Schema" -> {
        String name = element.text("name");
        if (!name.isEmpty()) {
          folders.add(name);
        }
        element
            .children()
            .forEach(child -> visit(child, isWanted || name.equalsIgnoreCase(wanted), siblings));
      }
      default -> {}
    }
  }

  private static Table.Type type(String declared) {
    return switch (declared.replace("xsd:", "")) {
      case "int", "uint", "short", "ushort" -> Table.Type.WHOLE;
      case "float", "double" -> Table.Type.REAL;
      case "bool" -> Table.Type.BOOLEAN;
      default -> Table.Type.TEXT;
    };
  }

  private void add(Element placemark) {
    for (String name : List.of("name", "description")) {
      if (!placemark.text(name).isEmpty()) {
        layer.set(name, placemark.text(name));
      }
    }
    for (Element data : placemark.child("ExtendedData").children()) {
      if (data.name().equals("Data")) {
        layer.set(data.attribute("name"), Table.Type.TEXT.parse(data.text("value")));
      }
      for (Element item : data.children("SimpleData")) {
        String name = item.attribute("name");
        layer.set(name, types.getOrDefault(name, Table.Type.TEXT).parse(item.text()));
      }
    }
    layer.add(null, shapes(placemark).stream().findFirst().orElse(null));
  }

  private static List<Geometry> shapes(Element parent) {
    return parent.children().stream()
        .filter(it -> SHAPES.contains(it.name()))
        .map(KmlReader::shape)
        .toList();
  }

  private static Geometry shape(Element shape) {
    // A height above the ground is no height of the ground.
    boolean keepsZ = !shape.text("altitudeMode").startsWith("relative");
    return switch (shape.name()) {
      case "Point" -> {
        var points = points(shape.text("coordinates"), keepsZ);
        if (points.size() > 1) {
          throw misplaced(shape.text("coordinates"));
        }
        yield Geometries.FACTORY.createPoint(points);
      }
      case "LineString", "LinearRing" -> Geometries.line(points(shape.text("coordinates"), keepsZ));
      case "Track" ->
          Geometries.line(
              points(
                  shape.children("coord").stream()
                      .map(it -> it.text().replaceAll("\\s+", ","))
                      .collect(joining(" ")),
                  keepsZ));
      case "Polygon" ->
          Geometries.polygon(
              Stream.of("outerBoundaryIs", "innerBoundaryIs")
                  .flatMap(side -> shape.children(side).stream())
                  .flatMap(boundary -> boundary.children("LinearRing").stream())
                  .map(ring -> Geometries.ring(points(ring.text("coordinates"), keepsZ)))
                  .toList());
      default -> {
        List<Geometry> parts = shapes(shape);
        yield parts.size() == 1 && parts.get(0) instanceof Polygon only
            ? GeometryKind.MULTIPOLYGON.collect(List.of(only))
            : Geometries.FACTORY.buildGeometry(parts);
      }
    };
  }

  /** Heights that are all zero only fill the place. */
  private static PackedCoordinateSequence.Double points(String text, boolean keepsZ) {
    List<Coordinate> points = new ArrayList<>();
    for (String tuple : text.replaceAll("\\s++", " ").replaceAll(" ?, ?", ",").split(" ", -1)) {
      if (!tuple.isEmpty()) {
        double[] numbers =
            Arrays.stream(tuple.split(",", -1)).mapToDouble(Numbers::parse).toArray();
        if (numbers.length < 2
            || numbers.length > 3
            || !(Math.abs(numbers[0]) <= 360 && Math.abs(numbers[1]) <= 90)) {
          throw misplaced(tuple);
        }
        points.add(
            new Coordinate(numbers[0], numbers[1], numbers.length == 3 ? numbers[2] : Double.NaN));
      }
    }
    if (!keepsZ || points.stream().noneMatch(point -> Math.abs(point.z) > 0)) {
      points.forEach(point -> point.z = Double.NaN);
    }
    return Geometries.points(points);
  }

  private static BadInputException misplaced(String text) {
    return new BadInputException(
        Messages.excerpt(text)
            + " is not longitude,latitude and perhaps a height. Mend or remove that placemark.");
  }
}
