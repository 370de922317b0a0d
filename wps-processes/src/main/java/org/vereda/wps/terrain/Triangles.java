package org.vereda.wps.terrain;

import java.util.List;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.draft.Parts;
import org.vereda.terrain.tin.BadTriangleException;
import org.vereda.terrain.tin.Tin;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Job;

/** Reads a layer of 3-D triangles, which are used as they are. */
final class Triangles {

  private Triangles() {}

  static Surface read(Job job, Layer layer, double fallbackFriction, Progress progress) {
    job.reserve(Tin.bytesToWeld(layer.requireFeatures().vertexCount()), Surface.CROP);
    List<Geometry> shapes = Heights.require(job, layer, progress.part(0, 0.1));
    double[] ofFeatures =
        FeatureFrictions.read(
            layer,
            layer.find(job.get(Surface.FRICTION_ATTRIBUTE)).stream().toList(),
            new FrictionTable(job),
            fallbackFriction,
            OptionalDouble.empty());
    DoubleList corners = new DoubleList();
    DoubleList frictions = new DoubleList();
    IntList owners = new IntList();
    for (Feature feature : layer.features()) {
      progress.report(0.1 + 0.1 * feature.position() / layer.size());
      for (Polygon triangle : Parts.of(shapes.get(feature.position())).polygons()) {
        if (triangle.getNumPoints() != 4) {
          throw feature.refuse("is a polygon but no triangle. Give only triangles.");
        }
        for (int i = 0; i < 3; i++) {
          Coordinate corner = triangle.getExteriorRing().getCoordinateN(i);
          corners.add(corner.x);
          corners.add(corner.y);
          corners.add(corner.getZ());
        }
        frictions.add(ofFeatures[feature.position()]);
        owners.add(feature.position());
      }
    }
    if (owners.isEmpty()) {
      throw Surface.TERRAIN.refuse("no feature has a geometry. Give 3-D triangles.");
    }
    try {
      Tin tin = Tin.ofTriangles(corners.toArray(), progress.part(0.2, 1));
      return new Surface(tin, Friction.ofFaces(frictions.toArray()));
    } catch (BadTriangleException e) {
      throw Surface.TERRAIN.refuse(e.describe(triangle -> "feature " + owners.get(triangle)));
    }
  }
}
