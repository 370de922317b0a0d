package org.vereda.app.host;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jetty.server.ForwardedRequestCustomizer;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.IO;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.geotools.process.ProcessFactory;
import org.vereda.BadInputException;
import org.vereda.wps.VeredaProcessFactory;

/** A running server: WPS at {@code /wps} and the map at {@code /}. */
public final class WpsHost implements AutoCloseable {
  /** Threads beyond those that wait for a job, so that a full queue still answers Dismiss. */
  private static final int SPARE_THREADS = 100;

  private final Server server;
  private final JobPool jobs;
  private final Path scratch;
  private final URI endpoint;

  /** Starts Vereda's processes on a free port of the loopback address. */
  public static WpsHost start() throws IOException {
    return new WpsHost(new VeredaProcessFactory(), HostSettings.DEFAULT);
  }

  WpsHost(ProcessFactory processes, HostSettings settings) throws IOException {
    var references = new References(settings.allowed(), !settings.key().isEmpty());
    server = new Server(new QueuedThreadPool(settings.jobs() + settings.queue() + SPARE_THREADS));
    int port = listen(server, settings);
    endpoint =
        URI.create("http://" + HostPort.normalizeHost(settings.address()) + ":" + port + "/wps");
    scratch = Files.createTempDirectory("vereda-host");
    jobs = new JobPool(settings.jobs(), settings.queue(), settings.retention());
    var wps = new WpsHandler(new Offerings(processes), references, jobs, scratch);
    server.setHandler(
        settings.key().isEmpty()
            ? new Handler.Sequence(wps, new MapFiles())
            : new KeyCheck(settings.key(), wps));
    server.setErrorHandler(new HttpErrors());
    LifeCycle.start(server);
  }

  /** The WPS URL. */
  public URI endpoint() {
    return endpoint;
  }

  /** Dismisses every job, stops listening and deletes uploads and results. */
  @Override
  public void close() {
    jobs.close();
    LifeCycle.stop(server);
    IO.delete(scratch);
  }

  Path scratch() {
    return scratch;
  }

  void join() throws InterruptedException {
    server.join();
  }

  private static int listen(Server server, HostSettings settings) {
    var http = new HttpConfiguration();
    http.setSendServerVersion(false);
    // Room for a job's notes.
    http.setResponseHeaderSize(1 << 16);
    http.setInputBufferSize(1 << 16);
    // Room for small layers in the query of an Execute.
    http.setRequestHeaderSize(1 << 16);
    // Behind a proxy, the links in answers must name the proxy.
    http.addCustomizer(new ForwardedRequestCustomizer());
    var connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost(settings.address());
    connector.setPort(settings.port());
    server.addConnector(connector);
    try {
      connector.open();
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          "port: cannot listen on %s port %d. Another program may be using it: choose another."
              .formatted(settings.address(), settings.port()));
    }
    return connector.getLocalPort();
  }
}
