package org.vereda.wps.terrain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.vereda.Progress;
import org.vereda.terrain.path.PathFinder;
import org.vereda.terrain.path.Route;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;
import org.vereda.wps.process.Range;

/** What it takes to follow the user's own lines. */
public final class PathCost extends LayerProcess {
  private static final Input<Layer> LINES =
      Input.layer(
          "lines", "The lines, followed in the direction drawn. Their heights are not used.");

  /** Declared so that one set of terrain inputs serves every process. */
  private static final Input<Optional<Double>> TOLERANCE =
      Input.number("tolerance", "Has no effect: lines are measured exactly.", Range.atLeast(0))
          .optional();

  public PathCost() {
    super(
        "Path cost",
        "Drapes lines on a terrain and measures them as they are drawn.",
        "The 3-D lines with their attributes, and cost, length, ascent and descent (metres),"
            + " max_slope (degrees) and status (ok, or unreachable with no cost where a line meets"
            + " a barrier or is steeper than maxSlope).",
        Travel.INPUTS,
        LINES,
        Placement.INPUTS,
        TOLERANCE);
  }

  @Override
  protected void estimate(Estimate job) {
    Travel.estimate(job, PathFinder.DEFAULT_TOLERANCE);
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer lines = job.get(LINES).requireFeatures();
    boolean anyMulti = lines.features().stream().anyMatch(feature -> feature.lines().size() > 1);
    Travel travel = new Travel(job, PathFinder.DEFAULT_TOLERANCE);
    Placement placement = new Placement(job, travel);
    ResultLayer result = job.newLayer(anyMulti ? MultiLineString.class : LineString.class);
    PathLayer.withMeasures(result.copy(lines.columns()), travel);
    for (Feature feature : lines.features()) {
      double share = 1.0 / lines.size();
      Progress progress =
          travel.progress().part(feature.position() * share, (feature.position() + 1) * share);
      List<Route> routes = new ArrayList<>();
      Optional<String> fault =
          feature.lines().isEmpty()
              ? Optional.of("has no geometry. Give it one")
              : Optional.empty();
      for (LineString given : feature.lines()) {
        LineString line =
            place(
                job,
                feature,
                placement.settle(travel.wrapping().atHome(travel.wrapping().unwrapped(given))),
                placement);
        Optional<Route> route =
            travel.terrain().near(line, 0).flatMap(mesh -> Route.along(mesh, line, progress));
        route.ifPresent(routes::add);
        fault = route.isPresent() ? fault : fault.or(() -> placement.whereLeaves(line));
      }
      if (fault.isEmpty()) {
        add(result, feature, routes);
      } else if (job.get(Placement.OUTSIDE) != Placement.Outside.SKIP) {
        throw feature.refuse(fault.get() + ", or set outside to skip.");
      }
    }
    return result;
  }

  private static LineString place(Job job, Feature feature, Geometry line, Placement placement) {
    Geometry snapped =
        job.get(Placement.OUTSIDE) == Placement.Outside.SNAP ? placement.snapVertices(line) : line;
    if (!snapped.equalsExact(line)) {
      job.note(
          "lines: vertices of feature " + feature.position() + " were moved onto the terrain.");
    }
    return (LineString) snapped;
  }

  private static void add(ResultLayer result, Feature feature, List<Route> routes) {
    if (routes.size() < feature.lines().size()) {
      // It is all on the terrain, so a wall stopped it.
      result.addFrom(feature, null, null, null, null, null, null, PathLayer.UNREACHABLE);
      return;
    }
    double cost = routes.stream().mapToDouble(Route::cost).sum();
    result.addFrom(
        feature,
        new GeometryFactory().buildGeometry(routes.stream().map(Route::line).toList()),
        cost,
        routes.stream().mapToDouble(Route::length).sum(),
        routes.stream().mapToDouble(Route::ascent).sum(),
        routes.stream().mapToDouble(Route::descent).sum(),
        routes.stream().mapToDouble(Route::maxSlope).max().orElseThrow(),
        Double.isFinite(cost) ? PathLayer.OK : PathLayer.UNREACHABLE);
  }
}
