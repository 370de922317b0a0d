package org.vereda.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;

/** What has been released, as lists of promises, one a line. The lists only grow. */
public final class Release {
  public static final Path FOLDER =
      Path.of(System.getProperty("vereda.root"), "src/app/src/test/released");

  private Release() {}

  public static Set<String> promises(String list) throws IOException {
    return new TreeSet<>(Files.readAllLines(FOLDER.resolve(list)));
  }

  /** Fails if a promise is no longer kept. With -Dvereda.release, adds the new ones to the list. */
  public static void assertKeeps(String list, Collection<String> offered) throws IOException {
    Set<String> broken = promises(list);
    broken.removeAll(Set.copyOf(offered));
    assertThat(broken)
        .as("Released, and now removed or changed. Restore it; never edit %s", list)
        .isEmpty();
    if (Boolean.getBoolean("vereda.release")) {
      Files.write(FOLDER.resolve(list), new TreeSet<>(offered));
    }
  }
}
