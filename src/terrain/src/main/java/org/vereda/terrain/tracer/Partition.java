package org.vereda.terrain.tracer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.terrain.tin.Tin;

/** The regions that traced pieces enclose, as the map shows them. Immutable. */
public final class Partition {
  private final List<Border> borders;
  private final Map<Integer, List<Border>> around = new HashMap<>();

  private Partition(List<Border> borders) {
    this.borders = borders;
    for (Border border : borders) {
      around.computeIfAbsent(border.left(), label -> new ArrayList<>()).add(border);
      around.computeIfAbsent(border.right(), label -> new ArrayList<>()).add(border);
    }
  }

  public static Partition of(Tin tin, List<Piece> pieces, Progress progress) {
    return new Partition(Stitcher.stitch(pieces, tin.blur(), progress));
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
    return Enclosure.FACTORY.createMultiPolygon(
        Enclosure.between(outline).stream()
            .filter(enclosure -> inside.test(enclosure.outline().get(0).left()))
            .map(Enclosure::polygon)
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
