package org.vereda.terrain.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.vereda.Progress;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.Rasters;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.survey.Survey;
import org.vereda.terrain.tin.Dem;
import org.vereda.terrain.tin.Tin;

/** The kinds of made-up ground. */
enum Family {
  SMOOTH,
  MOUNTAINS,
  LIDAR,
  CLASSES,
  CLASSES_ON_HILLS,
  CONTINUOUS,
  FINER_GRID,
  COARSER_GRID,
  OFFSET_GRID,
  STREAMS_AND_ROADS,
  SLIVERS,
  CONTOURS;

  private static final double WEST = 500_000;
  private static final double NORTH = 4_700_000;
  private static final GeometryFactory GEOMETRY = new GeometryFactory();

  /**
   * @param friction the usual one of the model
   */
  Scene scene(Random random, double friction) {
    return switch (this) {
      case SMOOTH ->
          dem(frame(random, 40, 25), Landscapes.hills(random), null, friction, Cover::new);
      case MOUNTAINS ->
          dem(frame(random, 40, 30), rough(random, 30, 0.55, 0.25), null, friction, Cover::new);
      case LIDAR ->
          dem(
              frame(random, 40, 1),
              rough(random, 1, 0.12, 0.03 + 0.15 * random.nextDouble()),
              null,
              friction,
              Cover::new);
      case CLASSES ->
          Scene.onRasters(
              name(), null, classes(random, frame(random, 36, 10), friction), friction, Cover::new);
      case CLASSES_ON_HILLS ->
          gridded(random, 22, 1, 0, (r, frame) -> classes(r, frame, friction), friction);
      case CONTINUOUS ->
          random.nextBoolean()
              ? Scene.onRasters(
                  name(),
                  null,
                  continuous(random, frame(random, 36, 10), friction),
                  friction,
                  Cover::new)
              : gridded(random, 22, 1, 0, (r, frame) -> continuous(r, frame, friction), friction);
      case FINER_GRID ->
          gridded(
              random,
              9,
              random.nextBoolean() ? 1.0 / 3 : 0.37,
              0,
              (r, frame) -> either(r, frame, friction),
              friction);
      case COARSER_GRID ->
          gridded(
              random,
              26,
              random.nextBoolean() ? 3 : 2.7,
              0,
              (r, frame) -> either(r, frame, friction),
              friction);
      case OFFSET_GRID ->
          gridded(
              random,
              20,
              1,
              random.nextDouble(),
              (r, frame) -> either(r, frame, friction),
              friction);
      case STREAMS_AND_ROADS -> {
        RasterFrame frame = frame(random, 36, 25);
        long seed = random.nextLong();
        yield dem(
            frame,
            Landscapes.hills(random),
            null,
            friction,
            () -> lines(new Random(seed), frame.extent(), friction));
      }
      case SLIVERS -> Scene.onMesh(name(), slivers(random, friction));
      case CONTOURS ->
          Scene.onMesh(name(), new CoveredTin(contours(random), Friction.uniform(friction)));
    };
  }

  private Scene dem(
      RasterFrame frame,
      DoubleBinaryOperator height,
      RasterSource frictions,
      double friction,
      Supplier<Cover> lines) {
    return Scene.onRasters(name(), Rasters.of(frame, height), frictions, friction, lines);
  }

  /** Hills under a grid whose cells are so many times the DEM's, and shifted by a share of one. */
  private Scene gridded(
      Random random,
      int side,
      double ratio,
      double shift,
      BiFunction<Random, RasterFrame, RasterSource> frictions,
      double friction) {
    RasterFrame dem = frame(random, side, 25);
    RasterFrame grid =
        new RasterFrame(
            (int) (dem.columns() / ratio) + 2,
            (int) (dem.rows() / ratio) + 2,
            WEST - 25 * shift,
            NORTH + 17 * shift,
            25 * ratio,
            25 * ratio);
    return dem(dem, Landscapes.hills(random), frictions.apply(random, grid), friction, Cover::new);
  }

  private static RasterFrame frame(Random random, int side, double cell) {
    return new RasterFrame(
        side + random.nextInt(side / 4), side - random.nextInt(side / 4), WEST, NORTH, cell, cell);
  }

  /** Waves of all lengths down to a few cells, with about a gradient, and noise in each cell. */
  private static DoubleBinaryOperator rough(
      Random random, double cell, double gradient, double noise) {
    double[] waves = random.doubles(36).toArray();
    return (x, y) -> {
      double height = noise * cell * random.nextGaussian();
      for (int i = 0; i < waves.length; i += 3) {
        double length = cell * Math.pow(20, waves[i]);
        double along =
            (x - WEST) * Math.cos(7 * waves[i + 1]) + (y - NORTH) * Math.sin(7 * waves[i + 1]);
        height += 0.4 * gradient * length * Math.sin(along / length + 7 * waves[i + 2]);
      }
      return height;
    };
  }

  private static RasterSource either(Random random, RasterFrame frame, double friction) {
    return random.nextBoolean()
        ? classes(random, frame, friction)
        : continuous(random, frame, friction);
  }

  /** Patches, specks and one-cell rivers, of 1 to 1,000 times a friction, and a little no-data. */
  private static RasterSource classes(Random random, RasterFrame frame, double friction) {
    double[] factors = {1, 1, 2, 5, 20, 100, 1000};
    DoubleBinaryOperator patches = rough(random, frame.cellWidth(), 1 / frame.cellWidth(), 0);
    double specks = 0.3 * random.nextDouble();
    double gaps = random.nextBoolean() ? 0 : 0.03;
    return Rasters.of(
        frame,
        (x, y) -> {
          int patch =
              Math.floorMod((int) Math.floor(patches.applyAsDouble(x, y) / 2), factors.length);
          return random.nextDouble() < gaps
              ? Double.NaN
              : friction
                  * factors[random.nextDouble() < specks ? random.nextInt(factors.length) : patch];
        });
  }

  private static RasterSource continuous(Random random, RasterFrame frame, double friction) {
    DoubleBinaryOperator trend = rough(random, frame.cellWidth(), 0.15 / frame.cellWidth(), 0);
    double noise = random.nextDouble();
    return Rasters.of(
        frame,
        (x, y) -> friction * Math.exp(trend.applyAsDouble(x, y) + noise * random.nextGaussian()));
  }

  private static Cover lines(Random random, Envelope box, double friction) {
    Cover cover = new Cover();
    for (int i = 0; i < 3; i++) {
      cover.zone(
          wander(random, box).buffer(0.2 + 2 * random.nextDouble(), 1),
          friction * Math.pow(1000, random.nextDouble()));
      cover.road(wander(random, box), friction * (0.05 + 0.5 * random.nextDouble()));
    }
    return cover.barrier(wander(random, box));
  }

  private static LineString wander(Random random, Envelope box) {
    return GEOMETRY.createLineString(
        Stream.generate(
                () ->
                    new Coordinate(
                        box.getMinX() + box.getWidth() * random.nextDouble(),
                        box.getMinY() + box.getHeight() * random.nextDouble()))
            .limit(3)
            .toArray(Coordinate[]::new));
  }

  /** Strips 4 to 20 wide and 400 long, or a scatter with long triangles round its hull. */
  private static CoveredTin slivers(Random random, double friction) {
    DoubleBinaryOperator hills = Landscapes.hills(random);
    if (random.nextBoolean()) {
      Tin tin = Landscapes.irregular(random, 300, hills);
      return new CoveredTin(
          tin,
          Friction.ofFaces(
              random.doubles(tin.faceCount()).map(it -> friction * Math.pow(10, it)).toArray()));
    }
    double width = 4 + 16 * random.nextDouble();
    RasterFrame frame = new RasterFrame((int) (400 / width), 3, 0, 1200, width, 400);
    return new CoveredTin(
        Tin.of(new Dem(frame.columns(), 3, Rasters.cells(frame, hills), frame.centres())),
        Friction.uniform(friction));
  }

  /** Wavy rings round a summit, with far more vertices along them than across. */
  private static Tin contours(Random random) {
    double[] waves = random.doubles(4).toArray();
    double interval = 5 + 20 * random.nextDouble();
    List<Geometry> rings = new ArrayList<>();
    for (int ring = 1; ring <= 7; ring++) {
      Coordinate[] points = new Coordinate[22 * ring + 1];
      for (int i = 0; i < points.length; i++) {
        double angle = 2 * Math.PI * (i % (points.length - 1)) / (points.length - 1);
        double radius =
            60
                * ring
                * (1
                    + 0.25 * waves[0] * Math.sin(3 * angle + 7 * waves[1])
                    + 0.1 * waves[2] * Math.sin(8 * angle + 7 * waves[3]));
        points[i] =
            new Coordinate(
                radius * Math.cos(angle), radius * Math.sin(angle), 500 - interval * ring);
      }
      rings.add(GEOMETRY.createLineString(points));
    }
    return Survey.triangulate(rings, List.of(), Progress.NONE);
  }
}
