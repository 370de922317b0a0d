package org.vereda.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.vereda.BadInputException;
import org.vereda.planar.overlay.Antimeridian;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;

/**
 * The polygons of a layer, numbered and spread over the cluster.
 *
 * @param table the layer, with the columns {@link Source#ID} and {@link Source#ORDER}
 */
record Features(Dataset<Row> table, JavaRDD<Features.Item> items) {
  /** One feature, with its values of the attributes grouped by. */
  record Item(long id, ArrayList<@Nullable Object> group, Geometry shape) {}

  /**
   * What one pass over the layer finds.
   *
   * @param sample about one vertex in so many
   * @param crossing whether an edge spans more than 180 units
   */
  record Summary(
      Envelope extent,
      ArrayList<Coordinate> sample,
      long skipped,
      boolean crossing,
      boolean heights)
      implements Serializable {}

  static Features of(Source source, List<StructField> keys, Options options) {
    Dataset<Row> table = source.numbered();
    Stream<String> names =
        Stream.concat(
            Stream.of(Source.ID, source.geometry()), keys.stream().map(StructField::name));
    boolean skips = options.skipsOthers();
    JavaRDD<Item> items =
        table
            .select(names.map(Source::column).toArray(org.apache.spark.sql.Column[]::new))
            .javaRDD()
            .filter(row -> row.get(1) instanceof Geometry shape && !shape.isEmpty())
            .map(row -> item(row, skips));
    return new Features(table, items);
  }

  /** The same features, cut at 180 degrees. */
  Features split(FillRule fillRule) {
    return new Features(
        table,
        items.map(it -> new Item(it.id, it.group, Antimeridian.USUAL.split(it.shape, fillRule))));
  }

  boolean hasSeveralGroups() {
    return items.filter(it -> !it.shape.isEmpty()).map(Item::group).distinct().take(2).size() > 1;
  }

  Summary summarise(int verticesPerPoint) {
    List<Summary> parts =
        items
            .mapPartitions(part -> List.of(summarise(part, verticesPerPoint)).iterator())
            .collect();
    Envelope extent = new Envelope();
    ArrayList<Coordinate> sample = new ArrayList<>();
    for (Summary part : parts) {
      extent.expandToInclude(part.extent);
      sample.addAll(part.sample);
    }
    return new Summary(
        extent,
        sample,
        parts.stream().mapToLong(Summary::skipped).sum(),
        parts.stream().anyMatch(Summary::crossing),
        parts.stream().anyMatch(Summary::heights));
  }

  private static Summary summarise(Iterator<Item> items, int verticesPerPoint) {
    Envelope extent = new Envelope();
    ArrayList<Coordinate> sample = new ArrayList<>();
    long skipped = 0;
    boolean crossing = false;
    boolean heights = false;
    for (int next = verticesPerPoint / 2; items.hasNext(); ) {
      Geometry shape = items.next().shape;
      Coordinate[] vertices = shape.getCoordinates();
      for (; next < vertices.length; next += verticesPerPoint) {
        sample.add(vertices[next]);
      }
      next -= vertices.length;
      extent.expandToInclude(Overlay.extent(shape));
      skipped += shape.isEmpty() ? 1 : 0;
      crossing = crossing || Antimeridian.isCrossedBy(shape);
      heights |= vertices.length > 0 && !Double.isNaN(vertices[0].getZ());
    }
    return new Summary(extent, sample, skipped, crossing, heights);
  }

  /** One that is skipped is left empty. */
  private static Item item(Row row, boolean skipsOthers) {
    Geometry shape = Geometries.polygonal(row.getAs(1));
    if (!(shape instanceof Polygonal)) {
      if (!skipsOthers) {
        throw new BadInputException(
            "features: the one at (%s, %s) holds a %s. Give only polygons, or set others to skip."
                .formatted(
                    shape.getCoordinate().x, shape.getCoordinate().y, shape.getGeometryType()));
      }
      shape = shape.getFactory().createPolygon();
    }
    ArrayList<@Nullable Object> group = new ArrayList<>(row.size() - 2);
    for (int i = 2; i < row.size(); i++) {
      group.add(row.get(i));
    }
    return new Item(row.getLong(0), group, shape);
  }
}
