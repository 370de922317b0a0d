package org.vereda.wps.geoserver;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;
import org.vereda.wps.process.LostGeometry;
import org.vereda.wps.process.VeredaProcess;

/** Runs a process for the request that GeoServer is answering on this thread, if there is one. */
public final class DispatchedJob {
  private static final Optional<ThreadLocal<?>> CURRENT_REQUEST = dispatchersThreadLocal();

  /** A chained process runs when its consumer reads that input, on the consumer's thread. */
  private static final ThreadLocal<Boolean> CHAINED = ThreadLocal.withInitial(() -> false);

  private DispatchedJob() {}

  public static Map<String, Object> run(
      VeredaProcess process, Map<String, Object> inputs, @Nullable ProgressListener listener) {
    Optional<Execute> request = currentRequest();
    if (request.isEmpty()) {
      return process.execute(inputs, listener);
    }
    boolean chained = CHAINED.get();
    CHAINED.set(true);
    try {
      inputs.keySet().forEach(name -> refuseLostGeometry(name, inputs.get(name)));
      Map<String, Object> results = new LinkedHashMap<>(process.execute(inputs, listener));
      if (!chained && request.get().runs(process.name())) {
        String type = request.get().resultType();
        results.replaceAll(
            (name, it) ->
                it instanceof SimpleFeatureCollection layer ? ResultRepair.fit(layer, type) : it);
      }
      return results;
    } finally {
      if (!chained) {
        CHAINED.remove();
      }
    }
  }

  /** GeoServer loses the polygons of inline GML 2, and passes no note on to the client. */
  private static void refuseLostGeometry(String name, @Nullable Object input) {
    if (input instanceof SimpleFeatureCollection layer) {
      Optional<String> complaint = LostGeometry.complaint(name, layer);
      if (complaint.isPresent()) {
        throw new ProcessException(complaint.get());
      }
    }
  }

  private static Optional<Execute> currentRequest() {
    Object request = CURRENT_REQUEST.map(ThreadLocal::get).orElse(null);
    try {
      return request == null
          ? Optional.empty()
          : Execute.of(request.getClass().getMethod("getOperation").invoke(request));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return Optional.empty();
    }
  }

  private static Optional<ThreadLocal<?>> dispatchersThreadLocal() {
    try {
      Object field = Class.forName("org.geoserver.ows.Dispatcher").getField("REQUEST").get(null);
      return field instanceof ThreadLocal<?> local ? Optional.of(local) : Optional.empty();
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }
}
