package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.noding.Point;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.noding.SnapNoder;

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
    return geometries.stream().filter(Objects::nonNull).map(Geometry.class::cast).toList();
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
    Chains chains = chains(progress.part(0, 0.1));
    Segments pieces = new Boundary(chains, selection, progress.part(0.1, 0.6)).segments(meter);
    SnapNoder.Anchors inputVertices =
        action -> {
          for (int vertex = 0; vertex < chains.vertexCount(); vertex++) {
            action.accept(new Point(chains.x(vertex), chains.y(vertex)));
          }
        };
    SnapNoder.Noded noded =
        SnapNoder.nodeOnGrid(pieces, gridSize, inputVertices, progress.part(0.6, 0.8));
    if (!noded.wasClean()) {
      pieces = outline(noded.segments(), progress.part(0.8, 0.9));
    }
    GeometryFactory factory = factory();
    Ring[] rings = RingTracer.trace(pieces, factory, progress.part(0.9, 0.95));
    return PolygonAssembler.assemble(rings, factory, progress.part(0.95, 1));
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

  private Boundary exactBoundary() {
    return new Boundary(chains(progress.part(0, 0.1)), selection, progress.part(0.1, 1));
  }

  private Chains chains(Progress reading) {
    Chains all = chains(a, 0, reading.part(0, 0.5));
    Chains ofB = chains(b, 1, reading.part(0.5, 1));
    for (int chain = 0; chain < ofB.size(); chain++) {
      all.addChain(ofB, chain);
    }
    return all;
  }

  private Chains chains(List<Geometry> geometries, int operand, Progress reading) {
    List<Geometry> counted =
        selection.minDepth() > 1 ? withPartsUnited(geometries, reading.part(0, 0)) : geometries;
    Chains chains = PolygonReader.read(counted, operand, reading.part(0, 0.3));
    return SharedEdges.merge(chains, selection.fillRule(), reading.part(0.3, 1));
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

  /**
   * The boundary of what noded cycles wind around anticlockwise. Noding may have folded a sliver
   * flat or turned it over, and this leaves it out. Noded segments give no new crossing to round.
   */
  private static Segments outline(Segments noded, Progress progress) {
    Chains chains = new Chains(2 * noded.size());
    for (int i = 0; i < noded.size(); i++) {
      chains.addEdge(
          noded.startX(i), noded.startY(i), noded.endX(i), noded.endY(i), 1, Owner.pool(0));
    }
    Selection positive = new Selection(FillRule.NON_ZERO, 1, Operation.UNION);
    return new Boundary(chains, positive, progress).segments(found -> {});
  }

  private GeometryFactory factory() {
    return Stream.concat(a.stream(), b.stream())
        .findFirst()
        .map(geometry -> new GeometryFactory(FLOATING.getPrecisionModel(), geometry.getSRID()))
        .orElse(FLOATING);
  }
}
