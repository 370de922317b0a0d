package org.vereda.planar.classic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.vereda.planar.curves.Footprint;
import org.vereda.planar.curves.LineFamily;
import org.vereda.planar.curves.Plane;
import org.vereda.planar.curves.Rings;

/**
 * Places many points among polygons that come one at a time. Each polygon has a plane of its own,
 * so together they may cover the Earth.
 */
final class PointLocation {
  /** For each point that is located, as measured. */
  static final long BYTES_PER_VERTEX = 150;

  private final LineFamily family;
  private final List<Coordinate> points;
  private final List<Placement> placements;
  private final STRtree index = new STRtree();

  PointLocation(LineFamily family, List<Coordinate> points) {
    this.family = family;
    this.points = points;
    placements = new ArrayList<>(Collections.nCopies(points.size(), Placement.NOWHERE));
    for (int i = 0; i < points.size(); i++) {
      index.insert(Footprint.of(family, points.get(i)), i);
    }
  }

  List<Placement> placements() {
    return placements;
  }

  <P> void add(Plane<P> plane, Polygon polygon, int label) {
    List<Coordinate[]> paths = Rings.paths(polygon);
    Envelope box = new Envelope();
    paths.forEach(path -> box.expandToInclude(Footprint.of(family, path)));
    List<?> near = index.query(box);
    if (near.isEmpty()) {
      return;
    }
    Function<P, Location> locator =
        locator(plane, paths.stream().map(path -> Rings.of(plane, path)).toList(), near.size());
    for (Object item : near) {
      int i = (Integer) item;
      Location known = placements.get(i).location();
      if (known != Location.INSIDE && plane.holds(points.get(i))) {
        Location location = locator.apply(plane.point(points.get(i)));
        if (location.compareTo(known) < 0) {
          placements.set(i, new Placement(label, location));
        }
      }
    }
  }

  /** Looking for a kernel pays only if there are more points than vertices. */
  private <P> Function<P, Location> locator(Plane<P> plane, List<List<P>> rings, int queries) {
    List<P> shell = rings.get(0);
    if (rings.size() == 1 && queries > shell.size() && Simplicity.holdsFor(plane, shell)) {
      Optional<WedgeLocator<P>> wedges =
          WedgeLocator.of(family, plane, Rings.corners(plane, shell));
      if (wedges.isPresent()) {
        return wedges.get()::locate;
      }
    }
    return new RayLocator<>(plane, rings)::locate;
  }
}
