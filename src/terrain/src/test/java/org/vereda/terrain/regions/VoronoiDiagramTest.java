package org.vereda.terrain.regions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vereda.terrain.Landscapes.point;
import static org.vereda.terrain.Landscapes.square;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.triangulate.VoronoiDiagramBuilder;
import org.vereda.Progress;
import org.vereda.terrain.DenseSolver;
import org.vereda.terrain.Formula;
import org.vereda.terrain.Landscapes;
import org.vereda.terrain.ReferenceMesh;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Direction;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Coverage;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;

class VoronoiDiagramTest {
  private static final int CASES = Integer.getInteger("vereda.cases", 6);
  private static final GeometryFactory GEOMETRY = new GeometryFactory();
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @ValueSource(ints = {1, 20, 300})
  void cellsOnAFlatPlaneAreThoseOfJts(int squares) {
    Random random = new Random(squares);
    List<Coordinate> sites =
        Stream.generate(
                () -> new Coordinate(random.nextDouble(-200, 200), random.nextDouble(-200, 200)))
            .limit(20)
            .toList();
    VoronoiDiagramBuilder builder = new VoronoiDiagramBuilder();
    builder.setSites(sites);
    builder.setClipEnvelope(new Envelope(-900, 900, -900, 900));
    Geometry truth = builder.getDiagram(GEOMETRY);

    Terrain terrain = flat(squares);
    List<MultiPolygon> cells =
        cells(CostField.of(terrain, sources(terrain, sites.stream().map(GEOMETRY::createPoint))));

    double astray = 0;
    for (int i = 0; i < sites.size(); i++) {
      Geometry cell = cells.get(sites.indexOf((Coordinate) truth.getGeometryN(i).getUserData()));
      astray +=
          OverlayNGRobust.overlay(cell, truth.getGeometryN(i), OverlayNG.DIFFERENCE).getArea();
    }
    assertThat(astray / (400 * 400)).isLessThan(0.0005);
    Coverage.assertTiles(cells, 400 * 400);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 40})
  void contoursOnAFlatPlaneAreCircles(int squares) {
    Terrain terrain = flat(squares);
    double[] radii = {150, 2, 50};
    CostField field = CostField.of(terrain, sources(terrain, Stream.of(point(0, 0))));

    List<MultiPolygon> discs = Contours.of(field, radii, Progress.NONE);

    for (int i = 0; i < radii.length; i++) {
      double radius = radii[i];
      assertThat(discs.get(i).getArea())
          .isCloseTo(Math.PI * radius * radius, withinPercentage(0.1));
      assertThat(discs.get(i).getCoordinates())
          .allSatisfy(
              at -> assertThat(Math.hypot(at.x, at.y)).isCloseTo(radius, withinPercentage(0.1)));
    }
  }

  @Test
  void contourLeavesOutTheMiddleOfADearFaceWhoseCornersAreAllReached() {
    Tin tin = square(40, (x, y) -> 0);
    int swamp = tin.locate(22, 23);
    double[] frictions =
        IntStream.range(0, tin.faceCount()).mapToDouble(f -> f == swamp ? 100 : 1).toArray();
    Terrain terrain = Terrain.of(tin, CostModel.length(), Friction.ofFaces(frictions));
    CostField field = CostField.of(terrain, sources(terrain, Stream.of(point(0, 0))));

    Geometry reached = Contours.of(field, new double[] {100}, Progress.NONE).get(0);

    assertThat(reached.contains(point(23, 23))).isFalse();
    assertThat(reached.contains(point(20.2, 23))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"FROM, 41.338", "TO, 58.662", "BOTH_WAYS, 50"})
  void borderOnASlopeDependsOnTheDirection(Direction direction, double crossing) {
    Terrain slope =
        Terrain.of(square(1, (x, y) -> x / 10), CostModel.hiking(), Friction.uniform(1));
    List<Source> sources = sources(slope, Stream.of(point(0, 0), point(100, 0)));
    CostField field = CostField.of(slope, sources, direction, UNLIMITED, 0.01, Progress.NONE);

    LineString border = VoronoiDiagram.of(field, Progress.NONE).edges().get(0).line();

    assertThat(border.intersection(line(0, 0, 100, 0)).getCoordinate().x)
        .isCloseTo(crossing, within(0.02));
    assertThat(border.getCoordinates())
        .allSatisfy(at -> assertThat(at.z).isCloseTo(at.x / 10, within(1e-9)));
  }

  @Test
  void startingCostBendsTheBorderIntoAHyperbola() {
    Terrain terrain = flat(1);
    List<Source> sources =
        List.of(
            new Source(Site.of(terrain, point(-50, 0)), 40),
            new Source(Site.of(terrain, point(50, 0))));

    LineString border =
        VoronoiDiagram.of(CostField.of(terrain, sources), Progress.NONE).edges().get(0).line();

    assertThat(border.getCoordinates())
        .allSatisfy(
            at ->
                assertThat(Math.hypot(at.x - 50, at.y) - Math.hypot(at.x + 50, at.y))
                    .isCloseTo(40, within(0.1)));
  }

  @Test
  void cellsTileTheGroundWhateverTheSitesAndTheirTies() {
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed);
      Tin bare =
          square(4 + 4 * random.nextInt(3), seed % 2 == 0 ? (x, y) -> 0 : Landscapes.hills(random));
      Cover cover = new Cover().barrier(line(-130, 25, 110, random.nextInt(-1, 2) * 50 + 25));
      cover.barrier(GEOMETRY.toGeometry(new Envelope(-90, -60, -140, -110)));
      CoveredTin ground = cover.cutInto(bare, Friction.uniform(0.5), Progress.NONE);
      CostModel model = Formula.values()[seed % Formula.values().length].model;
      Terrain terrain = Terrain.of(ground.tin(), model, ground.friction());
      Direction direction = Direction.values()[random.nextInt(3)];
      List<Source> sources = sources(terrain, latticeSites(random));

      CostField field = CostField.of(terrain, sources, direction, UNLIMITED, 0.01, Progress.NONE);

      List<MultiPolygon> cells = cells(field);
      Coverage.assertTiles(cells, 400 * 400 - 30 * 30);
      assertThat(cells.get(cells.size() - 1).isEmpty()).as("the later of two like sites").isTrue();
    }
  }

  @Test
  void costLimitCutsTheCellsBackToDiscs() {
    Terrain terrain = flat(3);
    List<Source> sources = sources(terrain, Stream.of(point(-25, 7), point(25, 7)));
    CostField field = CostField.of(terrain, sources, Direction.FROM, 50, 0.01, Progress.NONE);

    double cutDisc = 2500 * (2 * Math.PI / 3 + Math.sqrt(3) / 4);
    Coverage.assertValid(cells(field));
    assertThat(cells(field))
        .allSatisfy(cell -> assertThat(cell.getArea()).isCloseTo(cutDisc, withinPercentage(0.1)));
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "VEREDA_DATA", matches = ".+")
  void cellsOnARealTinHoldTheVerticesThatBruteForceGivesThem() {
    Tin tin = ReferenceMesh.read("tujunga_tin_20k").tin();
    Random random = new Random(3);
    double[] frictions = random.doubles(tin.faceCount(), 0.2, 1).toArray();
    int[] starts = random.ints(0, tin.vertexCount()).distinct().limit(20).toArray();
    Terrain terrain = Terrain.of(tin, CostModel.force(), Friction.ofFaces(frictions));
    DenseSolver truth = new DenseSolver(tin, Formula.FORCE, face -> frictions[face], 15, starts);

    List<Source> sources =
        IntStream.of(starts).mapToObj(v -> new Source(Landscapes.vertex(terrain, v))).toList();
    List<MultiPolygon> cells = cells(CostField.of(terrain, sources));

    var locators = cells.stream().map(IndexedPointInAreaLocator::new).toList();
    long astray =
        IntStream.range(0, tin.vertexCount())
            .filter(
                v ->
                    locators.get(truth.source(v)).locate(new Coordinate(tin.x(v), tin.y(v)))
                        == Location.EXTERIOR)
            .count();
    // At 15 points an edge the reference itself misplaces about 0.3%, beside one at 45.
    assertThat((double) astray / tin.vertexCount()).isLessThan(0.005);
    Coverage.assertTiles(cells, tin.extent().getArea());
  }

  /** On vertices, edges and the rim, in ties, with a line and a polygon. The last repeats one. */
  private static Stream<Geometry> latticeSites(Random random) {
    List<Geometry> sites = new ArrayList<>(List.of(point(-200, -200), point(200, 0)));
    for (int i = 0; i < 5; i++) {
      sites.add(point(50 * random.nextInt(-4, 5), 50 * random.nextInt(-4, 5)));
    }
    sites.add(line(0, 100, 50 * random.nextInt(1, 6), 200));
    sites.add(GEOMETRY.toGeometry(new Envelope(100, 150, -100, -50)));
    sites.add(sites.get(random.nextInt(sites.size())));
    return sites.stream();
  }

  private static LineString line(double x0, double y0, double x1, double y1) {
    return GEOMETRY.createLineString(
        new Coordinate[] {new Coordinate(x0, y0), new Coordinate(x1, y1)});
  }

  private static Terrain flat(int squares) {
    return Terrain.of(square(squares, (x, y) -> 0), CostModel.length(), Friction.uniform(1));
  }

  private static List<Source> sources(Terrain terrain, Stream<? extends Geometry> sites) {
    return sites.map(site -> new Source(Site.of(terrain, site))).toList();
  }

  private static List<MultiPolygon> cells(CostField field) {
    return VoronoiDiagram.of(field, Progress.NONE).cells(Progress.NONE).stream()
        .map(VoronoiDiagram.Cell::polygon)
        .toList();
  }
}
