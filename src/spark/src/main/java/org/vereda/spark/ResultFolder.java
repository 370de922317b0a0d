package org.vereda.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.vereda.BadInputException;

/** A folder that many tasks write. It gets its name only when it is whole. */
final class ResultFolder implements AutoCloseable {
  /** The file by which Spark's tools know a finished folder. */
  static final String MARK = "_SUCCESS";

  /** Where to write. Spark and Hadoop pass over a name that starts as this does. */
  final Path unfinished;

  private final FileSystem files;
  private final Path target;

  ResultFolder(Path name, Configuration hadoop) throws IOException {
    files = name.getFileSystem(hadoop);
    target = files.makeQualified(name);
    unfinished = new Path(target.getParent(), "_" + target.getName() + "." + UUID.randomUUID());
  }

  /** Refuses to replace anything but an earlier result, or a folder that an input is in. */
  void check(String name, List<String> inputs) throws IOException {
    if (!files.exists(target)) {
      return;
    }
    if (files.getFileStatus(target).isDirectory() && !holdsOnlyAResult()) {
      throw new BadInputException(
          "output: " + name + " is a folder that holds other files. Give another name.");
    }
    for (String input : inputs) {
      Path path = new Path(input);
      if ((path.getFileSystem(files.getConf()).makeQualified(path) + "/")
          .startsWith(target + "/")) {
        throw new BadInputException(
            "output: " + name + " holds an input, which would be lost. Give another name.");
      }
    }
  }

  /** An earlier result stays until now. */
  void publish() throws IOException {
    files.delete(target, /* recursive= */ true);
    if (!files.rename(unfinished, target)) {
      throw new IOException("output: " + target + ": it cannot be written.");
    }
  }

  @Override
  public void close() throws IOException {
    files.delete(unfinished, /* recursive= */ true);
  }

  private boolean holdsOnlyAResult() throws IOException {
    List<String> names =
        Arrays.stream(files.listStatus(target)).map(it -> it.getPath().getName()).toList();
    return names.isEmpty()
        || (names.contains(MARK)
            && names.stream()
                .allMatch(
                    it -> it.matches(MARK + "|part-.*|" + TileFiles.MOSAIC + ".*|\\..*\\.crc")));
  }
}
