package org.vereda.bench;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vereda.planar.overlay.Overlay;

/**
 * Unions of stacks, spokes and diagonals beside JTS's OverlayNGRobust, and how their time grows.
 */
final class HardShapesBenchmark implements Benchmark {
  /** JTS takes minutes on a fan, and cannot be stopped. So that comes last, and is left running. */
  private static final int PATIENCE_SECONDS = 10;

  @Override
  public String name() {
    return "hard-shapes";
  }

  @Override
  public void run(Report report) throws Exception {
    for (HardShapes shape : EnumSet.complementOf(EnumSet.of(HardShapes.FAN))) {
      List<Geometry> polygons = shape.make(10 * shape.usualCount);
      Laps<MultiPolygon> ours = grow(report, shape, polygons);
      if (shape == HardShapes.STAR) {
        // JTS hands a lone polygon back unchecked.
        report.atMost("  seconds", ours.seconds(), 0.5);
        report.agrees("  area", ours.result().getArea(), polygons.get(0).getArea(), 1e-9);
      } else {
        Laps<Geometry> peer = Laps.best(() -> OverlayNGRobust.union(polygons));
        ours.beside(report, "  time", "JTS", peer, 2);
        report.agrees("  area", ours.result().getArea(), peer.result().getArea(), 1e-9);
      }
    }
    List<Geometry> fan = HardShapes.FAN.make(10 * HardShapes.FAN.usualCount);
    Laps<MultiPolygon> ours = grow(report, HardShapes.FAN, fan);
    report.agrees(
        "  area", ours.result().getArea(), fan.stream().mapToDouble(Geometry::getArea).sum(), 1e-9);
    Thread peer = new Thread(() -> OverlayNGRobust.union(fan));
    peer.setDaemon(true);
    Timed<Boolean> waited =
        Timed.once(
            () -> {
              peer.start();
              peer.join(1000L * PATIENCE_SECONDS);
              return peer.isAlive();
            });
    report.faster(
        "  time",
        ours.seconds(),
        waited.result() ? "JTS unfinished after" : "JTS",
        waited.seconds(),
        2);
  }

  private static Laps<MultiPolygon> grow(Report report, HardShapes shape, List<Geometry> polygons)
      throws Exception {
    Laps<MultiPolygon> tenfold = Laps.best(() -> Overlay.union(polygons));
    List<Geometry> fewer = shape.make(shape.usualCount);
    report.note(
        shape.name().toLowerCase(Locale.ROOT),
        String.format(
            Locale.ROOT, "%d of them, %.2f s of CPU", 10 * shape.usualCount, tenfold.cpuSeconds()));
    report.atMost(
        "  growth from a tenth",
        tenfold.seconds() / Laps.best(() -> Overlay.union(fewer)).seconds(),
        15);
    return tenfold;
  }
}
