package org.vereda.app.format.layer;

import static org.vereda.app.format.layer.Geometries.FACTORY;

import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Binary;

/** The geometry types, by the names and codes that WKB, GeoPackage and FlatGeobuf share. */
public enum GeometryKind {
  GEOMETRY(0, Geometry.class),
  POINT(1, Point.class),
  LINESTRING(2, LineString.class),
  POLYGON(3, Polygon.class),
  MULTIPOINT(4, MultiPoint.class),
  MULTILINESTRING(5, MultiLineString.class),
  MULTIPOLYGON(6, MultiPolygon.class),
  GEOMETRYCOLLECTION(7, GeometryCollection.class);

  private final int code;
  private final Class<?> type;

  GeometryKind(int code, Class<?> type) {
    this.code = code;
    this.type = type;
  }

  public int code() {
    return code;
  }

  public static GeometryKind of(Geometry geometry) {
    return of(geometry.getClass());
  }

  public static GeometryKind of(Class<?> type) {
    for (GeometryKind kind : values()) {
      if (kind != GEOMETRY && kind.type.isAssignableFrom(type)) {
        return kind;
      }
    }
    return GEOMETRY;
  }

  /** The kind of one geometry. A triangle is a polygon, and a TIN a multipolygon. */
  public static GeometryKind ofCode(int code) {
    return switch (code) {
      case 1, 2, 3, 4, 5, 6, 7 -> values()[code];
      case 11 -> MULTILINESTRING;
      case 12, 15, 16 -> MULTIPOLYGON;
      case 17 -> POLYGON;
      case 8, 9, 10 ->
          throw new BadInputException(
              "it has curves. Turn them into straight pieces first, as ogr2ogr -nlt"
                  + " CONVERT_TO_LINEAR does.");
      default -> throw Binary.damaged(null);
    };
  }

  /** A collection of this kind. */
  public Geometry collect(List<? extends Geometry> parts) {
    return switch (this) {
      case MULTIPOINT -> FACTORY.createMultiPoint(parts.toArray(Point[]::new));
      case MULTILINESTRING -> FACTORY.createMultiLineString(parts.toArray(LineString[]::new));
      case MULTIPOLYGON -> FACTORY.createMultiPolygon(parts.toArray(Polygon[]::new));
      default -> FACTORY.createGeometryCollection(parts.toArray(Geometry[]::new));
    };
  }
}
