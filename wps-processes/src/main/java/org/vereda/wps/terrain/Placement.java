package org.vereda.wps.terrain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.vereda.GroundScale;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.Snapping;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Numbers;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Inputs;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.Range;

/** Moves onto the terrain what just misses it, and says where the rest is. */
final class Placement {
  /** What a feature off the terrain gets. */
  enum Outside {
    ERROR,
    SKIP,
    SNAP
  }

  static final Input<Outside> OUTSIDE =
      Input.choice(
          "outside",
          "Whether a feature that is off the terrain, on no-data or in a barrier is an error, is"
              + " skipped, or is snapped to the nearest open ground.",
          Outside.values());
  private static final Input<Optional<Double>> SNAP_DISTANCE =
      Input.number(
              "snapDistance",
              "How far snap may move a feature, in metres. By default, two cells.",
              Range.POSITIVE)
          .optional();
  static final Inputs INPUTS = Inputs.of(OUTSIDE, SNAP_DISTANCE);

  /** Metres by which rounding in a file may push a point over the rim: 8 decimals of a degree. */
  private static final double ROUNDING = 0.002;

  private static final String[] COMPASS = {
    "north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"
  };

  private final Job job;
  private final CostDistance terrain;
  private final Snapping snapping;
  private final Optional<Grid> dem;
  private final double rounding;

  /** A position on open ground, and how many metres it lies from the one given. */
  record Snap(Coordinate to, double metres) {}

  Placement(Job job, Travel travel) {
    this.job = job;
    terrain = travel.terrain();
    snapping = new Snapping(terrain);
    dem = job.get(Surface.DEM);
    rounding = travel.inMapUnits(ROUNDING);
  }

  /**
   * A copy whose vertices are moved onto the surface where they miss it by less than their cell.
   */
  Geometry settle(Geometry geometry) {
    return moved(
        geometry,
        point ->
            snapping.touches(point) ? point : snapping.ontoSurface(point, reach(point.x, point.y)));
  }

  /** A copy whose vertices off the surface are moved onto it, as far as snapping may. */
  Geometry snapVertices(Geometry geometry) {
    return moved(
        geometry,
        point -> snapping.touches(point) ? point : snap(point).map(Snap::to).orElse(point));
  }

  /**
   * The open ground nearest to a shape's vertices or to where it passes the terrain, if snapping
   * may go that far.
   */
  Optional<Snap> snap(Geometry shape) {
    Stream<Coordinate> passing =
        Stream.of(shape)
            .filter(it -> it.getDimension() > 0 && !it.isEmpty())
            .map(
                it ->
                    DistanceOp.nearestPoints(it, it.getFactory().toGeometry(terrain.extent()))[0]);
    return Stream.concat(Arrays.stream(shape.getCoordinates()), passing)
        .flatMap(point -> snap(point).stream())
        .min(Comparator.comparingDouble(Snap::metres));
  }

  /** In metres. */
  double snapDistance() {
    Coordinate middle = terrain.extent().centre();
    GroundScale.Local scale = terrain.scale().at(middle.x, middle.y);
    double cell =
        Stream.of(dem, job.get(LandCover.FRICTION_GRID))
            .flatMap(Optional::stream)
            .filter(grid -> grid.reprojection().isEmpty())
            .mapToDouble(
                grid ->
                    Math.max(
                        scale.length(grid.frame().cellWidth(), 0),
                        scale.length(0, grid.frame().cellHeight())))
            .max()
            .orElse(terrain.resolution() * Math.sqrt(scale.area()));
    return job.get(SNAP_DISTANCE).orElse(2 * cell);
  }

  /**
   * Why a position cannot be travelled from, and the remedy. It goes on from the feature's name.
   */
  String whereIs(Coordinate point) {
    if (snapping.touches(point)) {
      return "lies inside a barrier. Move it out";
    }
    Envelope extent = dem.map(Grid::extent).orElseGet(terrain::extent);
    double dx = point.x - Math.max(extent.getMinX(), Math.min(extent.getMaxX(), point.x));
    double dy = point.y - Math.max(extent.getMinY(), Math.min(extent.getMaxY(), point.y));
    if (dx == 0 && dy == 0) {
      return dem.isPresent()
          ? "lies on or amid no-data in the dem. Move it"
          : "lies outside the terrain, where no triangle covers it. Move it";
    }
    GroundScale.Local local = terrain.scale().at(point.x - dx, point.y - dy);
    int octant = (int) Math.round(Math.atan2(dx, dy) / (Math.PI / 4)) & 7;
    return "lies %s %s of the terrain, which spans x %s to %s and y %s to %s. Check its CRS"
        .formatted(
            distance(local.length(dx, dy)),
            COMPASS[octant],
            Numbers.show(extent.getMinX()),
            Numbers.show(extent.getMaxX()),
            Numbers.show(extent.getMinY()),
            Numbers.show(extent.getMaxY()));
  }

  /**
   * Where a line leaves the terrain, and the remedy, if it does. It goes on from the feature's
   * name.
   */
  Optional<String> whereLeaves(LineString line) {
    return Arrays.stream(line.getCoordinates())
        .filter(point -> !snapping.touches(point))
        .findFirst()
        .map(point -> "has a vertex at " + show(point) + " that " + whereIs(point))
        .or(
            () ->
                snapping
                    .gap(line, rounding)
                    .map(
                        point ->
                            "runs off the terrain at " + show(point) + ". Lead it round the gap"));
  }

  static String show(Coordinate point) {
    return "(" + Numbers.show(point.x) + ", " + Numbers.show(point.y) + ")";
  }

  static String distance(double metres) {
    return metres < 999.5
        ? String.format(Locale.ROOT, "%.3g m", metres)
        : String.format(Locale.ROOT, "%.1f km", metres / 1000);
  }

  private Optional<Snap> snap(Coordinate point) {
    return snapping
        .ontoOpenGround(point, snapDistance())
        .map(
            foot ->
                new Snap(
                    foot,
                    terrain.scale().at(foot.x, foot.y).length(foot.x - point.x, foot.y - point.y)));
  }

  private static Geometry moved(Geometry geometry, UnaryOperator<Coordinate> move) {
    return new GeometryEditor()
        .edit(
            geometry,
            new GeometryEditor.CoordinateOperation() {
              @Override
              public Coordinate[] edit(Coordinate[] line, Geometry part) {
                return Arrays.stream(line).map(move).toArray(Coordinate[]::new);
              }
            });
  }

  /** How far a point may be moved: to the centre of its cell if that has a height, else hardly. */
  private double reach(double x, double y) {
    return rounding
        + dem.filter(grid -> hasHeight(grid, x, y, rounding))
            .map(grid -> Math.hypot(grid.frame().cellWidth(), grid.frame().cellHeight()) / 2)
            .orElse(0.0);
  }

  /**
   * A point on the line between cells, or on the raster's outer edge, is in all that it touches.
   */
  private static boolean hasHeight(Grid grid, double x, double y, double slack) {
    return !Double.isNaN(grid.valueAt(x - slack, y - slack))
        || !Double.isNaN(grid.valueAt(x + slack, y - slack))
        || !Double.isNaN(grid.valueAt(x - slack, y + slack))
        || !Double.isNaN(grid.valueAt(x + slack, y + slack));
  }
}
