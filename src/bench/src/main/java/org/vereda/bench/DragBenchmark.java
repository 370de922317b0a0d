package org.vereda.bench;

import java.util.Locale;

/** How long the map page takes to redraw a dragged path, in Chromium on the sample terrain. */
final class DragBenchmark implements Benchmark {
  private static final double TARGET_SECONDS = 0.5;

  @Override
  public String name() {
    return "drag";
  }

  @Override
  public void run(Report report) throws Exception {
    if (!Data.inCheckout("src/app/node_modules").toFile().exists()) {
      throw new Data.MissingException("needs npm ci in src/app");
    }
    try (WarmHost host = new WarmHost("1g")) {
      String script = Data.inCheckout("src/app/src/test/js/drag.js").toString();
      String redraws = Commands.output("node", script, host.map().toString());
      double[] moving = sortedColumn(redraws, 0);
      double[] released = sortedColumn(redraws, 1);
      report.atMost("dragged, median seconds", moving[moving.length / 2], TARGET_SECONDS);
      report.atMost("dragged, slowest", moving[moving.length - 1], TARGET_SECONDS);
      report.note(
          "refined on release",
          String.format(
              Locale.ROOT,
              "median %.3f s, slowest %.3f s",
              released[released.length / 2],
              released[released.length - 1]));
    }
  }

  private static double[] sortedColumn(String table, int column) {
    return table
        .lines()
        .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[column]))
        .sorted()
        .toArray();
  }
}
