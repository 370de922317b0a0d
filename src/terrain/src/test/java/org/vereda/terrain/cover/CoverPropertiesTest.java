package org.vereda.terrain.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.CoverageUnion;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.draft.Tins;
import org.vereda.terrain.tin.Tin;

/** Random layers on a lattice, where everything meets everything, moved to where rounding bites. */
class CoverPropertiesTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 150);
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final PrecisionModel FINE = new PrecisionModel(1e9);

  /** A terrain from 0 to 12 each way, before it is put on the map. */
  static final class Scene {
    final Random random;
    final AffineTransformation toMap = new AffineTransformation();
    final Tin tin;
    final Geometry outline;
    final double unit;
    final double reach;

    Scene(int seed) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      unit = new double[] {1, 0.1, 30, 1 / 1200.0}[random.nextInt(4)];
      toMap.scale(unit, unit).rotate(random.nextBoolean() ? 0 : random.nextDouble());
      if (random.nextBoolean()) {
        toMap.translate(unit * 12_345.6, unit * 156_789.1);
      }
      int squares = new int[] {1, 3, 4, 12}[random.nextInt(4)];
      double step = 12.0 / squares;
      double holes = squares == 12 && random.nextBoolean() ? 0.03 : 0;
      Tin plain =
          Tins.grid(
              squares,
              AffineTransformation.scaleInstance(step, step),
              (x, y) -> random.nextDouble() < holes ? Double.NaN : unit * random.nextDouble());
      double[] xyz = new double[3 * plain.vertexCount()];
      for (int vertex = 0; vertex < plain.vertexCount(); vertex++) {
        Coordinate place = toMap.transform(Tins.position(plain, vertex), new Coordinate());
        System.arraycopy(new double[] {place.x, place.y, plain.z(vertex)}, 0, xyz, 3 * vertex, 3);
      }
      int[] corners = new int[plain.halfEdgeCount()];
      List<Geometry> faces = new ArrayList<>();
      for (int edge = 0; edge < corners.length; edge++) {
        corners[edge] = plain.origin(edge);
        if (edge % 3 == 0) {
          Triangle t = Tins.triangle(plain, edge / 3);
          faces.add(FACTORY.createPolygon(new Coordinate[] {t.p0, t.p1, t.p2, t.p0}));
        }
      }
      tin = Tin.of(xyz, corners);
      outline = CoverageUnion.union(FACTORY.buildGeometry(faces));
      reach = MutableTin.reach(tin.extent(), tin.faceCount());
    }

    /** Points of the lattice, in and around the terrain, each shaken by up to so many reaches. */
    Coordinate[] points(int count, double shake) {
      Coordinate[] points = new Coordinate[count];
      for (int i = 0; i < count; i++) {
        points[i] =
            new Coordinate(
                random.nextInt(-2, 15) + shake * reach / unit * random.nextDouble(-1, 1),
                random.nextInt(-2, 15) + shake * reach / unit * random.nextDouble(-1, 1));
      }
      return points;
    }

    double anyShake() {
      return new double[] {0, 0, 1e-3, 0.5, 1, 2, 5, 100, 1e4}[random.nextInt(9)];
    }

    CoveredTin cut(Cover cover) {
      CoveredTin ground = cover.cutInto(tin, Friction.uniform(1), Progress.NONE);
      Tins.assertAnticlockwise(ground.tin());
      assertThat(Tins.area(ground.tin())).isCloseTo(Tins.area(tin), within(unit * reach));
      for (int face = 0; face < ground.tin().faceCount(); face++) {
        Coordinate centre = Tins.triangle(ground.tin(), face).centroid();
        if (Tins.width(ground.tin(), face) > reach) {
          assertThat(ground.tin().height(face, centre.x, centre.y))
              .isCloseTo(Tins.heightAt(tin, centre.x, centre.y), within(10 * reach));
        }
      }
      return ground;
    }
  }

  private static void forEachScene(Consumer<Scene> property) {
    for (int seed = 0; seed < CASES; seed++) {
      try {
        property.accept(new Scene(seed));
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed, failure);
      }
    }
  }

  @Test
  void everyFaceHasTheFrictionOfTheLastZoneOverIt() {
    forEachScene(
        scene -> {
          Cover cover = new Cover();
          List<Polygon> zones = new ArrayList<>();
          double shake = scene.anyShake();
          for (int i = 0; i < 8; i++) {
            Coordinate[] ring = scene.points(scene.random.nextInt(4, 9), shake);
            ring[0] = ring[ring.length - 1].copy();
            zones.add((Polygon) scene.toMap.transform(FACTORY.createPolygon(ring)));
            cover.zone(zones.get(i), 2 + i);
          }
          CoveredTin ground = scene.cut(cover);
          for (int face = 0; face < ground.tin().faceCount(); face++) {
            Coordinate centre = Tins.triangle(ground.tin(), face).centroid();
            int top = zones.size() - 1;
            while (top >= 0 && !PointLocation.isInRing(centre, zones.get(top).getCoordinates())) {
              top--;
            }
            if (Tins.width(ground.tin(), face) > 20 * scene.reach) {
              assertThat(ground.friction().ofFace(face)).isEqualTo(2 + top);
            }
            if (shake == 0) {
              assertThat(Tins.width(ground.tin(), face)).isGreaterThan(scene.reach / 2);
            }
          }
        });
  }

  @Test
  void wallsPartTheGroundAsTheirArrangementDoes() {
    AtomicInteger checked = new AtomicInteger();
    forEachScene(
        scene -> {
          if (scene.outline.getArea() < 144) {
            return;
          }
          checked.incrementAndGet();
          Cover cover = new Cover();
          List<Geometry> lines = new ArrayList<>(List.of(scene.outline.getBoundary()));
          for (int i = 0; i < 5; i++) {
            Geometry wall = FACTORY.createLineString(scene.points(3, 0));
            cover.barrier(scene.toMap.transform(wall));
            lines.add(wall);
          }
          Polygonizer pieces = new Polygonizer();
          Geometry all = FACTORY.buildGeometry(lines);
          pieces.add(OverlayNG.overlay(all, FACTORY.createLineString(), OverlayNG.UNION, FINE));
          long expected =
              ((List<?>) pieces.getPolygons())
                  .stream()
                      .map(Polygon.class::cast)
                      .filter(piece -> piece.getArea() > 1e-8)
                      .filter(piece -> scene.outline.contains(piece.getInteriorPoint()))
                      .count();
          assertThat(new Islands(scene.cut(cover)).count()).isEqualTo(expected);
        });
    assertThat(checked.get()).isGreaterThan(CASES / 4);
  }

  @Test
  void aRoadKeepsAllOfItsLengthThatIsOnTheTerrain() {
    forEachScene(
        scene -> {
          Geometry road = FACTORY.createLineString(scene.points(2, 0));
          Cover cover = new Cover().road(scene.toMap.transform(road), 0.5);
          for (int i = 0; i < 4; i++) {
            cover.road(scene.toMap.transform(FACTORY.createLineString(scene.points(4, 0))), 0.7);
          }
          CoveredTin ground = scene.cut(cover);
          double expected =
              OverlayNG.overlay(road, scene.outline, OverlayNG.INTERSECTION, FINE).getLength();
          assertThat(Tins.length(ground.tin(), edge -> ground.friction().ofRoad(edge) == 0.5))
              .isCloseTo(scene.unit * expected, within(1e-6 * scene.unit));
        });
  }

  @Test
  void everyFaceHasTheFrictionOfTheCellOverIt() {
    forEachScene(
        scene -> {
          double size = new double[] {0.7, 1, 2, 3}[scene.random.nextInt(4)];
          double[] values = scene.random.ints(15 * 15, 2, 5).asDoubleStream().toArray();
          AffineTransformation centres =
              AffineTransformation.scaleInstance(size, -size)
                  .rotate(scene.random.nextInt(3) * Math.PI / 8)
                  .translate(-scene.random.nextInt(4) / 2.0, 12)
                  .compose(scene.toMap);
          CoveredTin ground = scene.cut(new Cover().grid(FrictionGrid.of(15, 15, values, centres)));
          double[] expected = new double[5];
          Geometry terrain = scene.toMap.transform(scene.outline);
          Geometry square = Tins.wkt("POLYGON((-.5 -.5, .5 -.5, .5 .5, -.5 .5, -.5 -.5))");
          for (int row = 0; row < 15; row++) {
            for (int column = 0; column < 15; column++) {
              Geometry cell =
                  AffineTransformation.translationInstance(column, row)
                      .compose(centres)
                      .transform(square);
              expected[(int) values[15 * row + column]] +=
                  OverlayNG.overlay(
                          cell,
                          terrain,
                          OverlayNG.INTERSECTION,
                          new PrecisionModel(1e8 / scene.unit))
                      .getArea();
            }
          }
          for (int friction : new int[] {2, 3, 4}) {
            assertThat(Tins.area(ground.tin(), face -> ground.friction().ofFace(face) == friction))
                .isCloseTo(expected[friction], within(1e-4 * scene.unit * scene.unit));
          }
        });
  }
}
