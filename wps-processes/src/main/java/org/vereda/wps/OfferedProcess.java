package org.vereda.wps;

import java.util.Map;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.RenderingProcess;
import org.jspecify.annotations.Nullable;
import org.vereda.wps.geoserver.DispatchedJob;
import org.vereda.wps.process.VeredaProcess;
import org.vereda.wps.rendering.StyleCache;

/** A process as the factory hands it out: to a request, or to a style. */
record OfferedProcess(VeredaProcess process) implements RenderingProcess {
  /** A style's function is known only by the listener that it brings. */
  private static final String STYLE_FUNCTIONS = "org.geotools.process.function";

  @Override
  public Map<String, Object> execute(
      Map<String, Object> request, @Nullable ProgressListener listener) {
    if (listener != null && listener.getClass().getPackageName().equals(STYLE_FUNCTIONS)) {
      return StyleCache.SHARED.results(
          process.name(), request, () -> process.execute(request, listener));
    }
    return DispatchedJob.run(process, request, listener);
  }

  /**
   * In a style, asks for every feature with every attribute. A union, a cell or a cost on the map
   * depends on features off it, and on attributes that the style does not name.
   */
  @Override
  public Query invertQuery(Map<String, Object> request, Query map, GridGeometry window) {
    return new Query();
  }

  @Override
  public GridGeometry invertGridGeometry(
      Map<String, Object> request, Query map, GridGeometry window) {
    return window;
  }
}
