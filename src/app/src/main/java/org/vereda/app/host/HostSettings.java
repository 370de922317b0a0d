package org.vereda.app.host;

import java.net.URI;
import java.time.Duration;
import java.util.List;

/**
 * How a host runs.
 *
 * @param port 0 for any free one
 * @param allowed the prefixes of the references that may be fetched
 * @param jobs how many run at once
 * @param queue how many more may wait
 * @param retention how long a finished job's status and result are kept
 * @param key empty, or the secret that every request must bring. With it, a request may name a
 *     file.
 */
record HostSettings(
    String address,
    int port,
    List<URI> allowed,
    int jobs,
    int queue,
    Duration retention,
    String key) {
  /** On loopback, and otherwise as GeoServer is by default. */
  static final HostSettings DEFAULT =
      new HostSettings(
          "127.0.0.1",
          0,
          List.of(),
          2 * Runtime.getRuntime().availableProcessors(),
          100,
          Duration.ofMinutes(5),
          "");
}
