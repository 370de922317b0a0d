package org.vereda.wps.layer;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.wps.crs.Georeferenced;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.limits.MemoryBudget;

/** A vector input, whole and in memory. */
public final class Layer implements Georeferenced {
  private final String name;
  private final List<Column> columns;
  private final List<Feature> features;
  private final @Nullable CoordinateReferenceSystem crs;
  private final Envelope extent = new Envelope();
  private final long vertexCount;

  Layer(
      String name,
      List<Column> columns,
      List<Feature> features,
      @Nullable CoordinateReferenceSystem crs) {
    this.name = name;
    this.columns = List.copyOf(columns);
    this.features = Collections.unmodifiableList(features);
    this.crs = crs;
    long vertices = 0;
    for (Feature feature : features) {
      extent.expandToInclude(feature.geometry().getEnvelopeInternal());
      vertices += feature.geometry().getNumPoints();
    }
    vertexCount = vertices;
  }

  @Override
  public String name() {
    return name;
  }

  public List<Feature> features() {
    return features;
  }

  public List<Geometry> geometries() {
    return features.stream().map(Feature::geometry).toList();
  }

  public int size() {
    return features.size();
  }

  public boolean isEmpty() {
    return features.isEmpty();
  }

  public long vertexCount() {
    return vertexCount;
  }

  /** The memory to claim before copying every geometry. */
  public long bytesOfACopy() {
    return features.stream().map(Feature::geometry).mapToLong(SizeMeter::bytesOf).sum();
  }

  /** About how many bytes so many vertices take, before there is a layer to count them. */
  public static long bytesOfVertices(long count) {
    return SizeMeter.BYTES_PER_VERTEX * count;
  }

  /** This layer with a geometry for each feature, which may be the one that it has. */
  @SuppressWarnings("ReferenceEquality") // Equal geometries would take long to compare.
  public Layer map(Function<Feature, Geometry> change) {
    List<Feature> changed = new ArrayList<>(features.size());
    boolean same = true;
    for (Feature feature : features) {
      Feature next = feature.withGeometry(change.apply(feature));
      same &= next.geometry() == feature.geometry();
      changed.add(next);
    }
    return same ? this : new Layer(name, columns, changed, crs);
  }

  /** This layer, which is refused if it has no features. */
  public Layer requireFeatures() {
    if (isEmpty()) {
      // GeoServer reads a lone Feature or a bare geometry as an empty collection.
      throw new BadInputException(
          name + ": the layer has no features. Give at least one, in a FeatureCollection.");
    }
    return this;
  }

  public List<Column> columns() {
    return columns;
  }

  /** The attribute of this name: as spelled, or else in any letter case. */
  public Optional<Column> find(String attribute) {
    return columns.stream()
        .filter(column -> column.name().equals(attribute))
        .findFirst()
        .or(() -> columns.stream().filter(it -> it.name().equalsIgnoreCase(attribute)).findFirst());
  }

  /** As {@link #find}, but refuses a missing one. An empty layer has every attribute. */
  public Column column(String attribute) {
    Optional<Column> found = find(attribute);
    if (found.isEmpty() && !isEmpty()) {
      throw new BadInputException(
          name + ": there is no attribute " + attribute + ". " + describeColumns());
    }
    return found.orElseGet(() -> new Column(attribute, String.class, columns.size()));
  }

  /** The attributes of these names, each once. */
  public List<Column> columnsNamed(List<String> attributes) {
    return attributes.stream().map(this::column).distinct().toList();
  }

  /** What identifies a feature: this attribute if the layer has it, and else its position. */
  public Column ids(Optional<String> attribute) {
    return attribute.flatMap(this::find).orElse(Column.POSITION);
  }

  /**
   * The features that agree on these attributes, in order of first appearance. No group is empty.
   */
  public List<List<Feature>> groupBy(List<Column> keys) {
    Map<List<@Nullable Object>, List<Feature>> groups = new LinkedHashMap<>();
    for (Feature feature : features) {
      List<@Nullable Object> key = new ArrayList<>(keys.size());
      keys.forEach(column -> key.add(column.value(feature)));
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(feature);
    }
    return List.copyOf(groups.values());
  }

  /** A sentence that lists the attributes, for a message. */
  public String describeColumns() {
    String names = columns.stream().map(Column::name).collect(joining(", "));
    return "The layer " + name + " has " + (columns.isEmpty() ? "no attributes" : names) + ".";
  }

  @Override
  public @Nullable CoordinateReferenceSystem declaredCrs() {
    return crs;
  }

  @Override
  public Envelope extent() {
    return new Envelope(extent);
  }

  @Override
  public boolean isVector() {
    return true;
  }

  @Override
  public Layer reproject(
      Reprojection reprojection,
      UnaryOperator<Geometry> moving,
      MemoryBudget.Share memory,
      Progress progress) {
    // The host still holds the geometries that these replace.
    memory.reserve(bytesOfACopy(), "Split " + name + ", or reproject it first.");
    List<Feature> moved = new ArrayList<>(features.size());
    for (Feature feature : features) {
      progress.report(1);
      try {
        moved.add(feature.withGeometry(moving.apply(feature.geometry())));
      } catch (BadInputException e) {
        throw feature.refuse(String.valueOf(e.getMessage()));
      }
    }
    return new Layer(name, columns, moved, reprojection.target());
  }
}
