package org.vereda.terrain.cover;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.draft.Parts;
import org.vereda.terrain.tin.Tin;

/**
 * Land cover and constraints. Collects what lies on the ground, in a TIN's map coordinates, and
 * cuts it in.
 *
 * <pre>{@code
 * CoveredTin ground =
 *     new Cover().zone(forest, 2).barrier(lake).road(bridge, 0.8).cutInto(tin, friction, progress);
 * }</pre>
 *
 * <p>Barriers win over zones, later zones over earlier ones, and all zones over the grid. A polygon
 * holds what an odd number of its rings enclose.
 */
public final class Cover {
  /** The draft's copy of a face, the lists that label and order it, and its share of the result. */
  private static final int BYTES_PER_FACE = 180;

  private final List<Zones.Zone> zones = new ArrayList<>();
  private final List<Zones.Zone> barriers = new ArrayList<>();
  private final List<LineString> walls = new ArrayList<>();
  private final List<Road> roads = new ArrayList<>();
  private @Nullable FrictionGrid grid;

  private record Road(LineString line, double friction) {}

  private boolean openCorners;
  private double maxGroundGradient = Double.POSITIVE_INFINITY;

  /** A line to cut in, and what its edges stand for. */
  record Cut(Coordinate[] line, int label) {}

  /** Adds polygons with a friction of their own, which may be {@link Friction#BARRIER}. */
  public Cover zone(Geometry polygons, double friction) {
    Parts parts = Parts.of(polygons);
    if (!parts.points().isEmpty() || !parts.lines().isEmpty()) {
      throw new BadInputException(
          "a " + polygons.getGeometryType() + " has no area. Give polygons.");
    }
    Friction.check(friction);
    parts.polygons().forEach(polygon -> zones.add(new Zones.Zone(polygon, friction)));
    return this;
  }

  /** Adds polygons that are never entered, or lines that are never crossed. */
  public Cover barrier(Geometry shape) {
    Parts parts = Parts.of(shape);
    if (!parts.points().isEmpty()) {
      throw new BadInputException("a point bars nothing. Give lines or polygons.");
    }
    parts.polygons().forEach(polygon -> barriers.add(new Zones.Zone(polygon, Friction.BARRIER)));
    walls.addAll(parts.lines());
    return this;
  }

  /**
   * Adds lines that may be followed at their own friction, through barriers too. Where roads run
   * together the lowest counts. A road whose friction is {@link Friction#BARRIER} is closed.
   */
  public Cover road(Geometry lines, double friction) {
    Parts parts = Parts.of(lines);
    if (!parts.points().isEmpty() || !parts.polygons().isEmpty()) {
      throw new BadInputException("a " + lines.getGeometryType() + " is no road. Give lines.");
    }
    Friction.check(friction);
    if (friction != Friction.BARRIER) {
      parts.lines().forEach(line -> roads.add(new Road(line, friction)));
    }
    return this;
  }

  /** Sets the friction of the ground that lies on a grid and in no zone. */
  public Cover grid(FrictionGrid frictions) {
    grid = frictions;
    return this;
  }

  /** Lets paths pass between barrier cells of the grid that touch only at a corner. */
  public Cover openCorners() {
    openCorners = true;
    return this;
  }

  /** Makes a barrier of all ground that is steeper than so many degrees. Roads still cross it. */
  public Cover maxGroundSlope(double degrees) {
    if (!(degrees > 0 && degrees <= 90)) {
      throw new BadInputException(
          "maxGroundSlope: " + degrees + " is out of range. Give degrees above 0, up to 90.");
    }
    maxGroundGradient =
        degrees == 90 ? Double.POSITIVE_INFINITY : Math.tan(Math.toRadians(degrees));
    return this;
  }

  /** About the most memory that {@link #cutInto} needs. */
  public long bytes(Tin tin) {
    Envelope extent = tin.extent();
    double spacing = Math.sqrt(2 * extent.getArea() / tin.faceCount());
    // A line crosses about 2.5 edges in each spacing of the vertices.
    double vertices = 0;
    for (Cut cut : cuts()) {
      Coordinate[] line = cut.line;
      for (int i = 1; i < line.length; i++) {
        Envelope span = new Envelope(line[i - 1], line[i]).intersection(extent);
        vertices += span.isNull() ? 0 : 1 + 2.5 * span.getDiameter() / spacing;
      }
    }
    FrictionGrid cells = grid == null ? null : grid.within(extent);
    if (cells != null && !cells.isEmpty()) {
      double side = Math.min(cells.cellSize(), extent.getDiameter());
      vertices += (double) cells.borderCount() * (1 + 2.5 * side / spacing);
    }
    return (long) (BYTES_PER_FACE * (tin.faceCount() + 2 * vertices));
  }

  /**
   * The same surface with all of this cut in.
   *
   * @param bare the friction of the TIN's faces where nothing covers them, without roads
   */
  public CoveredTin cutInto(Tin tin, Friction bare, Progress progress) {
    return cutInto(tin, bare, GroundScale.METRES, progress);
  }

  /** The same in any map coordinates. The scale is needed to tell how steep the ground is. */
  public CoveredTin cutInto(Tin tin, Friction bare, GroundScale scale, Progress progress) {
    if (bare.hasRoads()) {
      throw new BadInputException("the terrain has roads already. Cut all its cover in at once.");
    }
    CoverIndex index = new CoverIndex(this, MutableTin.reach(tin.extent(), tin.faceCount()));
    Envelope box = tin.extent();
    box.expandBy(2 * index.snapTolerance());
    return index.cutInto(
        tin,
        face ->
            index.hasCliffs() && isCliff(tin, face, index, scale)
                ? Barriers.CLIFF
                : bare.ofFace(face),
        List.of(box),
        grid == null ? null : held(grid),
        progress);
  }

  boolean hasOpenCorners() {
    return openCorners;
  }

  double maxGroundGradient() {
    return maxGroundGradient;
  }

  /** The zones from the bottom up, with the barriers on top. */
  List<Zones.Zone> stack() {
    return Stream.concat(zones.stream(), barriers.stream()).toList();
  }

  /** The frictions of the roads by rank, from 1: the cheapest has the highest. */
  double[] roadFrictions() {
    return roads.stream()
        .map(Road::friction)
        .distinct()
        .sorted(Comparator.<Double>comparingDouble(Friction::rank).reversed())
        .mapToDouble(it -> it)
        .toArray();
  }

  List<Cut> cuts() {
    List<Cut> cuts = new ArrayList<>();
    barriers.forEach(zone -> addRings(zone.polygon(), Label.BORDER | Label.SHORE, cuts));
    walls.forEach(wall -> cuts.add(new Cut(wall.getCoordinates(), Label.WALL)));
    zones.forEach(zone -> addRings(zone.polygon(), Label.BORDER, cuts));
    Map<Double, Integer> ranks = new HashMap<>();
    for (double friction : roadFrictions()) {
      ranks.put(friction, ranks.size() + 1);
    }
    for (Road road : roads) {
      cuts.add(
          new Cut(
              road.line.getCoordinates(), Label.road(requireNonNull(ranks.get(road.friction)))));
    }
    return cuts;
  }

  private static void addRings(Polygon polygon, int label, List<Cut> cuts) {
    Parts.rings(polygon).forEach(ring -> cuts.add(new Cut(ring.getCoordinates(), label)));
  }

  private static boolean isCliff(Tin tin, int face, CoverIndex index, GroundScale scale) {
    int corner = tin.corner(face, 0);
    double x = tin.x(corner);
    double y = tin.y(corner);
    double step = tin.length(Tin.halfEdge(face, 0));
    return index.isCliff(
        (tin.height(face, x + step, y) - tin.z(corner)) / step,
        (tin.height(face, x, y + step) - tin.z(corner)) / step,
        scale.at(x, y));
  }

  private static FrictionCells held(FrictionGrid grid) {
    return new FrictionCells() {
      @Override
      public FrictionGrid within(Envelope box) {
        return grid.within(box);
      }

      @Override
      public double frictionAt(double x, double y) {
        return grid.frictionAt(x, y);
      }
    };
  }
}
