package org.vereda.app.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.LimitedInput;

/** Fetches inputs given by reference, and only from under the prefixes that were allowed. */
final class References {
  /** An admitted reference. */
  interface Source {
    Path fetch(ScratchFolder files, JobProgress progress) throws IOException;
  }

  private static final int TIMEOUT_MILLIS = 30_000;

  /** What some server reads as a step up: dots, even before a parameter or escaped twice. */
  private static final Pattern ESCAPE = Pattern.compile("/\\.\\.(/|;|$)|\\\\|%");

  private final List<URI> prefixes;
  private final boolean readsFiles;

  References(List<URI> prefixes, boolean readsFiles) {
    this.readsFiles = readsFiles;
    for (URI prefix : prefixes) {
      if (!isWeb(prefix)) {
        throw new BadInputException(
            "allow: " + prefix + " is not a web address. Begin it with http:// or https://.");
      }
    }
    this.prefixes = List.copyOf(prefixes);
  }

  Source admit(String input, Value.Reference reference) {
    URI address = parse(input, reference.href());
    if (readsFiles && "file".equals(address.getScheme())) {
      Path file = localFile(input, address);
      return (files, progress) -> file;
    }
    if (isWeb(address) && prefixes.stream().anyMatch(prefix -> covers(prefix, address))) {
      return (files, progress) -> download(address, reference.body(), files, progress);
    }
    String remedy =
        "geoserver".equals(address.getHost())
            ? "This server has no layers of its own. Send the data inline."
            : "Send the data inline, or start the server with --allow and its prefix.";
    throw ServiceException.invalid(
        input, input + ": the reference " + address + " is not allowed. " + remedy);
  }

  private static URI parse(String input, String href) {
    try {
      return new URI(href);
    } catch (URISyntaxException e) {
      throw ServiceException.invalid(input, input + ": the reference is no URL. " + e.getMessage());
    }
  }

  private static Path localFile(String input, URI address) {
    try {
      Path file = Path.of(address);
      if (Files.isRegularFile(file)) {
        return file;
      }
      throw ServiceException.invalid(input, input + ": there is no file " + file + ".");
    } catch (IllegalArgumentException e) {
      throw ServiceException.invalid(input, input + ": " + address + " names no local file.");
    }
  }

  private static boolean isWeb(URI address) {
    return ("http".equals(address.getScheme()) || "https".equals(address.getScheme()))
        && address.getHost() != null
        && address.getUserInfo() == null;
  }

  /** Compares part by part: as plain text, {@code /data} would also cover {@code /database}. */
  private static boolean covers(URI prefix, URI address) {
    String folder = prefix.getPath().endsWith("/") ? prefix.getPath() : prefix.getPath() + "/";
    return prefix.getScheme().equals(address.getScheme())
        && prefix.getHost().equalsIgnoreCase(address.getHost())
        && prefix.getPort() == address.getPort()
        && (address.getPath() + "/").startsWith(folder)
        && !ESCAPE.matcher(address.getPath()).find()
        && queryOf(address).startsWith(queryOf(prefix));
  }

  private static String queryOf(URI address) {
    return Objects.requireNonNullElse(address.getRawQuery(), "");
  }

  private static Path download(
      URI address, @Nullable Path body, ScratchFolder files, JobProgress progress) {
    try {
      Path file = files.newFile();
      try (InputStream in = progress.cancellable(LimitedInput.ofRequest(open(address, body)))) {
        Files.copy(in, file);
      }
      return file;
    } catch (IOException e) {
      throw new BadInputException(address + " could not be fetched: " + e.getMessage());
    }
  }

  private static InputStream open(URI address, @Nullable Path body) throws IOException {
    var connection = (HttpURLConnection) address.toURL().openConnection();
    // A redirect could lead out of the allowed prefixes.
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    if (body != null) {
      connection.setDoOutput(true);
      connection.setFixedLengthStreamingMode(Files.size(body));
      connection.setRequestProperty("Content-Type", "application/xml");
      try (OutputStream out = connection.getOutputStream()) {
        Files.copy(body, out);
      }
    }
    int status = connection.getResponseCode();
    if (status != HttpURLConnection.HTTP_OK) {
      connection.disconnect();
      throw new IOException("it answered with HTTP status " + status + ". Give its final address.");
    }
    return connection.getInputStream();
  }
}
