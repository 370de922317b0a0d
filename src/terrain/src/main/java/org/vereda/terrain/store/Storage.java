package org.vereda.terrain.store;

import java.nio.file.Path;

/**
 * What a job may use to keep its tiles.
 *
 * @param memoryBytes of the heap, for this job
 * @param diskBytes of temporary files, for all jobs of this JVM together
 */
public record Storage(long memoryBytes, long diskBytes, Path directory) {
  /** The system property that a server's owner sets the limit on disk with. */
  public static final String DISK_PROPERTY = "vereda.limit.temporaryBytes";

  /** The same disk, and a share of the memory. */
  public Storage share(double share) {
    return new Storage((long) (memoryBytes * share), diskBytes, directory);
  }
}
