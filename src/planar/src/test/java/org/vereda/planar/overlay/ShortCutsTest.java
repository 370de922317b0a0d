package org.vereda.planar.overlay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.Progress;
import org.vereda.planar.noding.Segments;

/** The ways round the engine give what the engine gives. */
class ShortCutsTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 2000);
  private static final long SEED = Long.getLong("vereda.seed", 0);
  private static final GeometryFactory FACTORY = new GeometryFactory();

  @Test
  void smallOverlayGivesTheBitsOfTheEngine() {
    int taken = 0;
    for (long seed = SEED; seed < SEED + CASES; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      // Nudges of every size lie on both sides of what the short cut accepts.
      double nudge = Math.pow(10, -13 * random.nextDouble() * random.nextDouble());
      AffineTransformation move =
          random.nextBoolean() ? new AffineTransformation() : new Scenes(random).towardsUtm();
      List<Polygon> a = nudged(random, nudge, move);
      List<Polygon> b = nudged(random, nudge, move);
      Selection selection =
          new Selection(
              FillRule.values()[random.nextInt(2)],
              1 + random.nextInt(8) / 7,
              Operation.values()[random.nextInt(4)]);
      Segments pieces = SmallOverlay.boundary(a, b, selection);
      if (pieces != null) {
        taken++;
        MultiPolygon result = PolygonAssembler.assemble(pieces, FACTORY);
        assertThat(result.isValid()).as("seed %d", seed).isTrue();
        assertThat(result.equalsExact(byTheEngine(a, b, selection))).as("seed %d", seed).isTrue();
      }
    }
    assertThat(taken).isBetween(CASES / 10, CASES * 9 / 10);
  }

  @Test
  void isolatedPolygonsWithHolesGiveTheBitsOfTheEngine() {
    for (long seed = SEED; seed < SEED + Math.max(10, CASES / 1000); seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<Polygon> polygons = new ArrayList<>();
      while (polygons.size() < 150) {
        AffineTransformation shift =
            AffineTransformation.translationInstance(random.nextInt(300), random.nextInt(300));
        polygons.addAll(nudged(random, random.nextInt(2) * 0.1, shift));
      }
      Selection union = Selection.union(FillRule.values()[random.nextInt(2)]);
      assertThat(new IsolatedPolygons(polygons, List.of(), union, FACTORY, Progress.NONE).rings)
          .anyMatch(ring -> !ring.isShell);
      MultiPolygon result = Overlay.of(polygons).withFillRule(union.fillRule()).polygons();
      assertThat(result.equalsExact(byTheEngine(polygons, List.of(), union)))
          .as("seed %d", seed)
          .isTrue();
    }
  }

  @Test
  void shuffledCoverageOfManyBatchesKeepsItsOutlineAndItsDepths() {
    int side = 130;
    Random random = new Random(1);
    List<Geometry> squares = new ArrayList<>();
    int[] counts = new int[3];
    for (int x = 0; x < side; x++) {
      for (int y = 0; y < side; y++) {
        int copies = (random.nextInt(50) + 47) / 48;
        counts[copies]++;
        Geometry square = FACTORY.toGeometry(new Envelope(x, x + 1, y, y + 1));
        for (int i = 0; i < copies; i++) {
          squares.add(random.nextBoolean() ? square : square.reverse());
        }
      }
    }
    // A bow-tie keeps a group of its own, and covers half of its box.
    squares.add(polygon(random, 0, new double[] {-4, 0, -2, 2, -2, 0, -4, 2}));
    Collections.shuffle(squares, random);
    MultiPolygon union = Overlay.union(squares);
    assertThat(union.isValid()).isTrue();
    assertThat(union.getArea()).isEqualTo(counts[1] + counts[2] + 2);
    assertThat(Overlay.of(squares).withMinDepth(2).polygons().getArea()).isEqualTo(counts[2]);
  }

  private static MultiPolygon byTheEngine(List<Polygon> a, List<Polygon> b, Selection selection) {
    Chains chains = PolygonReader.read(a, 0, 0, Progress.NONE);
    chains.addAll(PolygonReader.read(b, 1, 0, Progress.NONE));
    Segments pieces = new Boundary(chains, selection, Progress.NONE).segments(found -> {});
    return PolygonAssembler.assemble(
        Rounding.clean(pieces, 0, 0, chains::forEachVertex, Progress.NONE), FACTORY);
  }

  /** Triangles, and frames with a hole, on a small grid but for a nudge to each vertex. */
  private static List<Polygon> nudged(Random random, double nudge, AffineTransformation move) {
    List<Polygon> polygons = new ArrayList<>();
    for (int left = 1 + random.nextInt(2); left > 0; left--) {
      double[] triangle = random.ints(6, 0, 6).asDoubleStream().toArray();
      Polygon polygon =
          random.nextInt(3) > 0
              ? polygon(random, nudge, triangle)
              : polygon(random, nudge, new double[] {-1, -1, 6, -1, 6, 6, -1, 6}, triangle);
      polygons.add((Polygon) move.transform(polygon));
    }
    return polygons;
  }

  private static Polygon polygon(Random random, double nudge, double[]... rings) {
    LinearRing[] made = new LinearRing[rings.length];
    for (int ring = 0; ring < rings.length; ring++) {
      CoordinateList points = new CoordinateList();
      for (int at = 0; at < rings[ring].length; at += 2) {
        points.add(
            new Coordinate(
                rings[ring][at] + nudge * random.nextGaussian(),
                rings[ring][at + 1] + nudge * random.nextGaussian()),
            true);
      }
      points.add(points.get(0).copy(), true);
      made[ring] = FACTORY.createLinearRing(points.toCoordinateArray());
    }
    return FACTORY.createPolygon(made[0], Arrays.copyOfRange(made, 1, made.length));
  }
}
