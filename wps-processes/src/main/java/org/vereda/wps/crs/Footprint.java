package org.vereda.wps.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.overlay.Unwrapping;
import org.vereda.terrain.raster.Wrapping;

/**
 * A box on one map that holds some ground of a projected one. Far from its middle a projection
 * gives nonsense, which may even fall on that ground, so shapes are cut to the box before they are
 * moved.
 */
public final class Footprint {
  public static final int TURN = 360;

  /** The box is found by samples, and between those the ground may reach this share further. */
  private static final double BULGE = 0.04;

  /** Some projections have no place for a pole. */
  private static final double HIGHEST_LATITUDE = 89.9999;

  private static final double METRES_PER_DEGREE = 111_000;

  /** In degrees. Longer edges would be curves on the other map. */
  private static final double STEP = 0.1;

  /** In degrees. A narrower shape that needs no cut is moved vertex by vertex, as GDAL does it. */
  private static final double WIDE = 20;

  private final Envelope box;
  private final boolean inDegrees;

  /** About one degree, in the units of the box. */
  private final double degree;

  /**
   * Finds the box round some projected ground.
   *
   * @param margin in degrees
   */
  public Footprint(
      Envelope ground, CoordinateReferenceSystem projection, Reprojection way, double margin) {
    inDegrees = Systems.isInDegrees(way.target());
    degree = inDegrees ? 1 : METRES_PER_DEGREE;
    Coordinate middle = new Coordinate(Systems.centralMeridian(projection), 0);
    Envelope image =
        Reprojection.image(
            ground, at -> inDegrees ? Unwrapping.near(way.move(at), middle) : way.move(at));
    image.expandBy(
        BULGE * image.getWidth() + margin * degree, BULGE * image.getHeight() + margin * degree);
    double half = TURN / 2.0 - 1e-9;
    box =
        inDegrees
            ? image.intersection(
                new Envelope(middle.x - half, middle.x + half, -HIGHEST_LATITUDE, HIGHEST_LATITUDE))
            : image;
  }

  /** The nearest position in the box. */
  public Coordinate nearest(Coordinate position) {
    Coordinate near =
        inDegrees && !box.isNull() ? Unwrapping.near(position, box.centre()) : position;
    return new Coordinate(
        Math.max(box.getMinX(), Math.min(near.x, box.getMaxX())),
        Math.max(box.getMinY(), Math.min(near.y, box.getMaxY())));
  }

  /** The lines and polygons of a shape as far as they are in the box, and all its points. */
  public Geometry clip(Geometry shape) {
    Envelope own = shape.getEnvelopeInternal();
    if (shape.getDimension() < 1
        || shape.isEmpty()
        || (box.covers(own) && own.maxExtent() < WIDE * degree)) {
      return shape;
    }
    List<Geometry> parts = new ArrayList<>();
    if (shape instanceof GeometryCollection) {
      IntStream.range(0, shape.getNumGeometries())
          .forEach(i -> parts.add(clip(shape.getGeometryN(i))));
    } else {
      for (int turns : inDegrees ? turnsOnto(own, box) : new int[] {0}) {
        addInside(Wrapping.turned(shape, turns * TURN), parts);
      }
    }
    return shape.getFactory().createGeometryCollection(parts.toArray(Geometry[]::new));
  }

  /** The whole turns by which a box in degrees must be moved east to overlap another. */
  public static int[] turnsOnto(Envelope box, Envelope other) {
    return IntStream.range(
            (int) Math.floor((other.getMinX() - box.getMaxX()) / TURN) + 1,
            (int) Math.ceil((other.getMaxX() - box.getMinX()) / TURN))
        .toArray();
  }

  /** A copy with no edge longer than a step. */
  public static Geometry densified(Geometry shape, double step) {
    Densifier densifier = new Densifier(shape);
    densifier.setDistanceTolerance(step);
    densifier.setValidate(false);
    return densifier.getResultGeometry();
  }

  private void addInside(Geometry part, List<Geometry> parts) {
    if (!box.intersects(part.getEnvelopeInternal())) {
      return;
    }
    Geometry window = part.getFactory().toGeometry(box);
    Geometry inside =
        part.getDimension() == 2
            ? Overlay.intersection(part, window)
            : OverlayNGRobust.overlay(part, window, OverlayNG.INTERSECTION);
    for (int i = 0; i < inside.getNumGeometries(); i++) {
      if (inside.getGeometryN(i).getDimension() == part.getDimension()) {
        parts.add(densified(inside.getGeometryN(i), STEP * degree));
      }
    }
  }
}
