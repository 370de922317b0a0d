package org.vereda.app.format.flatgeobuf;

import static org.vereda.app.format.layer.Geometries.FACTORY;
import static org.wololo.flatgeobuf.generated.Geometry.createEndsVector;
import static org.wololo.flatgeobuf.generated.Geometry.createGeometry;
import static org.wololo.flatgeobuf.generated.Geometry.createPartsVector;
import static org.wololo.flatgeobuf.generated.Geometry.createXyVector;
import static org.wololo.flatgeobuf.generated.Geometry.createZVector;

import com.google.flatbuffers.FlatBufferBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.ReadLimits;
import org.vereda.app.format.layer.Geometries;
import org.vereda.app.format.layer.GeometryKind;
import org.wololo.flatgeobuf.generated.GeometryType;

/** FlatGeobuf's geometries. The library's own conversion knows no collection and no triangle. */
final class FlatGeometry {
  private FlatGeometry() {}

  /** A geometry of the layer's type, or of its own where the layer's is unknown. */
  static @Nullable Geometry read(
      org.wololo.flatgeobuf.generated.@Nullable Geometry stored, int layerType) {
    if (stored == null) {
      return null;
    }
    return read(stored, layerType == GeometryType.Unknown ? stored.type() : layerType, 1);
  }

  private static Geometry read(
      org.wololo.flatgeobuf.generated.Geometry stored, int type, int depth) {
    GeometryKind kind = GeometryKind.ofCode(type);
    if (stored.partsLength() > 0) {
      ReadLimits.forNesting(depth + 1);
      List<Geometry> parts = new ArrayList<>();
      for (int i = 0; i < stored.partsLength(); i++) {
        var part = stored.parts(i);
        int partType = part.type() == GeometryType.Unknown ? GeometryType.Polygon : part.type();
        parts.add(read(part, partType, depth + 1));
      }
      return kind.collect(parts);
    }
    List<PackedCoordinateSequence.Double> runs = runs(stored);
    return switch (kind) {
      case POINT -> FACTORY.createPoint(runs.get(0));
      case MULTIPOINT -> FACTORY.createMultiPoint(runs.get(0));
      case LINESTRING -> Geometries.line(runs.get(0));
      case MULTILINESTRING -> kind.collect(runs.stream().map(Geometries::line).toList());
      case POLYGON -> Geometries.polygon(runs.stream().map(Geometries::ring).toList());
      // A TIN has one run a triangle.
      default ->
          kind.collect(runs.stream().map(Geometries::ring).map(FACTORY::createPolygon).toList());
    };
  }

  /** The points, cut at the ends of lines or rings. */
  private static List<PackedCoordinateSequence.Double> runs(
      org.wololo.flatgeobuf.generated.Geometry stored) {
    int count = Binary.fitting(stored.xyLength(), Double.BYTES, stored.getByteBuffer()) / 2;
    int dimension = stored.zLength() == count && count > 0 ? 3 : 2;
    double[] ordinates = new double[dimension * count];
    for (int i = 0; i < count; i++) {
      ordinates[dimension * i] = stored.xy(2 * i);
      ordinates[dimension * i + 1] = stored.xy(2 * i + 1);
      if (dimension == 3) {
        ordinates[3 * i + 2] = stored.z(i);
      }
    }
    int[] starts =
        new int
            [Math.max(
                1, Binary.fitting(stored.endsLength(), Integer.BYTES, stored.getByteBuffer()))];
    Arrays.setAll(starts, i -> i == 0 ? 0 : (int) stored.ends(i - 1));
    return Geometries.runs(ordinates, dimension, starts);
  }

  /** Adds a geometry to a buffer, and returns its offset. */
  static int write(Geometry geometry, boolean withZ, FlatBufferBuilder builder) {
    GeometryKind kind = GeometryKind.of(geometry);
    if (kind == GeometryKind.MULTIPOLYGON || kind == GeometryKind.GEOMETRYCOLLECTION) {
      int[] parts = new int[geometry.getNumGeometries()];
      Arrays.setAll(parts, i -> write(geometry.getGeometryN(i), withZ, builder));
      return createGeometry(
          builder, 0, 0, 0, 0, 0, 0, kind.code(), createPartsVector(builder, parts));
    }
    Coordinate[] points = geometry.getCoordinates();
    double[] xy = new double[2 * points.length];
    Arrays.setAll(xy, i -> points[i / 2].getOrdinate(i % 2));
    double[] z = Arrays.stream(points).mapToDouble(Coordinate::getZ).toArray();
    long[] ends = Geometries.lines(geometry).stream().mapToLong(Geometry::getNumPoints).toArray();
    Arrays.parallelPrefix(ends, Long::sum);
    return createGeometry(
        builder,
        ends.length > 1 ? createEndsVector(builder, ends) : 0,
        createXyVector(builder, xy),
        withZ ? createZVector(builder, z) : 0,
        0,
        0,
        0,
        kind.code(),
        0);
  }
}
