package org.vereda.planar.circles;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.overlay.Measure;

/** The ground that some circles cover, held as the arcs that bound it. Immutable. */
public final class CircleUnion {
  /** Ways to find the arcs. All give the same union. */
  public enum Algorithm {
    /** Imai, Iri and Murota's: each circle's arcs within its power cell. By far the fastest. */
    POWER_DIAGRAM,

    /** Brown's: inversion turns the discs into half-spaces, whose complements are intersected. */
    INVERSION,

    /** Each circle less all the discs that overlap it. */
    NAIVE
  }

  private final Circles circles;
  private final List<Part> parts;
  private final Measure measure;

  private CircleUnion(Circles circles, List<Part> parts, Progress progress) {
    this.circles = circles;
    this.parts = parts;
    measure = circles.measure(parts, progress);
  }

  public static CircleUnion of(Circles circles) {
    return of(circles, Algorithm.POWER_DIAGRAM, Progress.NONE);
  }

  public static CircleUnion of(Circles circles, Algorithm algorithm, Progress progress) {
    List<Part> parts = circles.unite(algorithm, progress.part(0, 0.9));
    return new CircleUnion(circles, parts, progress.part(0.9, 1));
  }

  public boolean isEmpty() {
    return parts.isEmpty();
  }

  /** From the arcs, not from chords, like the other measures. */
  public double area() {
    return measure.area();
  }

  public double perimeter() {
    return measure.perimeter();
  }

  /** Null if the union is empty. */
  public @Nullable Coordinate centroid() {
    return isEmpty() ? null : new Coordinate(measure.centroidX(), measure.centroidY());
  }

  /** The closed chains of arcs that bound the union, which lies on their left, part by part. */
  public List<List<Arc>> rings() {
    return parts.stream().flatMap(part -> part.rings().stream()).toList();
  }

  /** The connected pieces, in the order of their first circles. */
  public List<CircleUnion> parts(Progress progress) {
    return parts.stream().map(part -> new CircleUnion(circles, List.of(part), progress)).toList();
  }

  /** The circles that cover any ground, whether or not they show an arc, part by part. */
  public int[] circles() {
    return parts.stream().flatMapToInt(part -> Arrays.stream(part.circles().toArray())).toArray();
  }

  /** About how many vertices {@link #polygons} would make, for a check on memory beforehand. */
  public long vertexCount(Deviation deviation) {
    return rings().stream()
        .flatMap(List::stream)
        .mapToLong(arc -> deviation.chords(arc, circles.radius(arc.circle())))
        .sum();
  }

  /** About the most memory that {@link #polygons} needs, beside the polygons themselves. */
  @Internal
  public long bytesToDraw(Deviation deviation) {
    boolean repaired =
        circles instanceof GlobeCircles
            || parts.stream().anyMatch(part -> part.clearance() == Clearance.UNCERTAIN);
    return vertexCount(deviation) * (repaired ? 250 : 16);
  }

  public MultiPolygon polygons() {
    return polygons(Deviation.DEFAULT, Progress.NONE);
  }

  /** The union with chords for arcs. Vertices lie on the circles, so it is a little small. */
  public MultiPolygon polygons(Deviation deviation, Progress progress) {
    return circles.draw(parts, area(), deviation, progress);
  }
}
