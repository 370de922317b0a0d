package org.vereda.terrain.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;

/**
 * A temporary file of slots. It is made on first use. On Unix it has no name from then on, and
 * elsewhere the system removes it with its last handle, so not even a killed JVM leaves it behind.
 */
final class SpillFile implements AutoCloseable {
  private static final AtomicLong BYTES_IN_ALL = new AtomicLong();

  private final Storage storage;
  private final Map<Integer, Deque<Long>> freeSlots = new HashMap<>();
  private @Nullable FileChannel channel;
  private long size;

  SpillFile(Storage storage) {
    this.storage = storage;
  }

  /** Writes some bytes to a slot of their own, and returns its offset. */
  long write(byte[] bytes) {
    long offset = allocate(bytes.length);
    try {
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      while (buffer.hasRemaining()) {
        channel().write(buffer, offset + buffer.position());
      }
      return offset;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  byte[] read(long offset, int length) {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    try {
      while (buffer.hasRemaining()) {
        if (channel().read(buffer, offset + buffer.position()) < 0) {
          throw new IOException("it ends early");
        }
      }
      return buffer.array();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void free(long offset, int length) {
    freeSlots.computeIfAbsent(length, key -> new ArrayDeque<>()).push(offset);
  }

  @Override
  public void close() {
    BYTES_IN_ALL.addAndGet(-size);
    size = 0;
    freeSlots.clear();
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private long allocate(int length) {
    Deque<Long> free = freeSlots.get(length);
    if (free != null && !free.isEmpty()) {
      return free.pop();
    }
    size += length;
    if (BYTES_IN_ALL.addAndGet(length) > storage.diskBytes()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The temporary files of the running jobs have reached their limit of %,d bytes. Set"
                  + " maxCost, use a smaller terrain, or raise the system property %s.",
              storage.diskBytes(),
              Storage.DISK_PROPERTY));
    }
    return size - length;
  }

  private FileChannel channel() throws IOException {
    if (channel == null) {
      channel =
          FileChannel.open(
              Files.createTempFile(storage.directory(), "vereda-", ".tiles"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return channel;
  }

  private BadInputException failure(IOException cause) {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "The job does not fit in memory, and its temporary file in %s failed at %,d MB: %s."
                + " Free some space there, point java.io.tmpdir at another disk, or give Java a"
                + " larger heap (-Xmx).",
            storage.directory(),
            size >> 20,
            cause instanceof java.nio.file.NoSuchFileException
                ? "there is no such folder"
                : cause.getMessage()));
  }
}
