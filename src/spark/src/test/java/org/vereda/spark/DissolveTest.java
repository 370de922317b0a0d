package org.vereda.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.Progress;
import org.vereda.app.format.DataFile;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.overlay.Overlays;

class DissolveTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final List<Geometry> POLYGONS = polygons();

  @TempDir static Path folder;
  private static SparkSession spark;

  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @BeforeAll
  static void start() throws IOException {
    spark = LocalCluster.SPARK;
    List<Row> rows = new ArrayList<>();
    POLYGONS.forEach(
        it -> rows.add(RowFactory.create(it, rows.size() % 2 == 0 ? "even" : "odd", rows.size())));
    rows.add(RowFactory.create(null, "even", 1_000_000));
    StructType schema =
        new StructType()
            .add("shape", Geometries.TYPE)
            .add("kind", DataTypes.StringType)
            .add("pop", DataTypes.IntegerType);
    spark
        .createDataFrame(rows, schema)
        .write()
        .format("geoparquet")
        .option("geoparquet.crs", "null")
        .save(at("in.parquet"));
  }

  /** Most cross themselves. */
  private static List<Geometry> polygons() {
    Random random = new Random(1);
    return Stream.<Geometry>generate(
            () -> {
              double x = random.nextDouble(5e5, 5e5 + 150);
              double y = random.nextDouble(4e6, 4e6 + 150);
              Coordinate[] ring = new Coordinate[7];
              Arrays.setAll(
                  ring,
                  i ->
                      i == 6
                          ? ring[0].copy()
                          : new Coordinate(x + random.nextDouble(12), y + random.nextDouble(12)));
              return FACTORY.createPolygon(ring);
            })
        .limit(600)
        .toList();
  }

  private static String at(String name) {
    return folder.resolve(name).toString();
  }

  private int dissolve(String input, String output, String... more) {
    Stream<String> usual =
        Stream.of(
            "polygon-union",
            "--features",
            at(input),
            "--output",
            at(output),
            "--tile-vertices",
            "800");
    return Main.run(
        System.out,
        new PrintStream(err, true, StandardCharsets.UTF_8),
        Stream.concat(usual, Arrays.stream(more)).toArray(String[]::new));
  }

  private List<Row> dissolved(String output, String... more) {
    assertThat(dissolve("in.parquet", output, more)).as(this::complaints).isZero();
    return spark.read().format("geoparquet").load(at(output)).collectAsList();
  }

  private String complaints() {
    return err.toString(StandardCharsets.UTF_8);
  }

  private static Geometry shape(Row row) {
    return row.getAs("geometry");
  }

  private static String bits(Geometry part) {
    return Arrays.stream(part.getCoordinates()).map(it -> it.x + " " + it.y).toList().toString();
  }

  private static void assertBits(Stream<Geometry> parts, Geometry expected) {
    assertThat(parts.map(DissolveTest::bits).sorted())
        .containsExactlyElementsOf(
            IntStream.range(0, expected.getNumGeometries())
                .mapToObj(i -> bits(expected.getGeometryN(i)))
                .sorted()
                .toList());
  }

  private static List<Geometry> ofKind(String kind) {
    return IntStream.range(0, POLYGONS.size())
        .filter(i -> i % 2 == (kind.equals("even") ? 0 : 1))
        .mapToObj(POLYGONS::get)
        .toList();
  }

  @Test
  void partsHaveTheBitsOfOneJvmAndTheSummariesOfTheirFeatures() {
    List<Row> rows =
        dissolved("groups.parquet", "--group-by", "kind", "--aggregate", "sum(pop), first(pop)");
    for (String kind : List.of("even", "odd")) {
      assertBits(
          rows.stream().filter(it -> kind.equals(it.getAs("kind"))).map(DissolveTest::shape),
          Overlay.union(ofKind(kind)));
    }
    List<MultiPolygon> valid = POLYGONS.stream().map(Overlay::makeValid).toList();
    for (Row row : rows) {
      int[] members =
          IntStream.range(0, valid.size())
              .filter(
                  i ->
                      row.getAs("kind").equals(i % 2 == 0 ? "even" : "odd")
                          && valid
                              .get(i)
                              .getEnvelopeInternal()
                              .intersects(shape(row).getEnvelopeInternal()))
              .filter(i -> Overlay.intersection(valid.get(i), shape(row)).getArea() > 1e-7)
              .toArray();
      assertThat(row.<Long>getAs("count")).isEqualTo(members.length);
      assertThat(row.<Long>getAs("sum_pop")).isEqualTo(Arrays.stream(members).sum());
      assertThat(row.<Integer>getAs("first_pop")).isEqualTo(members[0]);
    }
  }

  @Test
  void groupsOnAGridAreRoundedTogetherAsInOneJvm() {
    List<Row> rows = dissolved("grid.parquet", "--group-by", "kind", "--grid-size", "0.1");
    List<MultiPolygon> expected =
        new Overlays(FillRule.EVEN_ODD, 0.1, found -> {}, Progress.NONE)
            .together(List.of(Overlay.of(ofKind("even")), Overlay.of(ofKind("odd"))));
    assertBits(
        rows.stream().filter(it -> "odd".equals(it.getAs("kind"))).map(DissolveTest::shape),
        expected.get(1));
  }

  @Test
  void partTooLargeForARowComesInTilesThatShareItsId() {
    List<Row> rows = dissolved("tiles.parquet", "--row-vertices", "100");
    Geometry whole = Overlay.union(POLYGONS);
    assertThat(rows).hasSizeGreaterThan(whole.getNumGeometries());
    assertThat(rows.stream().map(it -> it.getAs("part")).distinct())
        .hasSize(whole.getNumGeometries());
    assertThat(rows.stream().mapToDouble(it -> it.<Double>getAs("area")).sum())
        .isCloseTo(whole.getArea(), withinPercentage(1e-7));
    assertThat(rows.stream().mapToDouble(it -> it.<Double>getAs("perimeter")).sum())
        .isCloseTo(whole.getLength(), withinPercentage(1e-7));
  }

  @Test
  void executorThatDiesInMidJobChangesNothing() {
    List<Row> rows = LocalCluster.losingAnExecutor(12, () -> dissolved("killed.parquet"));
    assertBits(rows.stream().map(DissolveTest::shape), Overlay.union(POLYGONS));
  }

  @Test
  void jobThatFailsHalfWrittenLeavesTheEarlierResultAndNothingElse() throws IOException {
    Path place = Files.createDirectory(folder.resolve("late"));
    Output output = new Output(spark, place.resolve("out.parquet").toString());
    Dataset<Row> numbers = spark.range(0, 4, 1, 4).toDF();
    Dataset<Row> sound = numbers.selectExpr("ST_Point(id, 0) as geometry");
    Source source = new Source(sound, "geometry", null, null);
    output.writeParquet(sound, source, null);
    Dataset<Row> lastTaskFails =
        numbers.selectExpr("ST_Point(if(id = 3, raise_error('disk full'), id), 1) as geometry");
    assertThatThrownBy(() -> output.writeParquet(lastTaskFails, source, null))
        .hasStackTraceContaining("disk full");
    assertThat(place.toFile().list()).containsExactly("out.parquet");
    assertThat(spark.read().format("geoparquet").load(output.name()).collectAsList())
        .extracting(it -> shape(it).getCoordinate().y)
        .containsExactly(0.0, 0.0, 0.0, 0.0);
  }

  @Test
  void otherFormatsGiveOneFeatureAGroup() throws IOException {
    Files.writeString(
        folder.resolve("in.geojson"),
        """
        {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:32633"}}, "features": [
        {"type": "Feature", "properties": {"n": 2}, "geometry": {"type": "Polygon", "coordinates": [[[5e5, 0], [500002, 0], [500002, 2], [5e5, 0]]]}},
        {"type": "Feature", "properties": {"n": 3}, "geometry": {"type": "Polygon", "coordinates": [[[5e5, 4], [500002, 4], [500002, 6], [5e5, 4]]]}},
        {"type": "Feature", "properties": {"n": 9}, "geometry": {"type": "Point", "coordinates": [5e5, 9]}}]}""");
    assertThat(dissolve("in.geojson", "failed.parquet")).isEqualTo(2);
    assertThat(complaints()).contains("holds a Point");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).noneMatch(it -> it.toString().contains("failed"));
    }
    assertThat(dissolve("in.geojson", "out.gpkg", "--others", "skip", "--aggregate", "sum(n)"))
        .as(this::complaints)
        .isZero();
    SimpleFeatureCollection result = DataFile.parse(at("out.gpkg")).readLayer();
    assertThat(result.size()).isEqualTo(1);
    assertThat(
            Stream.of("count", "sum_n", "area", "unit")
                .map(DataUtilities.first(result)::getAttribute))
        .containsExactly(2, 5, 4.0, "m");
  }

  @Test
  void folderOfOtherFilesIsNotReplaced() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("mine")).resolve("notes.txt"), "keep");
    assertThat(dissolve("in.parquet", "mine")).isEqualTo(2);
    assertThat(folder.resolve("mine/notes.txt")).exists();
    assertThat(dissolve("in.parquet", "in.parquet")).isEqualTo(2);
    assertThat(complaints()).contains("holds an input");
  }

  @Test
  void sqlFunctionsTakeNullsAndInvalidPolygons() {
    spark.read().format("geoparquet").load(at("in.parquet")).createOrReplaceTempView("layer");
    for (Row row :
        spark
            .sql("select kind, VD_Union_Aggr(shape) as geometry from layer group by kind")
            .collectAsList()) {
      assertThat(shape(row).equalsExact(Overlay.union(ofKind(row.getString(0))))).isTrue();
    }
    Row row =
        spark
            .sql(
                """
        select ST_Area(VD_MakeValid(a)), ST_Area(VD_Intersection(a, b)), ST_Area(VD_Union(a, b)),
          ST_Area(VD_Difference(b, a)), VD_Union(a, null), (select VD_Union_Aggr(shape) from layer where shape is null)
        from (select ST_GeomFromText('POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))') as a, ST_MakeEnvelope(0, 0, 2, 4) as b)""")
            .first();
    assertThat(IntStream.range(0, row.size()).mapToObj(row::get))
        .containsExactly(8.0, 4.0, 12.0, 4.0, null, null);
  }
}
