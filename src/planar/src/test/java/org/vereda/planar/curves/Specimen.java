package org.vereda.planar.curves;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/** A family to test in, and a lattice on which many points fall in line. */
@SuppressWarnings("ImmutableEnumChecker") // Families and lattices have no state.
public enum Specimen {
  STRAIGHT(LineFamily.straight(), Coordinate::new),
  /** Decimal coordinates far from the origin: all but in line. */
  NEARLY_IN_LINE(
      LineFamily.straight(), (i, j) -> new Coordinate(591020 + 0.1 * i, 4914110 + 0.3 * j)),
  PARABOLA(LineFamily.parabolas(0.25, 0), (i, j) -> new Coordinate(i, j + 0.25 * i * i)),
  TURNED_PARABOLA(LineFamily.parabolas(-0.5, 45), Coordinate::new),
  HYPERBOLA(LineFamily.hyperbolas(4, 0), Coordinate::new),
  TURNED_HYPERBOLA(LineFamily.hyperbolas(-2, 30), Coordinate::new),
  TWO_HYPERBOLAS(LineFamily.twoHyperbolas(4, 6, 0), Coordinate::new),
  ACROSS_THE_ANTIMERIDIAN(
      LineFamily.greatCircles(Deformation.NONE),
      (i, j) -> new Coordinate(Math.IEEEremainder(150 + 10 * i, 360), 10 * j - 30)),
  AROUND_THE_POLE(
      LineFamily.greatCircles(Deformation.NONE),
      (i, j) -> new Coordinate(45 * i - 180, 90 - 8 * j)),
  RHUMB(
      LineFamily.rhumbLines(Deformation.NONE),
      (i, j) -> new Coordinate(Math.IEEEremainder(150 + 10 * i, 360), 10 * j - 20)),
  DEFORMED(
      LineFamily.straightAfter(
          new Deformation(
              p -> new Coordinate(p.x - p.y * p.y * p.y / 64, p.y),
              p -> new Coordinate(p.x + p.y * p.y * p.y / 64, p.y))),
      (i, j) -> new Coordinate(i + j * j * j / 64, j));

  /** Multiplies the rounds of every property test, for a long sweep. */
  public static final int EFFORT = Integer.getInteger("vereda.effort", 1);

  private static final int SIDE = 8;

  public final LineFamily family;
  private final BiFunction<Double, Double, Coordinate> lattice;

  Specimen(LineFamily family, BiFunction<Double, Double, Coordinate> lattice) {
    this.family = family;
    this.lattice = lattice;
  }

  /** A node of the lattice, whose sides run from 0 to 7. */
  public Coordinate node(Random random) {
    return at(random.nextInt(SIDE), random.nextInt(SIDE));
  }

  /** Nodes from a random window, which may be one row, one column or one node. */
  public Coordinate[] nodes(Random random, int count) {
    int width = random.nextInt(SIDE) + 1;
    int height = random.nextInt(SIDE) + 1;
    int left = random.nextInt(SIDE - width + 1);
    int bottom = random.nextInt(SIDE - height + 1);
    return Stream.generate(() -> at(left + random.nextInt(width), bottom + random.nextInt(height)))
        .limit(count)
        .toArray(Coordinate[]::new);
  }

  /** A point that is in line with no others. */
  public Coordinate anywhere(Random random) {
    return at(random.nextDouble(SIDE - 1), random.nextDouble(SIDE - 1));
  }

  /** A plane that holds the whole lattice. */
  @SuppressWarnings("unchecked")
  public Plane<Object> plane() {
    Coordinate[] all = new Coordinate[SIDE * SIDE];
    Arrays.setAll(all, i -> at(i % SIDE, Math.floorDiv(i, SIDE)));
    return (Plane<Object>) family.planeAround(all).orElseThrow();
  }

  /** Whether two positions differ by no more than rounding. */
  public boolean isSame(Coordinate a, Coordinate b) {
    return family instanceof Globe ? family.distance(a, b) < 1e-5 : a.distance(b) < 1e-8;
  }

  private Coordinate at(double i, double j) {
    return lattice.apply(i, j);
  }
}
