package org.vereda.app.host;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.wps.VeredaProcessFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** {@code vereda serve}. */
@Command(
    name = "serve",
    description = "Serve every process as WPS 1.0.0 at /wps, and a map at /.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    showDefaultValues = true)
public final class ServeCommand implements Callable<Integer> {
  @Option(names = "--port", paramLabel = "N", description = "The port, or 0 for any free one.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address to listen on. 0.0.0.0 lets in anyone who can reach this machine,"
              + " with no password.")
  String address = HostSettings.DEFAULT.address();

  @Option(
      names = "--allow",
      paramLabel = "URL",
      showDefaultValue = Visibility.NEVER,
      description = "Fetch inputs given by reference from under this prefix. May be repeated.")
  List<URI> allowed = new ArrayList<>();

  @Option(names = "--jobs", paramLabel = "N", description = "How many jobs run at once.")
  int jobs = HostSettings.DEFAULT.jobs();

  @Option(names = "--queue", paramLabel = "N", description = "How many more jobs may wait.")
  int queue = HostSettings.DEFAULT.queue();

  @Option(
      names = "--keep",
      paramLabel = "SECONDS",
      description = "How long a finished job's status and result are kept.")
  int keep = (int) HostSettings.DEFAULT.retention().toSeconds();

  @Option(
      names = "--private",
      showDefaultValue = Visibility.NEVER,
      description =
          "Serve only the program that starts this one: the URL has a secret key, references may"
              + " name local files, and the server ends when its standard input does.")
  boolean isPrivate;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (isPrivate && !address.equals(HostSettings.DEFAULT.address())) {
      throw new BadInputException("host: a private server listens on loopback only. Leave it out.");
    }
    var settings =
        new HostSettings(
            address,
            within("port", port, 0, 65_535),
            allowed,
            within("jobs", jobs, 1, 1_000),
            within("queue", queue, 1, 10_000),
            Duration.ofSeconds(within("keep", keep, 1, Integer.MAX_VALUE)),
            isPrivate ? UUID.randomUUID().toString() : "");
    var host = new WpsHost(new VeredaProcessFactory(), settings);
    Runtime.getRuntime().addShutdownHook(new Thread(host::close));
    if (isPrivate) {
      System.out.println("WPS: " + host.endpoint() + "?key=" + settings.key());
    } else {
      System.out.println("WPS: " + host.endpoint());
      System.out.println("Map: " + host.endpoint().resolve("/"));
    }
    // Opens the EPSG database, which would delay the first request.
    Crs.decode("EPSG:3857");
    if (isPrivate) {
      System.in.transferTo(OutputStream.nullOutputStream());
    } else {
      host.join();
    }
    return 0;
  }

  private static int within(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          "%s: %d is out of range. Give a number from %d to %d."
              .formatted(option, value, least, most));
    }
    return value;
  }
}
