package org.vereda.bench;

import static org.vereda.bench.Synthetic.SIDE;
import static org.vereda.bench.Synthetic.blobs;
import static org.vereda.bench.Synthetic.hills;
import static org.vereda.bench.Synthetic.points;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.geotools.api.feature.type.Name;
import org.geotools.feature.NameImpl;
import org.vereda.wps.VeredaProcessFactory;

/** A job that can be made at any size, which is about its number of cells or vertices. */
record MemoryTrial(Name process, String name, Map<String, IntFunction<Object>> inputs) {
  private static final VeredaProcessFactory PROCESSES = new VeredaProcessFactory();

  /** Every process with its defaults, and then the inputs and options that take other memory. */
  static List<MemoryTrial> all() {
    List<MemoryTrial> all = new ArrayList<>();
    PROCESSES.getNames().forEach(name -> all.add(of(name.getLocalPart())));
    all.add(of("MinimumWorkPath").with("model", "hiking"));
    all.add(of("MinimumWorkPath").with("model", "length").with("tolerance", 0));
    all.add(of("PathCost").with("zones", n -> blobs(n / 4)).with("frictionTable", "*=2"));
    all.add(of("PathCost").with("frictionGrid", Synthetic::frictions));
    all.add(of("PathCost").on("points", Synthetic::survey));
    all.add(of("PathCost").on("triangles", Synthetic::triangles));
    all.add(of("PathCost").on("triangles", Synthetic::triangles).with("zFactor", 0.3048));
    all.add(of("BuildTin").with("maxError", 1));
    all.add(of("CostSurface").with("direction", "bothWays").with("show", "direction"));
    all.add(of("CostSurface").with("tolerance", 0.001));
    all.add(of("TerrainVoronoi").with("sites", n -> points(n / 100)));
    all.add(of("TerrainSpanningTree").with("measure", "meeting"));
    all.add(of("PolygonUnion").with("singleParts", true));
    all.add(of("PolygonUnion").with("gridSize", 0.01));
    all.add(of("LayerOverlay").with("a", Synthetic::triangles).with("b", n -> blobs(n / 8)));
    all.add(of("LayerOverlay").with("gridSize", 0.01));
    all.add(of("UnionMeasure").with("algorithm", "sweep"));
    all.add(of("PolygonBoolean").with("algorithm", "martinez"));
    all.add(of("AlignLayer").with("dem", n -> Synthetic.inDegrees()).with("crs", "EPSG:3857"));
    all.add(of("AlignLayer").with("features", Synthetic::notes));
    return all;
  }

  boolean isOnRaster() {
    return inputs.containsKey("dem") && PROCESSES.getParameterInfo(process).containsKey("terrain");
  }

  void run(int size) {
    Map<String, Object> request = new HashMap<>();
    inputs.forEach((input, maker) -> request.put(input, maker.apply(size)));
    PROCESSES.create(process).execute(request, null);
  }

  private static MemoryTrial of(String process) {
    Name name = new NameImpl(VeredaProcessFactory.NAMESPACE, process);
    Set<String> declared = PROCESSES.getParameterInfo(name).keySet();
    boolean onTerrain = declared.contains("terrain");
    boolean ofPoints = process.matches("Circle.*|Power.*|ClosestPair|ConvexHull");
    boolean convex = process.equals("ConvexIntersection");
    Map<String, IntFunction<Object>> inputs = new HashMap<>();
    inputs.put("dem", n -> hills(onTerrain ? n : 4));
    inputs.put("origins", n -> Synthetic.onTheDiagonal(0.1));
    inputs.put("destinations", n -> Synthetic.onTheDiagonal(0.9));
    inputs.put("sites", n -> points(5));
    inputs.put("lines", n -> Synthetic.loops(5));
    inputs.put("levels", n -> List.of(5_000, 20_000));
    inputs.put("radius", n -> SIDE / Math.sqrt(n));
    inputs.put("operation", n -> process.equals("LayerOverlay") ? "union" : "symDifference");
    inputs.put("distance", n -> 0.1 * SIDE / Math.sqrt(n));
    inputs.put("points", n -> points(n / 8));
    inputs.put("polygons", n -> blobs(n / 2));
    inputs.put("features", n -> ofPoints ? points(n / 4) : blobs(n));
    inputs.put("a", n -> convex ? Synthetic.disc(n / 2, 0) : blobs(n / 2));
    inputs.put("b", n -> convex ? Synthetic.disc(n / 2, 1) : blobs(n / 2 + 17));
    inputs.keySet().retainAll(declared);
    return new MemoryTrial(name, process, inputs);
  }

  private MemoryTrial with(String input, Object value) {
    return new MemoryTrial(
        process, name + " " + input + "=" + value, with(input, n -> value).inputs);
  }

  private MemoryTrial with(String input, IntFunction<Object> maker) {
    Map<String, IntFunction<Object>> changed = new HashMap<>(inputs);
    changed.put(input, maker);
    return new MemoryTrial(process, name + " " + input, changed);
  }

  /** On a layer in place of the DEM. */
  private MemoryTrial on(String kind, IntFunction<Object> terrain) {
    Map<String, IntFunction<Object>> changed = with("terrain", terrain).inputs;
    changed.remove("dem");
    return new MemoryTrial(process, name + " on " + kind, changed);
  }
}
