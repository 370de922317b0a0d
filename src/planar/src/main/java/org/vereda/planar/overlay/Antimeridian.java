package org.vereda.planar.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.BadInputException;
import org.vereda.Internal;

/**
 * Takes edges in degrees the short way round the globe, and cuts shapes where they leave the map.
 *
 * @param centre the longitude in the middle of the map
 */
@Internal
public record Antimeridian(double centre) {
  public static final Antimeridian USUAL = new Antimeridian(0);

  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** Whether some edge spans more than 180 degrees, and so is read two ways. */
  public static boolean isCrossedBy(Geometry geometry) {
    return geometry.getEnvelopeInternal().getWidth() > 180
        && lines(geometry).anyMatch(line -> Arrays.stream(turns(line)).anyMatch(it -> it != 0));
  }

  /** The same ground within the map. A ring that goes right round encloses the nearer pole. */
  public Geometry split(Geometry geometry, FillRule fillRule) {
    if (geometry instanceof GeometryCollection) {
      List<Geometry> parts = new ArrayList<>();
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        parts.add(split(geometry.getGeometryN(i), fillRule));
      }
      return FACTORY.createGeometryCollection(parts.toArray(Geometry[]::new));
    }
    Envelope box = geometry.getEnvelopeInternal();
    if (geometry.isEmpty()
        || (box.getMinX() >= centre - 180
            && box.getMaxX() <= centre + 180
            && !isCrossedBy(geometry))) {
      return geometry;
    }
    return cut(geometry, fillRule, Antimeridian::turns);
  }

  /** The same for a valid shape whose edges are as drawn, however long. It keeps its dimension. */
  public Geometry wrap(Geometry geometry) {
    Envelope box = geometry.getEnvelopeInternal();
    if (geometry.isEmpty() || (box.getMinX() >= centre - 180 && box.getMaxX() <= centre + 180)) {
      return geometry;
    }
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      Geometry cut = cut(geometry.getGeometryN(i), FillRule.EVEN_ODD, line -> new int[line.length]);
      IntStream.range(0, cut.getNumGeometries()).forEach(it -> parts.add(cut.getGeometryN(it)));
    }
    return FACTORY.buildGeometry(parts);
  }

  static void checkLongitudes(Geometry geometry) {
    Envelope box = geometry.getEnvelopeInternal();
    if (!(Math.max(-box.getMinX(), box.getMaxX()) <= 1080)) {
      throw new BadInputException("has a longitude beyond 1080 degrees. Check its CRS.");
    }
  }

  private Geometry cut(Geometry part, FillRule fillRule, Function<Coordinate[], int[]> turnsOf) {
    checkLongitudes(part);
    if (part instanceof Polygon) {
      return splitPolygon(part, fillRule, turnsOf);
    }
    if (part instanceof LineString line) {
      return splitLine(line.getCoordinates(), turnsOf.apply(line.getCoordinates()));
    }
    return FACTORY.createPoint(shifted(part.getCoordinate(), -map(part.getCoordinate().x)));
  }

  /** The parts of a region's two borders on the cut that face each other, and so are no border. */
  public Geometry seam(Geometry region) {
    List<LineString> seam = new ArrayList<>();
    List<Envelope> west = edgesOn(region, centre - 180);
    for (Envelope east : edgesOn(region, centre + 180)) {
      for (Envelope other : west) {
        double low = Math.max(east.getMinY(), other.getMinY());
        double high = Math.min(east.getMaxY(), other.getMaxY());
        if (low < high) {
          seam.add(new LineSegment(centre + 180, low, centre + 180, high).toGeometry(FACTORY));
        }
      }
    }
    return FACTORY.createMultiLineString(seam.toArray(LineString[]::new));
  }

  /** A valid region's boundary, without the seam and without edges along a pole. */
  public Geometry border(Geometry region) {
    Envelope box = region.getEnvelopeInternal();
    if (box.getWidth() < 360 && box.getMinY() > -90 && box.getMaxY() < 90) {
      return region;
    }
    Geometry seam = seam(region);
    List<Geometry> unreal = new ArrayList<>();
    LinearComponentExtracter.getLines(seam, unreal);
    LinearComponentExtracter.getLines(
        AffineTransformation.translationInstance(-360, 0).transform(seam), unreal);
    for (int pole = -90; pole <= 90; pole += 180) {
      unreal.add(new LineSegment(centre - 181, pole, centre + 181, pole).toGeometry(FACTORY));
    }
    return OverlayNGRobust.overlay(
        region.getBoundary(), FACTORY.buildGeometry(unreal), OverlayNG.DIFFERENCE);
  }

  /** The centroid on a map that is cut at the widest gap between the region's parts. */
  public Coordinate centroid(MultiPolygon region) {
    Geometry[] parts = new Geometry[region.getNumGeometries()];
    Arrays.setAll(parts, region::getGeometryN);
    Arrays.sort(parts, Comparator.comparingDouble(part -> part.getEnvelopeInternal().getMinX()));
    double east = region.getEnvelopeInternal().getMaxX() - 360;
    double widest = 0;
    int first = 0;
    for (int i = 0; i < parts.length; i++) {
      Envelope box = parts[i].getEnvelopeInternal();
      if (box.getMinX() - east > widest) {
        widest = box.getMinX() - east;
        first = i;
      }
      east = Math.max(east, box.getMaxX());
    }
    for (int i = 0; i < first; i++) {
      parts[i] = AffineTransformation.translationInstance(360, 0).transform(parts[i]);
    }
    Coordinate centroid = FACTORY.createGeometryCollection(parts).getCentroid().getCoordinate();
    return shifted(centroid, -map(centroid.x));
  }

  /** The winding numbers on the globe are the sum of those of each ring's copies on the map. */
  private Geometry splitPolygon(
      Geometry polygon, FillRule fillRule, Function<Coordinate[], int[]> turnsOf) {
    List<LinearRing> copies = new ArrayList<>();
    double pole = Double.NaN;
    for (Coordinate[] ring : lines(polygon).toList()) {
      int[] turns = turnsOf.apply(ring);
      boolean goesRound = turns[ring.length - 1] != 0;
      pole = goesRound && Double.isNaN(pole) ? nearerPole(ring, turns) : pole;
      IntSummaryStatistics maps =
          IntStream.range(0, ring.length).map(i -> map(ring[i].x) + turns[i]).summaryStatistics();
      for (int map = maps.getMin(); map <= maps.getMax(); map++) {
        List<Coordinate> copy = new ArrayList<>();
        for (int i = 0; i < ring.length; i++) {
          copy.add(shifted(ring[i], turns[i] - map));
        }
        if (goesRound) {
          copy.add(new Coordinate(copy.get(ring.length - 1).x, pole));
          copy.add(new Coordinate(copy.get(0).x, pole));
          copy.add(copy.get(0));
        }
        copies.add(FACTORY.createLinearRing(copy.toArray(Coordinate[]::new)));
      }
    }
    Polygon all =
        FACTORY.createPolygon(copies.get(0), copies.stream().skip(1).toArray(LinearRing[]::new));
    Geometry frame = FACTORY.toGeometry(new Envelope(centre - 180, centre + 180, -180, 180));
    return Overlay.of(all, Operation.INTERSECTION, frame).withFillRule(fillRule).polygons();
  }

  private Geometry splitLine(Coordinate[] line, int[] turns) {
    List<CoordinateList> parts = new ArrayList<>(List.of(new CoordinateList()));
    int map = map(line[0].x);
    for (int i = 0; i < line.length; i++) {
      Coordinate to = shifted(line[i], turns[i] - map);
      while (Math.abs(to.x - centre) > 180) {
        Coordinate from = shifted(line[i - 1], turns[i - 1] - map);
        int way = to.x > centre ? 1 : -1;
        double x = centre + way * 180;
        double y = from.y + (x - from.x) / (to.x - from.x) * (to.y - from.y);
        parts.get(parts.size() - 1).add(new Coordinate(x, y), false);
        parts.add(new CoordinateList(new Coordinate[] {new Coordinate(centre - way * 180, y)}));
        map += way;
        to = shifted(line[i], turns[i] - map);
      }
      parts.get(parts.size() - 1).add(to, false);
    }
    return FACTORY.createMultiLineString(
        parts.stream()
            .filter(part -> part.size() > 1)
            .map(part -> FACTORY.createLineString(part.toCoordinateArray()))
            .toArray(LineString[]::new));
  }

  /** By vertex: the whole turns to add to its longitude, so that each edge goes the short way. */
  static int[] turns(Coordinate[] line) {
    int[] turns = new int[line.length];
    for (int i = 1; i < line.length; i++) {
      double step = line[i].x - line[i - 1].x;
      turns[i] =
          turns[i - 1]
              - (Math.abs(step) <= 180 || spansTheMap(line, i) ? 0 : (int) Math.round(step / 360));
    }
    return turns;
  }

  /** Whether the edge to a vertex closes a shape that is cut already, as Antarctica's last does. */
  private static boolean spansTheMap(Coordinate[] line, int end) {
    Coordinate from = line[end - 1];
    Coordinate to = line[end];
    if (Math.abs(Math.abs(to.x - from.x) - 360) > 1e-6) {
      return false;
    }
    Coordinate before = line[end > 1 ? end - 2 : line.length - 2];
    Coordinate after = line[end + 1 < line.length ? end + 1 : 1];
    return Math.abs(before.x - from.x) + Math.abs(after.x - to.x) < 1e-6
        || Math.min(Math.abs(from.y), Math.abs(to.y)) >= 90;
  }

  private static double nearerPole(Coordinate[] ring, int[] turns) {
    double sum = 0;
    for (int i = 1; i < ring.length; i++) {
      sum +=
          (ring[i].x - ring[i - 1].x + 360.0 * (turns[i] - turns[i - 1]))
              * (ring[i].y + ring[i - 1].y);
    }
    return sum * turns[ring.length - 1] >= 0 ? 90 : -90;
  }

  /** How many widths of the map a longitude lies east of it. */
  private int map(double longitude) {
    return (int) Math.floor((longitude - centre + 180) / 360);
  }

  private static Coordinate shifted(Coordinate point, int turns) {
    return new Coordinate(point.x + 360.0 * turns, point.y);
  }

  private static List<Envelope> edgesOn(Geometry region, double longitude) {
    List<Envelope> edges = new ArrayList<>();
    lines(region)
        .forEach(
            ring -> {
              for (int i = 1; i < ring.length; i++) {
                if (ring[i].x == longitude && ring[i - 1].x == longitude) {
                  edges.add(new Envelope(ring[i - 1], ring[i]));
                }
              }
            });
    return edges;
  }

  private static Stream<Coordinate[]> lines(Geometry geometry) {
    List<?> lines = LinearComponentExtracter.getLines(geometry);
    return lines.stream()
        .map(line -> ((LineString) line).getCoordinates())
        .filter(it -> it.length > 0);
  }
}
