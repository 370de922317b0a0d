package org.vereda.app.host;

import static java.lang.Math.PI;
import static java.lang.Math.hypot;
import static java.lang.Math.sqrt;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vereda.app.host.Case.layer;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.geotiff.GeoTiff;

/**
 * A case for every process, with an answer in closed form. Coordinates are metres from a corner in
 * UTM zone 33. The terrain is a square of 200 m that rises eastwards by 3 in 4, so that a metre of
 * easting is 1.25 m of ground.
 */
final class Cases {
  private static final int EAST = 500_000;
  private static final int NORTH = 4_000_000;
  private static final Pattern POSITION = Pattern.compile("(\\d+) (\\d+)");
  private static final byte[] SLOPE = slope();

  private static final String SQUARE = polygon("0 0, 10 0, 10 10, 0 10, 0 0");
  private static final String SHIFTED_SQUARE = polygon("5 5, 15 5, 15 15, 5 15, 5 5");
  private static final String ELL = polygon("0 0, 10 0, 10 4, 4 4, 4 10, 0 10, 0 0");
  private static final String ON_THE_MERIDIAN =
      features("{\"type\":\"Point\",\"coordinates\":[15,36.145]}");
  private static final String THREE_SITES = points("20 20", "60 20", "60 180");

  private Cases() {}

  static List<Case> all() {
    return Stream.of(paths(), fields(), overlays(), classics()).flatMap(List::stream).toList();
  }

  private static List<Case> paths() {
    return List.of(
        layer(
            terrain("MinimumWorkPath")
                .json("origins", points("20 20"))
                .json("destinations", points("180 120")),
            path ->
                path.measure(line -> line.getCoordinate().getZ(), 15)
                    .to(1e-3)
                    .have("cost", hypot(200, 100))
                    .have("ascent", 120)),
        layer(
            terrain("PathCost").json("lines", features(line("20 20, 180 20"))),
            draped -> draped.have("cost", 200).have("ascent", 120).have("descent", 0)),
        layer(
            terrain("TerrainClosestPair").json("sites", THREE_SITES),
            pair -> pair.to(1e-3).have("cost", 2 * 50).measure(Geometry::getLength, 40)),
        layer(
            terrain("TerrainNearestNeighbours").json("sites", THREE_SITES),
            links -> links.to(1e-3).measure(Geometry::getLength, 40, 40, 160)),
        layer(
            terrain("TerrainSpanningTree").json("sites", THREE_SITES),
            tree -> tree.to(1e-3).measure(Geometry::getLength, 40, 160)),
        layer(
            terrain("TerrainDelaunay").json("sites", points("20 20", "60 20")),
            links -> links.to(1e-3).have("cost", 2 * 50)),
        layer(
            terrain("CostMatrix")
                .json("origins", points("20 20"))
                .json("destinations", THREE_SITES),
            matrix -> matrix.to(1e-2).have("cost", 0, 50, hypot(50, 160))));
  }

  private static List<Case> fields() {
    String centre = points("100 100");
    return List.of(
        layer(
            plane("BuildTin").binary("dem", Call.TIFF, SLOPE),
            tin ->
                assertThat(Arrays.stream(tin.total(Geometry::getArea, 200 * 200).numbers("slope")))
                    .allMatch(slope -> Math.abs(slope - Math.toDegrees(Math.atan(0.75))) < 1e-6)),
        layer(
            Call.of("AlignLayer").binary("dem", Call.TIFF, SLOPE).json("features", ON_THE_MERIDIAN),
            aligned -> aligned.measure(point -> point.getCoordinate().x, EAST)),
        Case.raster(
            terrain("CostSurface").json("sites", centre),
            costs ->
                assertThat(costs.getRenderedImage().getData().getSampleDouble(18, 4, 0))
                    .isCloseTo(hypot(100, 60), within(0.01 * hypot(100, 60)))),
        Case.raster(
            terrain("CorridorSurface")
                .json("origins", points("100 40"))
                .json("destinations", points("100 160")),
            extra ->
                assertThat(extra.getRenderedImage().getData().getSampleDouble(18, 10, 0))
                    .isCloseTo(2 * hypot(100, 60) - 120, within(1.0))),
        layer(
            terrain("CostContours")
                .json("sites", centre)
                .literal("levels", 80)
                .literal("levels", 60),
            discs ->
                discs
                    .have("level", 60, 80)
                    .to(0.02)
                    .measure(Geometry::getArea, PI * 60 * 60 / 1.25, PI * 80 * 80 / 1.25)),
        layer(
            terrain("PathTree").json("sites", centre).literal("spacing", 20),
            tree ->
                assertThat(Arrays.stream(tree.numbers("cost")).max().orElseThrow())
                    .isBetween(hypot(100, 80), 1.01 * hypot(125, 100))),
        layer(
            terrain("Corridor")
                .json("origins", points("100 40"))
                .json("destinations", points("100 160"))
                .literal("slack", 0.25),
            ellipse -> ellipse.to(0.03).measure(Geometry::getArea, PI * 75 * 45 / 1.25)),
        layer(
            terrain("TerrainVoronoi").json("sites", points("50 100", "134 100")),
            cells -> cells.have("site", 0, 1).to(0.01).measure(Geometry::getArea, 18_400, 21_600)));
  }

  private static List<Case> overlays() {
    String squares = features(SQUARE, SHIFTED_SQUARE);
    double lens = 100 * (2 * PI / 3 - sqrt(3) / 2);
    return List.of(
        layer(
            plane("PolygonUnion").json("features", squares),
            union -> union.have("count", 2).have("area", 175).measure(Geometry::getLength, 60)),
        layer(
            plane("UnionMeasure").json("features", squares),
            centroid -> centroid.have("area", 175).have("perimeter", 60).measure(Cases::x, 7.5)),
        layer(
            pair("PolygonBoolean", SHIFTED_SQUARE).literal("operation", "difference"),
            rest -> rest.have("area", 75).measure(Geometry::getArea, 75)),
        layer(
            pair("LayerOverlay", SHIFTED_SQUARE).literal("operation", "identity"),
            pieces -> pieces.have("share_a", 0.25, 0.75).measure(Geometry::getArea, 25, 75)),
        layer(
            plane("OverlapCount").json("features", squares),
            pieces -> pieces.have("count", 1, 1, 2).measure(Geometry::getArea, 25, 75, 75)),
        layer(
            plane("BufferUnion").json("features", features(SQUARE)).literal("distance", 1),
            buffer ->
                buffer.to(1e-4).have("area", 140 + PI).measure(Geometry::getLength, 40 + 2 * PI)),
        layer(
            plane("CircleUnion").json("features", points("0 0", "10 0")).literal("radius", 10),
            union -> union.have("area", 200 * PI - lens).have("perimeter", 80 * PI / 3)),
        layer(
            plane("PowerDiagram").json("features", points("0 0", "10 0")).literal("radius", 10),
            cells -> cells.measure(Geometry::getArea, 15 * 20, 15 * 20)));
  }

  private static List<Case> classics() {
    String ell = features(ELL);
    return List.of(
        layer(
            plane("ConvexHull").json("features", ell), hull -> hull.measure(Geometry::getArea, 82)),
        layer(
            plane("ClosestPair").json("features", points("0 0", "50 50", "3 4")),
            pair -> pair.have("distance", 5).have("first", 0).have("second", 2)),
        layer(
            plane("SegmentIntersections")
                .json("features", features(line("0 0, 8 8"), line("0 6, 6 0"))),
            crossing -> crossing.measure(Cases::x, 3).have("first", 0).have("second", 1)),
        layer(
            plane("Triangulate").json("features", ell),
            pieces ->
                pieces.total(Geometry::getArea, 64).measure(Geometry::getNumPoints, 4, 4, 4, 4)),
        layer(
            plane("LocatePoints").json("points", points("1 1", "4 6", "8 8")).json("polygons", ell),
            located -> located.have("location", "inside", "boundary", "outside")),
        layer(
            plane("ClassifyPolygons").json("features", features(SQUARE, ELL)),
            kinds -> kinds.have("convex", "true", "false").have("star", "true", "true")),
        layer(
            plane("PolygonKernel").json("features", ell),
            kernel -> kernel.measure(Geometry::getArea, 16)),
        layer(
            pair("ConvexIntersection", SHIFTED_SQUARE),
            common -> common.measure(Geometry::getArea, 25)),
        layer(
            pair("Separate", polygon("20 0, 30 0, 30 10, 20 10, 20 0")),
            divide -> divide.to(1 / 3.0).measure(Cases::x, 15)),
        layer(
            plane("CurveShapes").json("features", features(line("0 0, 3 4"))),
            segment -> segment.have("length", 5)));
  }

  /** GeoServer labels all GeoJSON WGS 84, so its CRS is an input. */
  private static Call plane(String process) {
    return Call.of(process).literal("crs", "EPSG:" + Case.EPSG);
  }

  private static Call pair(String process, String other) {
    return plane(process).json("a", features(SQUARE)).json("b", features(other));
  }

  private static Call terrain(String process) {
    return plane(process).binary("dem", Call.TIFF, SLOPE).literal("model", "length");
  }

  private static double x(Geometry geometry) {
    return geometry.getCentroid().getX() - EAST;
  }

  private static String points(String... positions) {
    return features(
        Stream.of(positions).map(at -> geometry("Point", "%s", at)).toArray(String[]::new));
  }

  private static String line(String positions) {
    return geometry("LineString", "[%s]", positions);
  }

  private static String polygon(String positions) {
    return geometry("Polygon", "[[%s]]", positions);
  }

  private static String geometry(String type, String nesting, String positions) {
    String moved =
        POSITION
            .matcher(positions)
            .replaceAll(
                at ->
                    List.of(
                            EAST + Integer.parseInt(at.group(1)),
                            NORTH + Integer.parseInt(at.group(2)))
                        .toString());
    return "{\"type\":\"%s\",\"coordinates\":%s}".formatted(type, nesting.formatted(moved));
  }

  private static String features(String... geometries) {
    return Stream.of(geometries)
        .map(geometry -> "{\"type\":\"Feature\",\"properties\":{},\"geometry\":" + geometry + "}")
        .collect(joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
  }

  private static byte[] slope() {
    float[][] heights = new float[21][21];
    for (float[] row : heights) {
      for (int column = 0; column < row.length; column++) {
        row[column] = 7.5f * column;
      }
    }
    var extent =
        new ReferencedEnvelope(
            EAST - 5, EAST + 205, NORTH - 5, NORTH + 205, Crs.decode("EPSG:" + Case.EPSG));
    var geoTiff = new ByteArrayOutputStream();
    try {
      GeoTiff.write(new GridCoverageFactory().create("slope", heights, extent), geoTiff);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return geoTiff.toByteArray();
  }
}
