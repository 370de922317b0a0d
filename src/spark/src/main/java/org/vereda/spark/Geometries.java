package org.vereda.spark;

import java.util.List;
import org.apache.sedona.common.geometrySerde.GeometrySerializer;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders;
import org.apache.spark.sql.sedona_sql.UDT.GeometryUDT;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** How geometries travel in Spark. */
final class Geometries {
  static final GeometryUDT TYPE = new GeometryUDT();
  static final Encoder<Geometry> ENCODER =
      new AgnosticEncoders.UDTEncoder<>(TYPE, GeometryUDT.class);

  private Geometries() {}

  static byte[] pack(Geometry geometry) {
    return GeometrySerializer.serialize(geometry);
  }

  static Geometry unpack(byte[] bytes) {
    return GeometrySerializer.deserialize(bytes);
  }

  /** Leaves out the lines and points beside a polygon. On their own they stay, to be refused. */
  static Geometry polygonal(Geometry geometry) {
    if (geometry instanceof Polygonal) {
      return geometry;
    }
    List<?> polygons = PolygonExtracter.getPolygons(geometry);
    return polygons.isEmpty()
        ? geometry
        : geometry.getFactory().createMultiPolygon(polygons.toArray(new Polygon[0]));
  }
}
