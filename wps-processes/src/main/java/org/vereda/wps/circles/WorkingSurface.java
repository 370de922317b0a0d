package org.vereda.wps.circles;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.planar.circles.Arc;
import org.vereda.planar.circles.CircleUnion;
import org.vereda.planar.circles.Circles;
import org.vereda.planar.circles.Deviation;
import org.vereda.planar.circles.PowerDiagram;
import org.vereda.wps.crs.Ground;
import org.vereda.wps.crs.WorldChart;
import org.vereda.wps.layer.Layer;

/** Where a layer's circles are round, and the way from there back to its map. */
sealed interface WorkingSurface permits FlatSurface, GlobeSurface {
  GeometryFactory GEOMETRIES = new GeometryFactory();

  /** The largest coordinate or radius, with room for a change of unit. */
  double LARGEST = Circles.LARGEST / 1e6;

  /** The map itself if one unit of length holds all over the data, and else the globe. */
  static WorkingSurface of(Ground ground, Layer layer) {
    return ground.scale() instanceof GroundScale.Local uniform
        ? new FlatSurface(Math.sqrt(uniform.area()))
        : new GlobeSurface(
            new WorldChart(layer.name(), Objects.requireNonNull(ground.crs()), layer.extent()));
  }

  /** The unit of radii and measures on this surface. */
  double metresPerUnit();

  /** A map point's x and y on this surface, or NaN if it has none. */
  double[] place(Point point);

  /** The way back. */
  default Geometry onMap(Coordinate place) {
    return GEOMETRIES.createPoint(place);
  }

  Circles circles(double[] x, double[] y, double[] radius);

  MultiPolygon polygons(CircleUnion union, Deviation deviation, Progress progress);

  /** An arc on the map: one line, unless the edge of a world map cuts it. */
  Map<Arc, LineString> lines(CircleLayer.Batch batch, Arc arc, Deviation deviation);

  /** The power cells on the map, within a clip or else the box around the circles. */
  default List<PowerDiagram.Cell> cells(
      Circles circles, Optional<MultiPolygon> clip, Progress progress) {
    Geometry region = clip.isPresent() ? clip.get() : GEOMETRIES.toGeometry(circles.envelope());
    return PowerDiagram.of(circles, region, progress);
  }
}
