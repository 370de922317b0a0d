package org.vereda.app.format.shapefile;

import static org.vereda.app.format.layer.Geometries.FACTORY;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.GeometryKind;

/** Reads the geometries of a .shp file. Its offsets and lengths are big-endian counts of words. */
final class ShapeReader {
  static final int FILE_CODE = 9994;
  static final int HEADER_BYTES = 100;
  static final int BOX_BYTES = 32;
  static final int POINT = 1;
  static final int POLYLINE = 3;
  static final int POLYGON = 5;
  static final int MULTIPOINT = 8;

  /** Added to a type once for Z, and twice for M alone. */
  static final int WITH_Z = 10;

  private static final int MULTIPATCH = 31;
  private static final int TRIANGLE_STRIP = 0;
  private static final int TRIANGLE_FAN = 1;
  private static final int INNER_RING = 3;
  private static final int FURTHER_RING = 5;

  private ShapeReader() {}

  /** The shapes in the order of the index, which passes over the gaps that editing leaves. */
  static List<@Nullable Geometry> read(byte[] shp, byte @Nullable [] shx) {
    ByteBuffer file = ByteBuffer.wrap(shp);
    if (file.getInt(0) != FILE_CODE) {
      throw new BadInputException("it is not a shapefile. Give it the extension of its format.");
    }
    List<@Nullable Geometry> shapes = new ArrayList<>();
    if (shx == null) {
      file.position(HEADER_BYTES);
      while (file.hasRemaining()) {
        shapes.add(nextShape(file));
      }
    } else {
      ByteBuffer index = ByteBuffer.wrap(shx);
      long bytesRead = 0;
      for (int entry = HEADER_BYTES; entry < shx.length; entry += 8) {
        int start = 2 * index.getInt(entry);
        shapes.add(nextShape(file.position(start)));
        // An index that names one shape many times would multiply the memory needed.
        bytesRead += file.position() - start;
        if (bytesRead > shp.length) {
          throw Binary.damaged(null);
        }
      }
    }
    return shapes;
  }

  private static @Nullable Geometry nextShape(ByteBuffer file) {
    file.getInt();
    ByteBuffer shape = Binary.take(2 * file.getInt(), file);
    int type = shape.getInt();
    if (type == 0) {
      return null;
    }
    boolean hasZ = type / WITH_Z == 1 || type == MULTIPATCH;
    int dimension = hasZ ? 3 : 2;
    int kind = type == MULTIPATCH ? MULTIPATCH : type % WITH_Z;
    if (kind == POINT) {
      double[] point = new double[dimension];
      shape.asDoubleBuffer().get(point);
      return FACTORY.createPoint(Geometries.points(point, dimension));
    }
    Binary.take(BOX_BYTES, shape);
    if (kind == MULTIPOINT) {
      return FACTORY.createMultiPoint(
          Geometries.points(ordinates(shape, shape.getInt(), dimension), dimension));
    }
    int partCount = shape.getInt();
    int pointCount = shape.getInt();
    int[] starts = integers(shape, partCount);
    int[] patchTypes = integers(shape, kind == MULTIPATCH ? partCount : 0);
    var parts = Geometries.runs(ordinates(shape, pointCount, dimension), dimension, starts);
    return switch (kind) {
      case POLYLINE ->
          oneOrMany(GeometryKind.MULTILINESTRING, parts.stream().map(Geometries::line).toList());
      case POLYGON ->
          oneOrMany(
              GeometryKind.MULTIPOLYGON,
              ShapeRings.assemble(parts.stream().map(Geometries::ring).toList()));
      case MULTIPATCH -> oneOrMany(GeometryKind.MULTIPOLYGON, patches(parts, patchTypes));
      default -> throw Binary.damaged(null);
    };
  }

  private static Geometry oneOrMany(GeometryKind kind, List<? extends Geometry> parts) {
    return parts.size() == 1 ? parts.get(0) : kind.collect(parts);
  }

  /** The faces of a multipatch, which is how ArcGIS exports a TIN. */
  private static List<Polygon> patches(List<PackedCoordinateSequence.Double> parts, int[] types) {
    List<List<LinearRing>> faces = new ArrayList<>();
    for (int part = 0; part < types.length; part++) {
      var points = parts.get(part);
      if (types[part] == TRIANGLE_STRIP || types[part] == TRIANGLE_FAN) {
        for (int i = 2; i < points.size(); i++) {
          Coordinate first = points.getCoordinate(types[part] == TRIANGLE_FAN ? 0 : i - 2);
          Coordinate[] corners = {
            first, points.getCoordinate(i - 1), points.getCoordinate(i), first.copy()
          };
          faces.add(new ArrayList<>(List.of(FACTORY.createLinearRing(corners))));
        }
      } else {
        if (faces.isEmpty() || (types[part] != INNER_RING && types[part] != FURTHER_RING)) {
          faces.add(new ArrayList<>());
        }
        faces.get(faces.size() - 1).add(Geometries.ring(points));
      }
    }
    return faces.stream().map(Geometries::polygon).toList();
  }

  private static int[] integers(ByteBuffer shape, int count) {
    int[] values = new int[Binary.fitting(count, Integer.BYTES, shape)];
    Binary.take(count * Integer.BYTES, shape).asIntBuffer().get(values);
    return values;
  }

  /** All the x and y come first, then the range of z, then each z. */
  private static double[] ordinates(ByteBuffer shape, int count, int dimension) {
    double[] ordinates = new double[dimension * Binary.fitting(count, 2 * Double.BYTES, shape)];
    for (int i = 0; i < ordinates.length; i += dimension) {
      ordinates[i] = shape.getDouble();
      ordinates[i + 1] = shape.getDouble();
    }
    if (dimension == 3) {
      Binary.take(2 * Double.BYTES, shape);
      for (int i = 2; i < ordinates.length; i += dimension) {
        ordinates[i] = shape.getDouble();
      }
    }
    return ordinates;
  }
}
