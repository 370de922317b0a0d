package org.vereda.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.planar.collect.DisjointSets;
import org.vereda.planar.dissolve.Fragment;
import org.vereda.planar.dissolve.Halos;
import org.vereda.planar.dissolve.Seam;
import org.vereda.planar.dissolve.TileUnion;
import org.vereda.planar.dissolve.Tiling;
import org.vereda.planar.overlay.Overlay;
import scala.Tuple2;

/**
 * The parts of a union, found tile by tile. Geometry stays on the executors. The driver holds only
 * a few numbers for each fragment that meets a cut.
 */
final class TiledUnion {
  /**
   * A part, or the share of one tile in a part that is too large for a row.
   *
   * @param count the features that cover ground in the whole part
   * @param seams the edges of this shape that are only cuts
   */
  record Part(
      long id, List<@Nullable Object> group, Geometry shape, long count, List<Seam> seams) {}

  private record Packed(long id, ArrayList<@Nullable Object> group, byte[] shape)
      implements Serializable {}

  private record PackedFragment(
      long id,
      ArrayList<@Nullable Object> group,
      byte[] shape,
      int vertices,
      ArrayList<Seam> seams,
      long[] members)
      implements Serializable {}

  private record Cut(ArrayList<@Nullable Object> group, int axis, double at)
      implements Serializable {}

  /** The part that each fragment on a cut belongs to. The fragments are in order of id. */
  private record Links(long[] fragments, long[] parts, BitSet tooLarge) implements Serializable {
    long partOf(PackedFragment fragment) {
      return fragment.seams.isEmpty()
          ? fragment.id
          : parts[Arrays.binarySearch(fragments, fragment.id)];
    }

    boolean isJoined(PackedFragment fragment) {
      return !tooLarge.get(Arrays.binarySearch(fragments, fragment.id));
    }
  }

  private final JavaSparkContext spark;
  private final TileUnion union;
  private final Broadcast<Tiling> tiling;
  private final JavaRDD<PackedFragment> inner;
  private final JavaRDD<PackedFragment> onCuts;
  private final Broadcast<Links> links;

  TiledUnion(Features features, Tiling tiles, TileUnion union, long rowVertices) {
    this.union = union;
    spark = new JavaSparkContext(features.items().context());
    tiling = spark.broadcast(tiles);
    // Each tile is kept as two batches, so that work on the cuts need not read what lies between
    // them.
    JavaPairRDD<Boolean, byte[]> batches =
        fragments(features, tiling, spark.broadcast(halos(features, tiles)), union)
            .persist(StorageLevel.DISK_ONLY());
    inner = batches.filter(batch -> !batch._1).flatMap(batch -> unpack(batch._2));
    onCuts = batches.filter(batch -> batch._1).flatMap(batch -> unpack(batch._2));
    links = spark.broadcast(link(onCuts, rowVertices));
  }

  JavaRDD<Part> parts() {
    Broadcast<Links> linked = links;
    Broadcast<Tiling> tiles = tiling;
    TileUnion how = union;
    Broadcast<Map<Long, Long>> counts =
        spark.broadcast(new HashMap<>(members(onCuts, linked).distinct().countByKey()));
    JavaRDD<Part> whole =
        inner.map(
            it ->
                new Part(
                    it.id, it.group, Geometries.unpack(it.shape), it.members.length, List.of()));
    JavaRDD<Part> joined =
        onCuts
            .filter(it -> linked.value().isJoined(it))
            .groupBy(it -> linked.value().partOf(it), partitions(onCuts))
            .flatMap(
                part ->
                    join(
                        tiles.value(),
                        how,
                        part._1,
                        part._2,
                        counts.value().getOrDefault(part._1, 0L)));
    JavaRDD<Part> inTiles =
        onCuts
            .filter(it -> !linked.value().isJoined(it))
            .map(
                it -> {
                  long part = linked.value().partOf(it);
                  return new Part(
                      part,
                      it.group,
                      Geometries.unpack(it.shape),
                      counts.value().getOrDefault(part, 0L),
                      it.seams);
                });
    return whole.union(joined).union(inTiles.coalesce(partitions(onCuts)));
  }

  /** Each part's id with the id of each feature in it. */
  JavaPairRDD<Long, Long> members() {
    return members(inner, links).union(members(onCuts, links).distinct());
  }

  /** A grid costs a pass over the features for each widening. */
  private Halos halos(Features features, Tiling tiles) {
    Halos halos = Halos.of(tiles, union.gridSize());
    for (int pass = 0; pass < Halos.WIDENINGS && union.gridSize() > 0; pass++) {
      Broadcast<Halos> narrow = spark.broadcast(halos);
      JavaRDD<Map<Integer, Envelope>> found =
          features
              .items()
              .mapPartitions(
                  items -> {
                    Map<Integer, Envelope> edges = new HashMap<>();
                    items.forEachRemaining(it -> narrow.value().addEdges(it.shape(), edges));
                    return List.of(edges).iterator();
                  });
      Map<Integer, Envelope> all = new HashMap<>();
      for (Map<Integer, Envelope> edges : found.collect()) {
        edges.forEach((tile, box) -> all.computeIfAbsent(tile, key -> box).expandToInclude(box));
      }
      halos = halos.widened(all);
    }
    return halos;
  }

  /** What lies on cuts is a small share of a tile. */
  private static int partitions(JavaRDD<?> byTile) {
    return 1 + byTile.getNumPartitions() / 8;
  }

  private static JavaPairRDD<Long, Long> members(
      JavaRDD<PackedFragment> fragments, Broadcast<Links> links) {
    return fragments
        .coalesce(partitions(fragments))
        .flatMapToPair(
            it ->
                Arrays.stream(it.members)
                    .mapToObj(id -> new Tuple2<>(links.value().partOf(it), id))
                    .iterator());
  }

  private static JavaPairRDD<Boolean, byte[]> fragments(
      Features features, Broadcast<Tiling> tiling, Broadcast<Halos> halos, TileUnion union) {
    return features
        .items()
        .filter(item -> !item.shape().isEmpty())
        .flatMapToPair(
            item -> {
              Packed packed = new Packed(item.id(), item.group(), Geometries.pack(item.shape()));
              List<Tuple2<Integer, Packed>> copies = new ArrayList<>(1);
              halos
                  .value()
                  .forEachTile(
                      Overlay.extent(item.shape()), tile -> copies.add(new Tuple2<>(tile, packed)));
              return copies.iterator();
            })
        .partitionBy(new HashPartitioner(tiling.value().size()))
        .values()
        .mapPartitionsWithIndex((tile, items) -> unite(tiling.value(), tile, items, union), false)
        .mapToPair(batch -> batch);
  }

  /** Features are put in order first, so that a tile done again gives the same ids. */
  private static Iterator<Tuple2<Boolean, byte[]>> unite(
      Tiling tiling, int tile, Iterator<Packed> items, TileUnion union) {
    List<Packed> all = new ArrayList<>();
    items.forEachRemaining(all::add);
    all.sort(Comparator.comparingLong(Packed::id));
    ArrayList<PackedFragment> inner = new ArrayList<>();
    ArrayList<PackedFragment> onCuts = new ArrayList<>();
    List<List<Packed>> groups =
        List.copyOf(
            all.stream()
                .collect(
                    Collectors.groupingBy(Packed::group, LinkedHashMap::new, Collectors.toList()))
                .values());
    List<List<Geometry>> shapes =
        groups.stream()
            .map(group -> group.stream().map(it -> Geometries.unpack(it.shape)).toList())
            .toList();
    Iterator<List<Fragment>> fragments = union.fragments(tiling, tile, shapes).iterator();
    for (List<Packed> group : groups) {
      for (Fragment found : fragments.next()) {
        long[] members =
            Arrays.stream(found.members()).mapToLong(member -> group.get(member).id).toArray();
        (found.seams().isEmpty() ? inner : onCuts)
            .add(
                new PackedFragment(
                    found.id(),
                    group.get(0).group,
                    Geometries.pack(found.shape()),
                    found.shape().getNumPoints(),
                    new ArrayList<>(found.seams()),
                    members));
      }
    }
    return List.of(
            new Tuple2<>(false, Serial.pack(inner.toArray(PackedFragment[]::new))),
            new Tuple2<>(true, Serial.pack(onCuts.toArray(PackedFragment[]::new))))
        .iterator();
  }

  private static Iterator<PackedFragment> unpack(byte[] batch) throws IOException {
    return Arrays.asList(Serial.unpack(batch, PackedFragment[].class)).iterator();
  }

  private static Links link(JavaRDD<PackedFragment> onCuts, long rowVertices) {
    List<long[]> sizes =
        new ArrayList<>(onCuts.map(it -> new long[] {it.id, it.vertices}).collect());
    sizes.sort(Comparator.comparingLong(size -> size[0]));
    long[] ids = sizes.stream().mapToLong(size -> size[0]).toArray();
    DisjointSets sets = new DisjointSets(ids.length);
    JavaRDD<long[]> pairs =
        onCuts
            .coalesce(partitions(onCuts))
            .flatMapToPair(
                it ->
                    it.seams.stream()
                        .map(seam -> new Tuple2<>(new Cut(it.group, seam.axis(), seam.cut()), seam))
                        .iterator())
            .groupByKey()
            .flatMap(
                cut -> {
                  List<Seam> seams = new ArrayList<>();
                  cut._2.forEach(seams::add);
                  List<long[]> facing = new ArrayList<>();
                  Seam.match(seams, (a, b) -> facing.add(new long[] {a.fragment(), b.fragment()}));
                  return facing.iterator();
                });
    pairs
        .collect()
        .forEach(
            pair ->
                sets.join(Arrays.binarySearch(ids, pair[0]), Arrays.binarySearch(ids, pair[1])));
    long[] vertices = new long[ids.length];
    for (int i = 0; i < ids.length; i++) {
      vertices[sets.find(i)] += sizes.get(i)[1];
    }
    Links links = new Links(ids, new long[ids.length], new BitSet());
    for (int i = 0; i < ids.length; i++) {
      links.parts[i] = ids[sets.find(i)];
      links.tooLarge.set(i, vertices[sets.find(i)] > rowVertices);
    }
    return links;
  }

  private static Iterator<Part> join(
      Tiling tiling, TileUnion union, long id, Iterable<PackedFragment> fragments, long count) {
    List<Geometry> shapes = new ArrayList<>();
    List<Seam> seams = new ArrayList<>();
    for (PackedFragment fragment : fragments) {
      shapes.add(Geometries.unpack(fragment.shape));
      seams.addAll(fragment.seams);
    }
    MultiPolygon part = union.join(tiling, shapes, seams);
    List<@Nullable Object> group = fragments.iterator().next().group;
    return IntStream.range(0, part.getNumGeometries())
        .mapToObj(i -> new Part(id, group, part.getGeometryN(i), count, List.of()))
        .iterator();
  }
}
