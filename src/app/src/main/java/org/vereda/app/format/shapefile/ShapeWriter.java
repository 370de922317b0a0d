package org.vereda.app.format.shapefile;

import static org.vereda.app.format.shapefile.ShapeReader.BOX_BYTES;
import static org.vereda.app.format.shapefile.ShapeReader.FILE_CODE;
import static org.vereda.app.format.shapefile.ShapeReader.HEADER_BYTES;
import static org.vereda.app.format.shapefile.ShapeReader.MULTIPOINT;
import static org.vereda.app.format.shapefile.ShapeReader.POINT;
import static org.vereda.app.format.shapefile.ShapeReader.POLYGON;
import static org.vereda.app.format.shapefile.ShapeReader.POLYLINE;
import static org.vereda.app.format.shapefile.ShapeReader.WITH_Z;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.GeometryKind;
import org.vereda.app.format.layer.Table;

/** Encodes a layer's geometries as a .shp file and its index. */
final class ShapeWriter {
  private static final int VERSION = 1000;
  private static final int RECORD_HEADER_BYTES = 8;

  private final int kind;
  private final boolean withZ;
  private final Envelope extent;
  private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
  private final List<byte[]> shapes = new ArrayList<>();

  ShapeWriter(Table table) {
    kind = kindOf(table);
    withZ = table.hasZ();
    extent = table.extent();
    table.rows().forEach(row -> shapes.add(encode(row.geometry())));
  }

  byte[] shp() {
    byte[] bytes =
        allocate(
            HEADER_BYTES
                + shapes.stream().mapToLong(shape -> RECORD_HEADER_BYTES + shape.length).sum());
    ByteBuffer file = afterHeader(bytes);
    for (int i = 0; i < shapes.size(); i++) {
      file.putInt(i + 1).putInt(shapes.get(i).length / 2).put(shapes.get(i));
    }
    return bytes;
  }

  byte[] shx() {
    byte[] bytes = allocate(HEADER_BYTES + (long) RECORD_HEADER_BYTES * shapes.size());
    ByteBuffer file = afterHeader(bytes);
    int offset = HEADER_BYTES;
    for (byte[] shape : shapes) {
      file.putInt(offset / 2).putInt(shape.length / 2);
      offset += RECORD_HEADER_BYTES + shape.length;
    }
    return bytes;
  }

  /** ReadLimits for a file, which a shapefile's own offsets limit to 2 GB. */
  static byte[] allocate(long bytes) {
    if (bytes >= Integer.MAX_VALUE - 8) {
      throw new BadInputException("a shapefile holds at most 2 GB. Write a GeoPackage instead.");
    }
    return new byte[(int) bytes];
  }

  /** Writes the header that both files have. What follows it is big-endian. */
  private ByteBuffer afterHeader(byte[] bytes) {
    ByteBuffer file = Binary.littleEndian(bytes);
    file.position(28).putInt(VERSION).putInt(type());
    putBox(extent, file);
    if (heights.getCount() > 0) {
      file.putDouble(heights.getMin()).putDouble(heights.getMax());
    }
    file.order(ByteOrder.BIG_ENDIAN).putInt(0, FILE_CODE).putInt(24, file.capacity() / 2);
    return file.position(HEADER_BYTES);
  }

  private int type() {
    return withZ ? kind + WITH_Z : kind;
  }

  private byte[] encode(@Nullable Geometry geometry) {
    if (geometry == null || geometry.isEmpty()) {
      return new byte[Integer.BYTES];
    }
    List<? extends Geometry> parts = parts(geometry);
    List<Coordinate> points =
        parts.stream().flatMap(part -> Arrays.stream(part.getCoordinates())).toList();
    byte[] buffer = allocate(2L * BOX_BYTES + 4L * parts.size() + 24L * points.size());
    ByteBuffer shape = Binary.littleEndian(buffer);
    shape.putInt(type());
    if (kind != POINT) {
      putBox(geometry.getEnvelopeInternal(), shape);
    }
    if (kind == MULTIPOINT) {
      shape.putInt(points.size());
    } else if (kind != POINT) {
      shape.putInt(parts.size()).putInt(points.size());
      int start = 0;
      for (Geometry part : parts) {
        shape.putInt(start);
        start += part.getNumPoints();
      }
    }
    points.forEach(point -> shape.putDouble(point.x).putDouble(point.y));
    if (withZ) {
      putHeights(points, shape);
    }
    return Arrays.copyOf(buffer, shape.position());
  }

  private List<? extends Geometry> parts(Geometry geometry) {
    if (kind != POLYGON) {
      return kind == POLYLINE ? Geometries.lines(geometry) : List.of(geometry);
    }
    List<Geometry> rings = new ArrayList<>();
    for (Object polygon : PolygonExtracter.getPolygons(geometry)) {
      rings.addAll(ShapeRings.directed((Polygon) polygon));
    }
    return rings;
  }

  // The format allows no NaN, so a vertex without a height is at 0.
  private void putHeights(List<Coordinate> points, ByteBuffer shape) {
    double[] z =
        points.stream()
            .mapToDouble(point -> Double.isNaN(point.getZ()) ? 0 : point.getZ())
            .toArray();
    DoubleSummaryStatistics range = Arrays.stream(z).summaryStatistics();
    heights.combine(range);
    if (kind != POINT) {
      shape.putDouble(range.getMin()).putDouble(range.getMax());
    }
    Arrays.stream(z).forEach(shape::putDouble);
  }

  private static void putBox(Envelope box, ByteBuffer out) {
    Envelope sides = box.isNull() ? new Envelope(0, 0, 0, 0) : box;
    out.putDouble(sides.getMinX()).putDouble(sides.getMinY());
    out.putDouble(sides.getMaxX()).putDouble(sides.getMaxY());
  }

  private static int kindOf(Table table) {
    List<Integer> kinds =
        table
            .geometries()
            .filter(geometry -> !geometry.isEmpty())
            .map(geometry -> kindOf(GeometryKind.of(geometry)))
            .distinct()
            .sorted()
            .toList();
    if (kinds.equals(List.of(POINT, MULTIPOINT))) {
      return MULTIPOINT;
    }
    if (kinds.size() > 1) {
      throw mixed();
    }
    return kinds.isEmpty() ? kindOf(table.kind()) : kinds.get(0);
  }

  private static int kindOf(GeometryKind kind) {
    return switch (kind) {
      case POINT, GEOMETRY -> POINT;
      case MULTIPOINT -> MULTIPOINT;
      case LINESTRING, MULTILINESTRING -> POLYLINE;
      case POLYGON, MULTIPOLYGON -> POLYGON;
      case GEOMETRYCOLLECTION -> throw mixed();
    };
  }

  private static BadInputException mixed() {
    return new BadInputException(
        "a shapefile cannot mix points, lines and polygons. Write a GeoPackage instead.");
  }
}
