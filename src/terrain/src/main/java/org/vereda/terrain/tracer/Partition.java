package org.vereda.terrain.tracer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.terrain.tin.Tin;

/** The regions that traced pieces enclose, as the map shows them. Immutable. */
public final class Partition {
  /** A face that a border crosses: its points in the borders and the polygons. */
  private static final int BYTES_PER_BORDER_FACE = 150;

  /** Its patch, its cuts and its pieces besides, while a whole mesh is traced at once. */
  private static final int BYTES_PER_TRACED_FACE = 550;

  /** However large the faces, a region's border is drawn in about so many pieces. */
  private static final int LEAST_PIECES = 200;

  private final List<Border> borders;
  private final Map<Integer, List<Border>> around = new HashMap<>();

  private Partition(List<Border> borders) {
    this.borders = borders;
    for (Border border : borders) {
      around.computeIfAbsent(border.left(), label -> new ArrayList<>()).add(border);
      around.computeIfAbsent(border.right(), label -> new ArrayList<>()).add(border);
    }
  }

  /** Collects pieces, a few at a time, without keeping them. */
  public static final class Builder {
    private final List<Border> borders = new ArrayList<>();

    /** Takes pieces that no others meet, except on the outline of the box round them. */
    public Builder add(List<Piece> pieces) {
      Envelope box = new Envelope();
      for (Piece piece : pieces) {
        box.expandToInclude(piece.from());
        box.expandToInclude(piece.to());
      }
      borders.addAll(
          BorderChains.join(
              pieces.stream().map(Piece::asBorder),
              at ->
                  box.getMinX() < at.x
                      && at.x < box.getMaxX()
                      && box.getMinY() < at.y
                      && at.y < box.getMaxY()));
      return this;
    }

    /**
     * Joins the borders into regions.
     *
     * @param extent of the terrain, which tells how far rounding may move a point
     */
    public Partition build(Envelope extent, Progress progress) {
      return new Partition(Stitcher.stitch(borders, Tin.blur(extent), progress));
    }
  }

  /** About how many bytes it takes to outline so many regions that share a terrain, so often. */
  public static long bytes(double faces, int regions, int times, boolean atOnce) {
    // Borders between n winding regions cross about 4√(n·faces) faces.
    double crossed = times * Math.min(4 * Math.sqrt(regions * faces), faces);
    double pieces = Math.max(crossed, (double) LEAST_PIECES * regions * times);
    return (long) (pieces * (BYTES_PER_BORDER_FACE + (atOnce ? BYTES_PER_TRACED_FACE : 0)));
  }

  /** The labels that have any ground. */
  public Set<Integer> labels() {
    return around.keySet();
  }

  /** Every border once. They meet only at their ends. */
  public List<Border> borders() {
    return borders;
  }

  /** The ground with one label, in two dimensions. */
  public MultiPolygon region(int label) {
    return regions(label, label);
  }

  /** The ground with any label from a first to a last, in two dimensions. */
  public MultiPolygon regions(int first, int last) {
    IntPredicate inside = label -> first <= label && label <= last;
    List<Border> outline =
        IntStream.rangeClosed(first, last)
            .mapToObj(label -> around.getOrDefault(label, List.of()))
            .flatMap(List::stream)
            .filter(border -> inside.test(border.left()) != inside.test(border.right()))
            .map(Partition::flatten)
            .toList();
    return PolygonisedFace.FACTORY.createMultiPolygon(
        PolygonisedFace.between(outline).stream()
            .filter(polygonised -> inside.test(polygonised.outline().get(0).left()))
            .map(PolygonisedFace::polygon)
            .sorted()
            .toArray(Polygon[]::new));
  }

  private static Border flatten(Border border) {
    Coordinate[] flat =
        Arrays.stream(border.points())
            .map(at -> new Coordinate(at.x, at.y))
            .toArray(Coordinate[]::new);
    return new Border(flat, border.left(), border.right());
  }
}
