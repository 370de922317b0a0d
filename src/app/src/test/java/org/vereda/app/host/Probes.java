package org.vereda.app.host;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.locationtech.jts.geom.Geometry;
import org.vereda.Progress;
import org.vereda.wps.VeredaProcessFactory;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.layer.ResultRaster;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;
import org.vereda.wps.process.Range;
import org.vereda.wps.process.RasterProcess;

/** Processes that compute nothing, so that a test sees the host alone. */
final class Probes {
  /** A line in UTM zone 33 whose start lies on the central meridian at the equator. */
  static final String LINE =
      """
      {"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:32633"}},
      "features":[{"type":"Feature","properties":{"cost":1234.123456789012,"label":"a<b é ]]>"},
      "geometry":{"type":"LineString","coordinates":[[500000,0,12.3456789],[500100.123456789,100,20]]}}]}
      """;

  static final Call ECHO = Call.of("Echo").json("features", LINE);

  private Probes() {}

  static WpsHost host() throws IOException {
    return host(List.of(), 4, 100, Duration.ofMinutes(5));
  }

  static WpsHost host(List<URI> allowed, int jobs, int queue, Duration retention)
      throws IOException {
    return new WpsHost(
        new VeredaProcessFactory(List.of(new Echo(), new EchoRaster(), new Wait(), new Literals())),
        new HostSettings("127.0.0.1", 0, allowed, jobs, queue, retention, ""));
  }

  static final class Echo extends LayerProcess {
    private static final Input<Layer> FEATURES = Input.layer("features", "Any layer.");

    Echo() {
      super("Echo", "Gives its layer back.", "The layer.", FEATURES);
    }

    @Override
    protected ResultLayer run(Job job) {
      Layer layer = job.get(FEATURES);
      ResultLayer result = job.newLayer(Geometry.class).copy(layer.columns());
      layer.features().forEach(feature -> result.addFrom(feature, feature.geometry()));
      return result;
    }
  }

  static final class EchoRaster extends RasterProcess {
    private static final Input<Grid> DEM = Input.raster("dem", "Any raster.");

    EchoRaster() {
      super("Echo raster", "Gives its raster back.", "The raster.", DEM);
    }

    @Override
    protected ResultRaster run(Job job) {
      return new ResultRaster(job.get(DEM).cells(), "", Progress.NONE);
    }
  }

  static final class Wait extends LayerProcess {
    static final AtomicInteger running = new AtomicInteger();

    Wait() {
      super("Wait", "Stays half done until it is dismissed.", "Nothing.");
    }

    @Override
    protected ResultLayer run(Job job) {
      running.incrementAndGet();
      try {
        while (true) {
          job.progress().report(0.5);
          LockSupport.parkNanos(5_000_000);
        }
      } finally {
        running.decrementAndGet();
      }
    }
  }

  static final class Literals extends LayerProcess {
    private static final Input<Double> SHARE =
        Input.number("share", "A number.", Range.atLeast(0).atMost(10));
    private static final Input<Integer> COUNT =
        Input.integer("count", "A count.", Range.atLeast(1)).orElse(8);
    private static final Input<Boolean> FLAG = Input.flag("flag", "A flag.");
    private static final Input<Optional<String>> NOTE = Input.text("note", "A text.").optional();
    private static final Input<Thread.State> STATE =
        Input.choice("state", "A choice.", Thread.State.values());
    private static final Input<List<Double>> LEVELS =
        Input.number("levels", "Several numbers.", Range.ANY).repeatable();

    Literals() {
      super("Literals", "Tells what it got.", "A row.", SHARE, COUNT, FLAG, NOTE, STATE, LEVELS);
    }

    @Override
    protected ResultLayer run(Job job) {
      ResultLayer result = job.newLayer(Geometry.class).text("got");
      result.add(
          null,
          List.of(SHARE, COUNT, FLAG, NOTE, STATE, LEVELS).stream()
              .map(input -> job.get(input).toString())
              .toList()
              .toString());
      return result;
    }
  }
}
