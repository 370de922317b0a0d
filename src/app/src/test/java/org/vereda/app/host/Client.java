package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Speaks plain HTTP to one WPS endpoint. */
record Client(URI endpoint) {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Answer get(String query) {
    return follow(endpoint + "?service=WPS&version=1.0.0&" + query);
  }

  Answer follow(String link) {
    return send(HttpRequest.newBuilder(endpoint.resolve(link)));
  }

  Answer post(String body) {
    return post(BodyPublishers.ofString(body, UTF_8));
  }

  Answer post(BodyPublisher body) {
    return send(HttpRequest.newBuilder(endpoint).header("Content-Type", "text/xml").POST(body));
  }

  Answer status(Answer accepted) {
    return follow(accepted.value("/*/@statusLocation"));
  }

  Answer dismiss(Answer accepted) {
    return follow(accepted.value("/*/@statusLocation").replace("GetExecutionStatus", "Dismiss"));
  }

  /** The status of a background job, once it has ended. */
  Answer outcome(Answer accepted) {
    await(() -> !status(accepted).state().matches("ProcessAccepted|ProcessStarted"));
    return status(accepted);
  }

  /** The output that a document gives by reference. */
  Answer result(Answer succeeded) {
    return follow(succeeded.value("//Reference/@href"));
  }

  static void await(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new AssertionError("Still waiting after " + PATIENCE);
      }
      LockSupport.parkNanos(10_000_000);
    }
  }

  private static Answer send(HttpRequest.Builder request) {
    try {
      HttpResponse<byte[]> response =
          HTTP.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofByteArray());
      return new Answer(response.statusCode(), response.headers().map(), response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
