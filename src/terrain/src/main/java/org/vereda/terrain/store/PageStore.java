package org.vereda.terrain.store;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Keeps arrays of bytes that never change. When memory is short, the longest unused go to disk.
 * Safe for any number of threads.
 */
public final class PageStore implements AutoCloseable {
  /** The array's header and its entry in the order of use. */
  private static final int OVERHEAD = 64;

  private final long memoryBytes;
  private final SpillFile file;
  private final Map<Page, byte[]> resident = new LinkedHashMap<>(64, 0.75f, true);
  private long residentBytes;

  /** The key to one array. */
  public static final class Page {
    private final int length;
    private long offset = -1;

    private Page(int length) {
      this.length = length;
    }
  }

  public PageStore(Storage storage) {
    memoryBytes = storage.memoryBytes();
    file = new SpillFile(storage);
  }

  /** Takes over an array. */
  public synchronized Page put(byte[] bytes) {
    Page page = new Page(bytes.length);
    admit(page, bytes);
    return page;
  }

  /** The array, which must not be changed. */
  public synchronized byte[] get(Page page) {
    byte[] bytes = resident.get(page);
    if (bytes == null) {
      bytes = file.read(page.offset, page.length);
      admit(page, bytes);
    }
    return bytes;
  }

  public synchronized void release(Page page) {
    if (resident.remove(page) != null) {
      residentBytes -= page.length + OVERHEAD;
    }
    if (page.offset >= 0) {
      file.free(page.offset, page.length);
      page.offset = -1;
    }
  }

  @Override
  public synchronized void close() {
    resident.clear();
    residentBytes = 0;
    file.close();
  }

  private void admit(Page page, byte[] bytes) {
    resident.put(page, bytes);
    residentBytes += page.length + OVERHEAD;
    while (residentBytes > memoryBytes) {
      Map.Entry<Page, byte[]> oldest = resident.entrySet().iterator().next();
      Page evicted = oldest.getKey();
      if (evicted.offset < 0) {
        evicted.offset = file.write(oldest.getValue());
      }
      resident.remove(evicted);
      residentBytes -= evicted.length + OVERHEAD;
    }
  }
}
