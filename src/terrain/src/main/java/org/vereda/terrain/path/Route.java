package org.vereda.terrain.path;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.FaceCost;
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
  private double shortfall;

  /** Measures legs that follow each other, and may stray from their modes by a map distance. */
  private Route(Terrain terrain, List<Leg> legs, double slack) {
    Tin tin = terrain.tin();
    FaceCost faceCost = new FaceCost(terrain);
    Coordinate[] points = new Coordinate[legs.size() + 1];
    points[0] = onSurface(tin, legs.get(0).face(), legs.get(0).fromX(), legs.get(0).fromY());
    for (int i = 0; i < legs.size(); i++) {
      Leg leg = legs.get(i);
      points[i + 1] = onSurface(tin, leg.face(), leg.toX(), leg.toY());
      double run = Math.sqrt(faceCost.on(leg.face()).runSquared(leg.dx(), leg.dy()));
      double rise = points[i + 1].getZ() - points[i].getZ();
      cost += faceCost.costAsDrawn(leg, slack);
      length += Math.hypot(run, rise);
      ascent += Math.max(rise, 0);
      descent += Math.max(-rise, 0);
      // The slope of a leg not much longer than the slack is rounding.
      if (leg.length() > 100 * slack) {
        maxGradient = Math.max(maxGradient, Math.abs(rise) / run * (1 - tin.blur() / leg.length()));
      }
    }
    line = GEOMETRY.createLineString(points);
  }

  private Route(List<Route> parts, double shortfall) {
    CoordinateList points = new CoordinateList();
    for (Route part : parts) {
      points.add(part.line.getCoordinates(), false);
      cost += part.cost;
      length += part.length;
      ascent += part.ascent;
      descent += part.descent;
      maxGradient = Math.max(maxGradient, part.maxGradient);
    }
    line =
        parts.size() == 1 || points.size() < 2
            ? parts.get(0).line
            : GEOMETRY.createLineString(points.toCoordinateArray());
    this.shortfall = shortfall;
  }

  /** Routes that follow each other, as one. */
  @Internal
  public static Route joined(List<Route> parts) {
    return new Route(parts, 0);
  }

  @Internal
  public Route withShortfall(double share) {
    return share > shortfall ? new Route(List.of(this), share) : this;
  }

  /** 0 if the search met its tolerance. Else about the share by which a cheaper path may exist. */
  public double shortfall() {
    return shortfall;
  }

  /**
   * The route along legs that follow each other, with switchbacks drawn where they are too steep.
   *
   * @param tolerance the share by which drawing them may add to the cost
   */
  @Internal
  public static Route of(Terrain terrain, List<Leg> legs, double tolerance, Progress progress) {
    List<Leg> drawn = Switchbacks.draw(terrain, legs, tolerance, progress);
    return new Route(terrain, drawn, ownSlack(terrain));
  }

  /** The map distance below which a route of our own has no detail. */
  static double ownSlack(Terrain terrain) {
    double micrometre = 1e-6 * metre(terrain);
    return Math.max(64 * terrain.tin().blur(), micrometre);
  }

  private static double metre(Terrain terrain) {
    Coordinate centre = terrain.tin().extent().centre();
    return 1 / Math.sqrt(terrain.scale().at(centre.x, centre.y).area());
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
    double stray = Math.min(STRAY * metre(terrain), 1e-6 * tin.extent().maxExtent());
    double slack = Math.max(stray, ownSlack(terrain));
    Drape drape = new Drape(tin, slack, points[0].x, points[0].y);
    for (int i = 0; i < points.length; i++) {
      progress.report((double) i / points.length);
      if (!drape.drawTo(points[i].x, points[i].y)) {
        return Optional.empty();
      }
    }
    List<Leg> legs = drape.legs().isEmpty() ? List.of(drape.position()) : drape.legs();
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
