package org.vereda.terrain.tracer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.CoordinateArrays;

/**
 * Noded borders, grouped where they run together.
 *
 * <p>Rounding can fold a thin region over, so a border's own labels are not trusted. Each enclosure
 * takes its label from how often the outline of each region winds around it.
 */
final class CoincidentBorders {
  /** The borders of one bundle all run the same way. */
  private final List<List<Border>> coincident;

  CoincidentBorders(List<Border> borders) {
    Map<List<Position>, List<Border>> byCourse = new LinkedHashMap<>();
    for (Border border : borders) {
      boolean forwards = CoordinateArrays.increasingDirection(border.points()) > 0;
      Border turned = forwards ? border : border.reversed();
      List<Position> course = Arrays.stream(turned.points()).map(Position::new).toList();
      byCourse.computeIfAbsent(course, key -> new ArrayList<>(1)).add(turned);
    }
    coincident = List.copyOf(byCourse.values());
  }

  /** One border of each bundle. */
  List<Border> courses() {
    return coincident.stream().map(bundle -> bundle.get(0)).toList();
  }

  /** One border for each bundle that has different regions on its two sides. */
  List<Border> merge() {
    Map<Span, PolygonisedFace> onTheLeft = new HashMap<>();
    for (PolygonisedFace polygonised : PolygonisedFace.between(courses())) {
      polygonised.outline().forEach(border -> onTheLeft.put(border.firstStep(), polygonised));
    }
    Map<PolygonisedFace, Map<Integer, Integer>> windings = wind(onTheLeft);
    List<Border> merged = new ArrayList<>();
    for (Border course : courses()) {
      int left = label(windings.getOrDefault(onTheLeft.get(course.firstStep()), Map.of()));
      int right = label(windings.getOrDefault(onTheLeft.get(course.firstStepBack()), Map.of()));
      if (left != right) {
        merged.add(new Border(course.points(), left, right));
      }
    }
    return merged;
  }

  /** The winding number of each label around each enclosure, spreading inwards from the outside. */
  private Map<PolygonisedFace, Map<Integer, Integer>> wind(Map<Span, PolygonisedFace> onTheLeft) {
    Map<Span, List<Border>> starting = new HashMap<>();
    Deque<List<Border>> crossable = new ArrayDeque<>();
    for (List<Border> forwards : coincident) {
      for (List<Border> bundle :
          List.of(forwards, forwards.stream().map(Border::reversed).toList())) {
        starting.put(bundle.get(0).firstStep(), bundle);
        if (!onTheLeft.containsKey(bundle.get(0).firstStep())) {
          crossable.add(bundle);
        }
      }
    }
    IdentityHashMap<PolygonisedFace, Map<Integer, Integer>> windings = new IdentityHashMap<>();
    // The winding on the left of a crossable bundle is known.
    for (List<Border> bundle = crossable.poll(); bundle != null; bundle = crossable.poll()) {
      PolygonisedFace beyond = onTheLeft.get(bundle.get(0).firstStepBack());
      if (beyond != null && !windings.containsKey(beyond)) {
        PolygonisedFace known = onTheLeft.get(bundle.get(0).firstStep());
        windings.put(beyond, across(bundle, windings.getOrDefault(known, Map.of())));
        beyond
            .outline()
            .forEach(border -> crossable.add(requireNonNull(starting.get(border.firstStep()))));
      }
    }
    return windings;
  }

  /** The winding on the right of a bundle, given that on its left. */
  private static Map<Integer, Integer> across(List<Border> bundle, Map<Integer, Integer> left) {
    Map<Integer, Integer> right = new HashMap<>(left);
    for (Border border : bundle) {
      right.merge(border.left(), -1, Integer::sum);
      right.merge(border.right(), 1, Integer::sum);
    }
    right.values().removeIf(turns -> turns == 0);
    return right;
  }

  private static int label(Map<Integer, Integer> winding) {
    return winding.entrySet().stream()
        .filter(turns -> turns.getValue() > 0)
        .mapToInt(Map.Entry::getKey)
        .max()
        .orElse(Labelling.NONE);
  }
}
