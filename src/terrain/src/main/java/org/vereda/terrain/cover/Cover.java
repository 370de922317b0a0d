package org.vereda.terrain.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.draft.Cutter;
import org.vereda.terrain.draft.Draft;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.Parts;
import org.vereda.terrain.draft.Patches;
import org.vereda.terrain.tin.Tin;

/**
 * Collects what lies on the ground, in a TIN's map coordinates, and cuts it in.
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

  private record Cut(LineString line, int label) {}

  /** Adds polygons with a friction of their own, which may be {@link Friction#BARRIER}. */
  public Cover zone(Geometry polygons, double friction) {
    Parts parts = Parts.of(polygons);
    if (!parts.points().isEmpty() || !parts.lines().isEmpty()) {
      throw new BadInputException(
          "a " + polygons.getGeometryType() + " has no area. Give polygons.");
    }
    requirePositive(friction);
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
    requirePositive(friction);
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

  /** About the most memory that {@link #cutInto} needs. */
  public long bytes(Tin tin) {
    Envelope extent = tin.extent();
    double spacing = Math.sqrt(2 * extent.getArea() / tin.faceCount());
    // A line crosses about 2.5 edges in each spacing of the vertices.
    double vertices = 0;
    for (Cut cut : cuts(ranks())) {
      Coordinate[] line = cut.line.getCoordinates();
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
    if (bare.hasRoads()) {
      throw new BadInputException("the terrain has roads already. Cut all its cover in at once.");
    }
    Draft draft = new Draft(tin, Label.CREASE);
    Cutter cutter = new Cutter(draft);
    FrictionGrid cells = grid == null ? null : grid.within(tin.extent());
    if (cells != null && !cells.isEmpty()) {
      new CellBorders(cells, draft.reach())
          .forEach(line -> cutter.cut(line, Label.BORDER), progress.part(0, 0.3));
    }
    double[] ranks = ranks();
    List<Cut> cuts = cuts(ranks);
    for (int i = 0; i < cuts.size(); i++) {
      progress.report(0.3 + 0.4 * i / cuts.size());
      cutter.cut(cuts.get(i).line.getCoordinates(), cuts.get(i).label);
    }
    double[] frictions = frictions(draft, cells, bare, progress.part(0.7, 0.8));
    Sealer sealed = new Sealer(draft, frictions, progress.part(0.8, 0.9));
    return assemble(draft, sealed, frictions, ranks);
  }

  /** The frictions of the roads, negated, so that the cheapest has the highest rank. */
  private double[] ranks() {
    return roads.stream().mapToDouble(road -> -road.friction).sorted().toArray();
  }

  private List<Cut> cuts(double[] ranks) {
    List<Cut> cuts = new ArrayList<>();
    barriers.forEach(zone -> addRings(zone.polygon(), Label.BORDER | Label.SHORE, cuts));
    walls.forEach(wall -> cuts.add(new Cut(wall, Label.WALL)));
    zones.forEach(zone -> addRings(zone.polygon(), Label.BORDER, cuts));
    for (Road road : roads) {
      int rank = 1 + Arrays.binarySearch(ranks, -road.friction);
      cuts.add(new Cut(road.line, Label.road(rank)));
    }
    return cuts;
  }

  private static void addRings(Polygon polygon, int label, List<Cut> cuts) {
    Parts.rings(polygon).forEach(ring -> cuts.add(new Cut(ring, label)));
  }

  private double[] frictions(
      Draft draft, @Nullable FrictionGrid cells, Friction bare, Progress progress) {
    List<Zones.Zone> stack = new ArrayList<>(zones);
    stack.addAll(barriers);
    Zones index = new Zones(stack);
    double[] frictions =
        Patches.paint(
            draft,
            (x, y) -> {
              double friction = index.frictionAt(x, y);
              return Double.isNaN(friction) && cells != null ? cells.frictionAt(x, y) : friction;
            },
            progress);
    for (int face = 0; face < frictions.length; face++) {
      if (Double.isNaN(frictions[face])) {
        frictions[face] = bare.ofFace(draft.parent(face));
      }
    }
    return frictions;
  }

  private static CoveredTin assemble(
      Draft draft, Sealer sealed, double[] frictions, double[] ranks) {
    int[] order = byParent(draft);
    int[] corners = new int[3 * order.length];
    double[] ofFaces = new double[order.length];
    double[] ofRoads = new double[ranks.length == 0 ? 0 : corners.length];
    for (int face = 0; face < order.length; face++) {
      ofFaces[face] = frictions[order[face]];
      for (int corner = 0; corner < 3; corner++) {
        int edge = Tin.halfEdge(order[face], corner);
        corners[Tin.halfEdge(face, corner)] = sealed.origin(edge);
        if (ranks.length > 0) {
          int rank = Label.rank(draft.label(edge));
          ofRoads[Tin.halfEdge(face, corner)] = rank == 0 ? Double.NaN : -ranks[rank - 1];
        }
      }
    }
    Tin tin =
        Tin.of(
            sealed.coordinates(),
            corners,
            edge -> sealed.isUnjoined(Tin.halfEdge(order[Tin.face(edge)], edge % 3)));
    return new CoveredTin(tin, Friction.ofFaces(ofFaces).withRoads(ofRoads));
  }

  /** The faces with the pieces of each parent together, so that neighbours stay near in memory. */
  private static int[] byParent(Draft draft) {
    int[] starts = new int[draft.source().faceCount() + 1];
    for (int face = 0; face < draft.faceCount(); face++) {
      starts[draft.parent(face) + 1]++;
    }
    for (int parent = 1; parent < starts.length; parent++) {
      starts[parent] += starts[parent - 1];
    }
    int[] order = new int[draft.faceCount()];
    for (int face = 0; face < order.length; face++) {
      order[starts[draft.parent(face)]++] = face;
    }
    return order;
  }

  private static void requirePositive(double friction) {
    if (!(friction > 0)) {
      throw new BadInputException(
          "the friction " + friction + " is not a positive number. Give one, such as 0.5.");
    }
  }
}
