package org.vereda.terrain.path;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.Gauge;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;

/** A line on the terrain, and what it takes to follow it. */
public final class Route {
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  /** Metres that a given line may stray from a road or an edge: eight decimals of a degree. */
  private static final double STRAY = 1e-3;

  private final LineString line;
  private double cost;
  private double length;
  private double ascent;
  private double descent;
  private double maxGradient;

  /** Measures legs that follow each other, and may stray from their lanes by a map distance. */
  private Route(Terrain terrain, List<Leg> legs, double slack) {
    Tin tin = terrain.tin();
    Gauge gauge = new Gauge(terrain);
    Coordinate[] points = new Coordinate[legs.size() + 1];
    points[0] = onSurface(tin, legs.get(0).face(), legs.get(0).fromX(), legs.get(0).fromY());
    for (int i = 0; i < legs.size(); i++) {
      Leg leg = legs.get(i);
      points[i + 1] = onSurface(tin, leg.face(), leg.toX(), leg.toY());
      double run = Math.sqrt(gauge.on(leg.face()).runSquared(leg.dx(), leg.dy()));
      double rise = points[i + 1].getZ() - points[i].getZ();
      cost += gauge.costAsDrawn(leg, slack);
      length += Math.hypot(run, rise);
      ascent += Math.max(rise, 0);
      descent += Math.max(-rise, 0);
      // The slope of a leg as short as the slack is rounding.
      if (leg.length() > Math.max(slack, 1e3 * tin.blur())) {
        maxGradient = Math.max(maxGradient, Math.abs(rise) / run);
      }
    }
    line = GEOMETRY.createLineString(points);
  }

  /** The route along legs that follow each other. There must be at least one. */
  @Internal
  public static Route of(Terrain terrain, List<Leg> legs) {
    return new Route(terrain, legs, terrain.tin().blur());
  }

  /**
   * Drapes a line on the terrain and measures it as it is drawn. The cost is infinite if it enters
   * a barrier or is too steep. There is no route if it leaves the surface or crosses a wall.
   */
  public static Optional<Route> along(Terrain terrain, LineString line, Progress progress) {
    if (line.isEmpty()) {
      return Optional.empty();
    }
    Tin tin = terrain.tin();
    Coordinate[] points = line.getCoordinates();
    double metre = 1 / Math.sqrt(terrain.scale().at(points[0].x, points[0].y).area());
    double slack = Math.max(tin.blur(), Math.min(STRAY * metre, 1e-6 * tin.extent().maxExtent()));
    Drape pen = new Drape(tin, slack, points[0].x, points[0].y);
    for (int i = 0; i < points.length; i++) {
      progress.report((double) i / points.length);
      if (!pen.drawTo(points[i].x, points[i].y)) {
        return Optional.empty();
      }
    }
    List<Leg> legs = pen.legs().isEmpty() ? List.of(pen.position()) : pen.legs();
    return Optional.of(new Route(terrain, legs, slack));
  }

  /** The line in map coordinates, with heights in metres and a vertex at every edge it crosses. */
  public LineString line() {
    return line;
  }

  /** The cost, in the unit of the terrain's model. */
  public double cost() {
    return cost;
  }

  /** Metres over the surface. */
  public double length() {
    return length;
  }

  /** Metres climbed. */
  public double ascent() {
    return ascent;
  }

  /** Metres descended, as a positive number. */
  public double descent() {
    return descent;
  }

  /** The steepest climb or descent along the line, in degrees. */
  public double maxSlope() {
    return Math.toDegrees(Math.atan(maxGradient));
  }

  private static Coordinate onSurface(Tin tin, int face, double x, double y) {
    return new Coordinate(x, y, tin.height(face, x, y));
  }
}
