package org.vereda.wps.classic;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.planar.overlay.Antimeridian;
import org.vereda.planar.overlay.Unwrapping;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Job;

/**
 * What the input edges means to a planar family: shapes across 180 degrees are joined up before the
 * work, and results are cut there after it. Lines on a globe go the short way as it is.
 */
final class Longitudes {
  private final boolean joins;

  Longitudes(Job job, Layer... layers) {
    boolean joins = false;
    for (Layer layer : layers) {
      joins |= !Family.isOnGlobe(job) && LayerCleaning.takesShortWay(job, layer);
    }
    this.joins = joins;
  }

  /** The geometries on one map, on which none is cut. */
  List<Geometry> join(List<Geometry> geometries) {
    return joins ? Unwrapping.of(geometries) : geometries;
  }

  Geometry join(Geometry geometry) {
    return join(List.of(geometry)).get(0);
  }

  /** A point as it is reached from another. */
  Coordinate seenFrom(Coordinate from, Coordinate point) {
    return joins ? Unwrapping.near(point, from) : point;
  }

  /** The places where a joined shape lies again, one turn away, and may meet another there. */
  List<Geometry> copiesBeside(Geometry other, Geometry shape) {
    List<Geometry> copies = new ArrayList<>();
    for (int degrees = -360; joins && degrees <= 360; degrees += 720) {
      Envelope box = shape.getEnvelopeInternal();
      Envelope target = other.getEnvelopeInternal();
      if (box.getMinX() + degrees < target.getMaxX()
          && box.getMaxX() + degrees > target.getMinX()) {
        copies.add(AffineTransformation.translationInstance(degrees, 0).transform(shape));
      }
    }
    return copies;
  }

  /** A result within the usual map. */
  Geometry cut(Geometry result) {
    return joins ? Antimeridian.USUAL.wrap(result) : result;
  }
}
