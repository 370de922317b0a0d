package org.vereda.app.format.gpx;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.vereda.BadInputException;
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

/** Reads the waypoints, the routes or the tracks of a GPX file. */
public final class GpxReader {
  private static final Set<String> NUMBERS =
      Set.of(
          "ele",
          "number",
          "magvar",
          "geoidheight",
          "sat",
          "hdop",
          "vdop",
          "pdop",
          "course",
          "speed");

  private GpxReader() {}

  /** A file that has several of the three needs the name of one. */
  public static SimpleFeatureCollection read(InputStream in, @Nullable String layerName)
      throws IOException {
    Element root = Element.parse(Text.ofXml(ReadLimits.readAll(in)));
    if (!root.name().equals("gpx")) {
      throw new BadInputException("it is XML but not GPX. Save it as GPX.");
    }
    Map<String, List<Element>> layers = new LinkedHashMap<>();
    layers.put("waypoints", root.children("wpt"));
    layers.put("routes", root.children("rte"));
    layers.put("tracks", root.children("trk"));
    layers.values().removeIf(List::isEmpty);
    LayerBuilder layer = new LayerBuilder();
    if (!layers.isEmpty()) {
      int picked = LayerChoice.pick(List.copyOf(layers.keySet()), layerName);
      for (Element feature : List.copyOf(layers.values()).get(picked)) {
        setExtensions(feature.child("extensions"), layer);
        for (Element item : feature.children()) {
          if (item.children().isEmpty() && !item.text().isEmpty()) {
            layer.set(
                item.name(), NUMBERS.contains(item.name()) ? guess(item.text()) : item.text());
          }
        }
        layer.add(null, geometry(feature));
      }
    }
    return layer.build(DefaultGeographicCRS.WGS84);
  }

  private static void setExtensions(Element extensions, LayerBuilder layer) {
    for (Element item : extensions.children()) {
      if (!item.children().isEmpty()) {
        setExtensions(item, layer);
      } else if (item.attribute("type").matches("BOOLEAN|WHOLE|REAL|TEXT")) {
        String name = item.attribute("name").isEmpty() ? item.name() : item.attribute("name");
        layer.set(name, Table.Type.valueOf(item.attribute("type")).parse(item.text()));
      } else {
        layer.set(item.name(), guess(item.text()));
      }
    }
  }

  /** Digits that start with a zero, or are too many, are a code. */
  private static @Nullable Object guess(String text) {
    return (text.matches("-?\\d+") ? Table.Type.WHOLE : Table.Type.REAL).parse(text);
  }

  private static @Nullable Geometry geometry(Element feature) {
    if (feature.name().equals("wpt")) {
      return Geometries.FACTORY.createPoint(Geometries.points(List.of(position(feature))));
    }
    List<List<Element>> runs =
        feature.name().equals("rte")
            ? List.of(feature.children("rtept"))
            : feature.children("trkseg").stream()
                .map(segment -> segment.children("trkpt"))
                .toList();
    List<LineString> lines =
        runs.stream()
            .filter(run -> !run.isEmpty())
            .map(
                run ->
                    Geometries.line(
                        Geometries.points(run.stream().map(GpxReader::position).toList())))
            .toList();
    return lines.isEmpty()
        ? null
        : lines.size() == 1 ? lines.get(0) : GeometryKind.MULTILINESTRING.collect(lines);
  }

  /** Some programs write the decimal comma of their country. */
  private static Coordinate position(Element point) {
    double longitude = Numbers.parse(point.attribute("lon").replace(',', '.'));
    double latitude = Numbers.parse(point.attribute("lat").replace(',', '.'));
    if (!(Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90)) {
      throw new BadInputException(
          "a point has lat=%s and lon=%s, which is no place in degrees. Mend or remove it."
              .formatted(
                  Messages.excerpt(point.attribute("lat")),
                  Messages.excerpt(point.attribute("lon"))));
    }
    return new Coordinate(longitude, latitude, Numbers.parse(point.text("ele").replace(',', '.')));
  }
}
