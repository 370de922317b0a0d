package org.vereda.app.format.layer;

import static org.vereda.app.format.layer.Geometries.FACTORY;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.ReadLimits;

/** ISO well-known binary. JTS writes another dialect, and reads no triangles, TINs or curves. */
public final class Wkb {
  /** Added to a type's code once for Z, twice for M and three times for both. */
  private static final int WITH_Z = 1000;

  private static final int EXTENDED_Z = 0x80000000;
  private static final int EXTENDED_M = 0x40000000;

  private static final int CIRCULAR_STRING = 8;
  private static final int COMPOUND_CURVE = 9;
  private static final int CURVE_POLYGON = 10;

  private Wkb() {}

  public static Geometry read(ByteBuffer bytes) {
    return read(bytes, 1);
  }

  private static Geometry read(ByteBuffer bytes, int depth) {
    bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int word = bytes.getInt();
    int code = word & 0xFFFF;
    boolean hasZ = ((code / WITH_Z) & 1) != 0 || (word & EXTENDED_Z) != 0;
    boolean hasM = ((code / WITH_Z) & 2) != 0 || (word & EXTENDED_M) != 0;
    return switch (code % WITH_Z) {
      case CIRCULAR_STRING ->
          Geometries.line(
              Geometries.points(
                  Arcs.chords(points(bytes, bytes.getInt(), hasZ, hasM).toCoordinateArray())));
      case COMPOUND_CURVE -> {
        var joined = new org.locationtech.jts.geom.CoordinateList();
        parts(bytes, depth).forEach(part -> joined.add(part.getCoordinates(), false));
        yield Geometries.line(Geometries.points(joined));
      }
      case CURVE_POLYGON ->
          Geometries.polygon(
              parts(bytes, depth).stream()
                  .map(ring -> Geometries.ring(Geometries.points(List.of(ring.getCoordinates()))))
                  .toList());
      default -> straight(GeometryKind.ofCode(code % WITH_Z), bytes, hasZ, hasM, depth);
    };
  }

  private static List<Geometry> parts(ByteBuffer bytes, int depth) {
    ReadLimits.forNesting(depth + 1);
    List<Geometry> parts = new ArrayList<>();
    long vertices = 0;
    for (int left = bytes.getInt(); left > 0; left--) {
      parts.add(read(bytes, depth + 1));
      // Arcs make many vertices of few bytes.
      vertices += parts.get(parts.size() - 1).getNumPoints();
      if (left % 1024 == 0) {
        ReadLimits.forLayer(vertices, 3 * Double.BYTES * vertices);
      }
    }
    return parts;
  }

  private static Geometry straight(
      GeometryKind kind, ByteBuffer bytes, boolean hasZ, boolean hasM, int depth) {
    return switch (kind) {
      case POINT ->
          Double.isNaN(bytes.getDouble(bytes.position()))
              ? emptyPoint(bytes, hasZ, hasM)
              : FACTORY.createPoint(points(bytes, 1, hasZ, hasM));
      case LINESTRING -> Geometries.line(points(bytes, bytes.getInt(), hasZ, hasM));
      case POLYGON -> {
        List<LinearRing> rings = new ArrayList<>();
        for (int left = bytes.getInt(); left > 0; left--) {
          rings.add(Geometries.ring(points(bytes, bytes.getInt(), hasZ, hasM)));
        }
        yield Geometries.polygon(rings);
      }
      default -> kind.collect(parts(bytes, depth));
    };
  }

  private static Point emptyPoint(ByteBuffer bytes, boolean hasZ, boolean hasM) {
    bytes.position(bytes.position() + Double.BYTES * (2 + (hasZ ? 1 : 0) + (hasM ? 1 : 0)));
    return FACTORY.createPoint();
  }

  private static PackedCoordinateSequence.Double points(
      ByteBuffer bytes, int count, boolean hasZ, boolean hasM) {
    int dimension = hasZ ? 3 : 2;
    double[] ordinates = new double[dimension * Binary.fitting(count, 2 * Double.BYTES, bytes)];
    for (int i = 0; i < ordinates.length; i++) {
      ordinates[i] = bytes.getDouble();
      if (hasM && (i + 1) % dimension == 0) {
        bytes.getDouble();
      }
    }
    return Geometries.points(ordinates, dimension);
  }

  /** Writes big-endian, as the stream does. */
  public static void write(Geometry geometry, boolean withZ, DataOutputStream out)
      throws IOException {
    out.writeByte(0);
    out.writeInt(GeometryKind.of(geometry).code() + (withZ ? WITH_Z : 0));
    if (geometry instanceof Point point) {
      for (int axis = 0; axis < (withZ ? 3 : 2) && point.isEmpty(); axis++) {
        out.writeDouble(Double.NaN);
      }
      writePoints(point.getCoordinateSequence(), withZ, out);
    } else if (geometry instanceof LineString line) {
      writeLine(line, withZ, out);
    } else if (geometry instanceof Polygon polygon) {
      List<LinearRing> rings = Geometries.rings(polygon);
      out.writeInt(rings.size());
      for (LinearRing ring : rings) {
        writeLine(ring, withZ, out);
      }
    } else {
      out.writeInt(geometry.getNumGeometries());
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        write(geometry.getGeometryN(i), withZ, out);
      }
    }
  }

  private static void writeLine(LineString line, boolean withZ, DataOutputStream out)
      throws IOException {
    out.writeInt(line.getNumPoints());
    writePoints(line.getCoordinateSequence(), withZ, out);
  }

  private static void writePoints(CoordinateSequence points, boolean withZ, DataOutputStream out)
      throws IOException {
    for (int i = 0; i < points.size(); i++) {
      out.writeDouble(points.getX(i));
      out.writeDouble(points.getY(i));
      if (withZ) {
        out.writeDouble(points.getZ(i));
      }
    }
  }
}
