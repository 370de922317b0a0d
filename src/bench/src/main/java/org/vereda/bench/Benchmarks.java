package org.vereda.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs the benchmarks named on the command line, or all. Exits with 1 if a target is missed. */
public final class Benchmarks {
  private static final String IN_THIS_JVM = "--in-this-jvm";

  private Benchmarks() {}

  private static List<Benchmark> all() {
    List<Benchmark> all = new ArrayList<>();
    all.add(new PathBenchmark());
    all.add(new SurfaceBenchmark());
    all.add(new MatrixBenchmark());
    all.add(new CircleUnionBenchmark());
    all.add(new TerrainAccuracy());
    all.add(new GeodesicBenchmark());
    all.add(new ClassicBenchmark());
    all.add(new PolygonUnionBenchmark());
    all.add(new HardShapesBenchmark());
    all.add(new LayerOverlayBenchmark());
    all.add(new PolygonGrowthBenchmark());
    all.add(new UnionMeasureBenchmark());
    all.add(new UnionCommand());
    all.add(new LandCoverBenchmark());
    all.add(new HostBenchmark());
    all.add(new DragBenchmark());
    all.add(new MemoryEstimatesBenchmark());
    all.add(new RefusalsBenchmark());
    return all;
  }

  public static void main(String[] arguments) throws Exception {
    if (arguments.length == 2 && arguments[0].equals(IN_THIS_JVM)) {
      System.exit(runHere(named(arguments[1]).orElseThrow()) ? 0 : 1);
    }
    List<String> known = all().stream().map(Benchmark::name).toList();
    List<String> names = arguments.length == 0 ? known : List.of(arguments);
    if (!known.containsAll(names)) {
      System.err.println("Usage: src/bench/run [" + String.join(" | ", known) + "]...");
      System.exit(2);
    }
    boolean allMet = true;
    for (String name : names) {
      String heap = named(name).orElseThrow().heap();
      List<String> java = Commands.java(heap, Benchmarks.class.getName(), IN_THIS_JVM, name);
      allMet &= new ProcessBuilder(java).inheritIO().start().waitFor() == 0;
    }
    System.exit(allMet ? 0 : 1);
  }

  private static Optional<Benchmark> named(String name) {
    return all().stream().filter(benchmark -> benchmark.name().equals(name)).findFirst();
  }

  private static boolean runHere(Benchmark benchmark) throws Exception {
    System.out.printf(
        "%n%s (Java %s, %d cores, heap %s)%n",
        benchmark.name(),
        Runtime.version().feature(),
        Runtime.getRuntime().availableProcessors(),
        benchmark.heap());
    Report report = new Report();
    PeakHeap heap = new PeakHeap();
    try {
      benchmark.run(report);
      report.note("peak heap, peers included", heap.megabytes() + " MB");
    } catch (Data.MissingException e) {
      report.note("skipped", String.valueOf(e.getMessage()));
    }
    return report.allMet();
  }
}
