package org.vereda.app.format;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.vereda.app.format.io.ShutdownHooks;
import org.vereda.app.format.io.Sidecars;

/** Makes a file appear whole or not at all: it is written in a hidden folder beside its place. */
final class Staging {
  @FunctionalInterface
  interface Writing {
    /** Writes a file, and any sidecars beside it. */
    void to(Path file) throws IOException;
  }

  private Staging() {}

  /**
   * Writes a file and moves it into place, after its sidecars.
   *
   * @param sidecars the extensions of files that would describe the old content, and so must go
   */
  static void replace(Path file, List<String> sidecars, Writing writing) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path folder = Files.createTempDirectory(target.getParent(), ".vereda-");
    Thread onInterrupt = new Thread(() -> delete(folder));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      Path staged = folder.resolve(target.getFileName());
      writing.to(staged);
      for (String extension : sidecars) {
        Files.deleteIfExists(Sidecars.beside(target, extension));
      }
      for (Path part : list(folder)) {
        if (!part.equals(staged)) {
          String name = part.getFileName().toString();
          String main = staged.getFileName().toString();
          String extension =
              name.substring(
                  name.startsWith(main + ".") ? main.length() : name.lastIndexOf('.') + 1);
          Files.move(part, Sidecars.beside(target, extension), ATOMIC_MOVE);
        }
      }
      Files.move(staged, target, ATOMIC_MOVE);
    } finally {
      delete(folder);
      ShutdownHooks.remove(onInterrupt);
    }
  }

  private static void delete(Path folder) {
    try {
      for (Path part : list(folder)) {
        Files.deleteIfExists(part);
      }
      Files.deleteIfExists(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> parts = Files.list(folder)) {
      return parts.toList();
    }
  }
}
