package org.vereda.wps.geoserver;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;

/** GeoServer's {@code DispatcherCallback}, which sees each request before it runs. */
public final class DispatcherHook implements InvocationHandler {
  private static final Logger LOG = Logger.getLogger(DispatcherHook.class.getName());

  private DispatcherHook() {}

  /** Spring calls this, and takes the bean's type from its argument. */
  public static <T> T implement(Class<T> callback) {
    return callback.cast(
        Proxy.newProxyInstance(
            callback.getClassLoader(), new Class<?>[] {callback}, new DispatcherHook()));
  }

  /** To every other call it answers null, which the dispatcher takes for no change. */
  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (method.getDeclaringClass() == Object.class) {
      return method.getName().equals("equals") && arguments != null
          ? arguments[0] == proxy
          : method.invoke(this);
    }
    if (method.getName().equals("operationDispatched") && arguments != null) {
      repaired(arguments[arguments.length - 1]).ifPresent(DispatcherHook::refusePicture);
    }
    return method.isDefault() ? InvocationHandler.invokeDefault(proxy, method, arguments) : null;
  }

  private static Optional<Execute> repaired(@Nullable Object operation) {
    try {
      Optional<Execute> request = Execute.of(operation);
      request.ifPresent(RequestRepair::repair);
      return request;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      LOG.log(Level.FINE, "This GeoServer's request is not recognised, and is left as it is", e);
      return Optional.empty();
    }
  }

  /** GeoServer offers these for every raster, and fails only when the work is done. */
  private static void refusePicture(Execute request) {
    String type = request.resultType();
    if (type.matches("image/(png|jpeg).*") && request.gives(GridCoverage2D.class)) {
      throw new ProcessException(
          "result: %s cannot hold the floating-point cells of this raster. Ask for image/tiff."
              .formatted(type));
    }
  }
}
