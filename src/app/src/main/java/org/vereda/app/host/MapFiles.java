package org.vereda.app.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Serves the map page from the classpath's {@code map/}, and its libraries from their webjars. */
final class MapFiles extends Handler.Abstract {
  /** A file with an extension, and no step that begins with a dot. */
  private static final Pattern FILE = Pattern.compile("(?!.*/[./])/[\\w./-]+\\.\\w+");

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws IOException {
    String asked = Request.getPathInContext(request);
    String path = asked.equals("/") ? "/index.html" : asked;
    boolean reads =
        HttpMethod.GET.is(request.getMethod()) || HttpMethod.HEAD.is(request.getMethod());
    if (!reads || !FILE.matcher(path).matches()) {
      return false;
    }
    boolean library = path.startsWith("/webjars/");
    String folder = library ? "/META-INF/resources" : "/map";
    try (InputStream in = MapFiles.class.getResourceAsStream(folder + path)) {
      if (in == null) {
        return false;
      }
      String type = MimeTypes.DEFAULTS.getMimeByExtension(path);
      response
          .getHeaders()
          .put(
              HttpHeader.CONTENT_TYPE, Objects.requireNonNullElse(type, "application/octet-stream"))
          // A library's path holds its version.
          .put(HttpHeader.CACHE_CONTROL, library ? "max-age=31536000, immutable" : "no-cache")
          .put("X-Content-Type-Options", "nosniff");
      response.write(true, ByteBuffer.wrap(in.readAllBytes()), callback);
      return true;
    }
  }
}
