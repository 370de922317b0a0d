package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.vereda.planar.collect.IntList;
import org.vereda.planar.noding.Segments;
import org.vereda.planar.noding.SnapGrid;
import org.vereda.planar.tiles.Box;

/**
 * Shares out lines that were noded with an arrangement, or points, by the regions that hold them.
 */
final class LineCutter {
  private final Arrangement arrangement;
  private final Segments segments;
  private final SnapGrid grid;
  private final GeometryFactory factory;
  private int nextSegment;

  LineCutter(Arrangement arrangement, double gridSize, GeometryFactory factory) {
    this.arrangement = arrangement;
    this.factory = factory;
    segments = arrangement.linework.segments();
    grid = new SnapGrid(gridSize);
  }

  /**
   * The parts of a geometry by key. Lines must be asked for in the order of their numbers.
   *
   * @param keysOf from the regions that hold a section of line or a point to its keys
   */
  SortedMap<Long, Geometry> cut(Geometry geometry, int number, Function<int[], LongStream> keysOf) {
    SortedMap<Long, Geometry> parts = new TreeMap<>();
    if (LinearComponentExtracter.getLines(geometry).stream()
        .allMatch(it -> ((Geometry) it).isEmpty())) {
      points(geometry, keysOf)
          .forEach(
              (key, points) ->
                  parts.put(
                      key, factory.createMultiPointFromCoords(points.toArray(Coordinate[]::new))));
    } else {
      Set<Coordinate> own =
          Arrays.stream(geometry.getCoordinates()).map(this::rounded).collect(Collectors.toSet());
      segments(number, keysOf).forEach((key, kept) -> parts.put(key, lines(kept, own)));
    }
    return parts;
  }

  private Map<Long, List<Coordinate>> points(Geometry points, Function<int[], LongStream> keysOf) {
    Map<Long, List<Coordinate>> kept = new HashMap<>();
    for (Coordinate given : points.getCoordinates()) {
      Coordinate point = rounded(given);
      IntStream.Builder faces = IntStream.builder();
      arrangement.subdivision.forEachFaceAt(point.x, point.y, faces);
      keysOf
          .apply(regionsOver(faces.build()))
          .forEach(key -> kept.computeIfAbsent(key, unused -> new ArrayList<>()).add(point));
    }
    return kept;
  }

  private Map<Long, IntList> segments(int number, Function<int[], LongStream> keysOf) {
    Map<Long, IntList> kept = new HashMap<>();
    int[] sources = arrangement.linework.sources();
    Subdivision faces = arrangement.subdivision;
    for (; nextSegment < sources.length && sources[nextSegment] <= number; nextSegment++) {
      if (sources[nextSegment] == number) {
        keysOf
            .apply(
                regionsOver(
                    IntStream.of(faces.face(2 * nextSegment), faces.face(2 * nextSegment + 1))))
            .forEach(key -> kept.computeIfAbsent(key, unused -> new IntList()).add(nextSegment));
      }
    }
    return kept;
  }

  private int[] regionsOver(IntStream faces) {
    return faces
        .flatMap(face -> Arrays.stream(arrangement.regionsOver(face)))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Joins segments that follow each other. Where something merely crossed, no vertex is kept. */
  private Geometry lines(IntList kept, Set<Coordinate> own) {
    List<LineString> lines = new ArrayList<>();
    List<Coordinate> line = new ArrayList<>();
    for (int i = 0; i < kept.size(); i++) {
      int segment = kept.get(i);
      if (line.isEmpty()) {
        line.add(start(segment));
      }
      Coordinate end = new Coordinate(segments.endX(segment), segments.endY(segment));
      boolean goesOn =
          i + 1 < kept.size() && kept.get(i + 1) == segment + 1 && end.equals2D(start(segment + 1));
      if (!goesOn || own.contains(end) || !grid.isFloating() || turns(segment)) {
        line.add(end);
      }
      if (!goesOn) {
        lines.add(factory.createLineString(line.toArray(Coordinate[]::new)));
        line.clear();
      }
    }
    return factory.createMultiLineString(lines.toArray(LineString[]::new));
  }

  /**
   * Whether the line turns after a segment, as it may at a vertex that noding has merged with
   * another.
   */
  private boolean turns(int segment) {
    Coordinate corner = start(segment + 1);
    Coordinate end = new Coordinate(segments.endX(segment + 1), segments.endY(segment + 1));
    double clearance = SmallRings.clearance(new Box(corner.x, corner.y, corner.x, corner.y));
    return Distance.pointToSegment(corner, start(segment), end) > clearance;
  }

  private Coordinate start(int segment) {
    return new Coordinate(segments.startX(segment), segments.startY(segment));
  }

  private Coordinate rounded(Coordinate point) {
    return new Coordinate(grid.round(point.x) + 0.0, grid.round(point.y) + 0.0);
  }
}
