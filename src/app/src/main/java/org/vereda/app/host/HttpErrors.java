package org.vereda.app.host;

import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/**
 * Jetty refuses a long request line before any handler sees it. This gives the limit and remedy.
 */
final class HttpErrors extends ErrorHandler {
  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    if (response.getStatus() != HttpStatus.URI_TOO_LONG_414
        && response.getStatus() != HttpStatus.REQUEST_HEADER_FIELDS_TOO_LARGE_431) {
      return super.handle(request, response, callback);
    }
    new Reply(response, "")
        .refusal(
            ServiceException.general(
                "The request line and its headers are over 64 KiB. Post the request as XML."));
    callback.succeeded();
    return true;
  }
}
