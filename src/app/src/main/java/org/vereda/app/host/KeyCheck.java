package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Keeps other users and web pages out of a private server, which reads its owner's files. */
final class KeyCheck extends Handler.Wrapper {
  private final byte[] wanted;

  KeyCheck(String key, Handler guarded) {
    super(guarded);
    wanted = ("key=" + key).getBytes(UTF_8);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    String query = Objects.requireNonNullElse(request.getHttpURI().getQuery(), "");
    if (Stream.of(query.split("&", -1))
        .anyMatch(pair -> MessageDigest.isEqual(wanted, pair.getBytes(UTF_8)))) {
      return super.handle(request, response, callback);
    }
    Response.writeError(request, response, callback, HttpStatus.FORBIDDEN_403);
    return true;
  }
}
