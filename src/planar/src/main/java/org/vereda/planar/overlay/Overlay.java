package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.noding.Segments;

/**
 * A region made from polygons, valid or not. The package describes what goes in and comes out.
 *
 * <pre>{@code
 * MultiPolygon dissolved = Overlay.union(parcels);
 * MultiPolygon twiceSeen = Overlay.of(views).withMinDepth(2).withGridSize(0.01).polygons();
 * double lost = Overlay.of(before, Operation.DIFFERENCE, after).measure().area();
 * }</pre>
 *
 * <p>An overlay is immutable, and does its work anew for each answer. Large ones use the caller's
 * fork-join pool, or else the common one.
 */
public final class Overlay {
  private static final GeometryFactory FLOATING = new GeometryFactory();

  private final List<Geometry> a;
  private final List<Geometry> b;
  private final Selection selection;
  private final double gridSize;
  private final Progress progress;

  private Overlay(
      List<Geometry> a, List<Geometry> b, Selection selection, double gridSize, Progress progress) {
    this.a = a;
    this.b = b;
    this.selection = selection;
    this.gridSize = gridSize;
    this.progress = progress;
  }

  /** All that the geometries cover. Null and empty ones are passed over. */
  public static MultiPolygon union(Collection<? extends @Nullable Geometry> geometries) {
    return of(geometries).polygons();
  }

  public static MultiPolygon union(Geometry a, Geometry b) {
    return of(a, Operation.UNION, b).polygons();
  }

  public static MultiPolygon intersection(Geometry a, Geometry b) {
    return of(a, Operation.INTERSECTION, b).polygons();
  }

  public static MultiPolygon difference(Geometry a, Geometry b) {
    return of(a, Operation.DIFFERENCE, b).polygons();
  }

  public static MultiPolygon symDifference(Geometry a, Geometry b) {
    return of(a, Operation.SYM_DIFFERENCE, b).polygons();
  }

  /** What a geometry covers, with each of its polygons filled even-odd. */
  public static MultiPolygon makeValid(Geometry geometry) {
    return union(List.of(geometry));
  }

  /** The box around every vertex. A geometry's own envelope leaves out a hole outside its shell. */
  @Internal
  public static Envelope extent(Geometry geometry) {
    Envelope box = new Envelope();
    geometry.apply(
        (CoordinateFilter)
            point -> {
              PolygonReader.check(point.x, point.y);
              box.expandToInclude(point);
            });
    return box;
  }

  /** The union of some geometries. Null and empty ones are passed over. */
  public static Overlay of(Collection<? extends @Nullable Geometry> geometries) {
    return of(geometries, Operation.UNION, List.of());
  }

  public static Overlay of(Geometry a, Operation operation, Geometry b) {
    return of(List.of(a), operation, List.of(b));
  }

  /** An operation on the union of some geometries and the union of some others. */
  public static Overlay of(
      Collection<? extends @Nullable Geometry> a,
      Operation operation,
      Collection<? extends @Nullable Geometry> b) {
    Selection selection = new Selection(FillRule.EVEN_ODD, 1, operation);
    return new Overlay(present(a), present(b), selection, 0, Progress.NONE);
  }

  private static List<Geometry> present(Collection<? extends @Nullable Geometry> geometries) {
    List<Geometry> present = new ArrayList<>(geometries.size());
    for (Geometry geometry : geometries) {
      if (geometry != null) {
        present.add(geometry);
      }
    }
    return present;
  }

  /** Even-odd by default. */
  public Overlay withFillRule(FillRule fillRule) {
    Selection changed = new Selection(fillRule, selection.minDepth(), selection.operation());
    return new Overlay(a, b, changed, gridSize, progress);
  }

  /**
   * Takes of each operand only the ground under at least so many of its geometries. A geometry
   * counts once, however its parts overlap. The default is 1.
   */
  public Overlay withMinDepth(int minDepth) {
    if (minDepth < 1) {
      throw new BadInputException("minDepth: it is " + minDepth + ". Give 1 or more.");
    }
    Selection changed = new Selection(selection.fillRule(), minDepth, selection.operation());
    return new Overlay(a, b, changed, gridSize, progress);
  }

  /**
   * Puts the vertices of {@link #polygons} on multiples of a size. The result is valid there; parts
   * and gaps narrower than about half the size vanish. The default, 0, is no grid.
   */
  public Overlay withGridSize(double gridSize) {
    if (!(gridSize >= 0 && gridSize <= PolygonReader.LARGEST)) {
      throw new BadInputException(
          "gridSize: it is " + gridSize + ". Give a size up to 1e150, or 0 for no grid.");
    }
    return new Overlay(a, b, selection, gridSize, progress);
  }

  public Overlay withProgress(Progress progress) {
    return new Overlay(a, b, selection, gridSize, progress);
  }

  /** The region as valid polygons, with the SRID of the first geometry. */
  public MultiPolygon polygons() {
    return polygons(found -> {});
  }

  /**
   * As {@link #polygons()}, for a caller that rations memory.
   *
   * @param meter told how many more pieces of boundary have been found, from any thread
   */
  @Internal
  public MultiPolygon polygons(IntConsumer meter) {
    return polygons(meter, 0);
  }

  /**
   * The same for one tile of a larger result.
   *
   * @param ulpOfWhole that of the whole result's largest coordinate
   */
  @Internal
  public MultiPolygon polygons(IntConsumer meter, double ulpOfWhole) {
    GeometryFactory factory = factory();
    List<Polygon> ofA = polygonsOf(a);
    List<Polygon> ofB = polygonsOf(b);
    Segments small =
        gridSize == 0 && ulpOfWhole == 0 ? SmallOverlay.boundary(ofA, ofB, selection) : null;
    if (small != null) {
      meter.accept(small.size());
      progress.report(1);
      return PolygonAssembler.assemble(small, factory);
    }
    List<TracedRing> rings = new ArrayList<>();
    double ulp = ulpOfWhole;
    if (gridSize == 0 && ulpOfWhole == 0) {
      IsolatedPolygons isolated =
          new IsolatedPolygons(ofA, ofB, selection, factory, progress.part(0, 0.05));
      ofA = isolated.a;
      ofB = isolated.b;
      int vertices = 0;
      for (TracedRing ring : isolated.rings) {
        rings.add(ring);
        ulp = Math.max(ulp, ring.ulp());
        vertices += ring.line.getNumPoints() - 1;
      }
      if (vertices > 0) {
        meter.accept(vertices);
      }
    }
    Chains chains = chains(ofA, ofB, progress.part(0.05, 0.1));
    Segments pieces = new Boundary(chains, selection, progress.part(0.1, 0.6)).segments(meter);
    pieces = Rounding.clean(pieces, gridSize, ulp, chains::forEachVertex, progress.part(0.6, 0.9));
    Collections.addAll(rings, RingTracer.trace(pieces, factory, progress.part(0.9, 0.95)));
    return PolygonAssembler.assemble(
        rings.toArray(new TracedRing[0]), factory, progress.part(0.95, 1));
  }

  /** Measures the region without building it, in memory proportional to the input. */
  public Measure measure() {
    return measure(GroundScale.METRES);
  }

  /** As {@link #measure()}, with area and perimeter in metres on the ground. */
  public Measure measure(GroundScale scale) {
    return MeasureSums.of(exactBoundary(), scale);
  }

  /**
   * The straight pieces of the region's boundary, with the region on their left. They come in no
   * set order, but each ends where another starts. They are found as the stream is read, in memory
   * proportional to the input. No grid applies, and no sliver is closed.
   */
  public Stream<LineSegment> boundary() {
    return exactBoundary().stream();
  }

  /** The pieces of {@link #boundary}. */
  Segments pieces(IntConsumer meter) {
    List<Polygon> ofA = polygonsOf(a);
    List<Polygon> ofB = polygonsOf(b);
    Segments small = SmallOverlay.boundary(ofA, ofB, selection);
    return small != null ? small : exactBoundary(ofA, ofB).segments(meter);
  }

  private Boundary exactBoundary() {
    return exactBoundary(polygonsOf(a), polygonsOf(b));
  }

  private Boundary exactBoundary(List<Polygon> ofA, List<Polygon> ofB) {
    Chains chains = chains(ofA, ofB, progress.part(0, 0.1));
    return new Boundary(chains, selection, progress.part(0.1, 1));
  }

  private Chains chains(List<Polygon> ofA, List<Polygon> ofB, Progress reading) {
    Chains all = SharedEdges.read(ofA, 0, selection.fillRule(), reading.part(0, 0.5));
    if (!ofB.isEmpty()) {
      all.addAll(SharedEdges.read(ofB, 1, selection.fillRule(), reading.part(0.5, 1)));
    }
    return all;
  }

  private List<Polygon> polygonsOf(List<Geometry> operand) {
    return PolygonReader.polygons(
        selection.minDepth() > 1 ? withPartsUnited(operand, progress.part(0, 0)) : operand);
  }

  /** Depth is counted by polygon, so the polygons of one geometry must not overlap. */
  private List<Geometry> withPartsUnited(List<Geometry> geometries, Progress reading) {
    List<Geometry> united = new ArrayList<>(geometries);
    united.replaceAll(
        geometry ->
            geometry instanceof GeometryCollection
                ? of(List.of(geometry))
                    .withFillRule(selection.fillRule())
                    .withProgress(reading)
                    .polygons()
                : geometry);
    return united;
  }

  GeometryFactory factory() {
    return factoryLike(a.isEmpty() ? b : a);
  }

  /** A floating factory with the SRID of the first geometry. */
  static GeometryFactory factoryLike(List<? extends Geometry> geometries) {
    int srid = geometries.isEmpty() ? 0 : geometries.get(0).getSRID();
    return srid == 0 ? FLOATING : new GeometryFactory(FLOATING.getPrecisionModel(), srid);
  }
}
