package org.vereda.terrain.store;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Keeps the most recently used of some things that can always be built again, bit for bit. Two
 * threads may build the same one at once.
 */
public final class Cache {
  private final long capacity;
  private final Map<Object, Sized> entries = new LinkedHashMap<>(64, 0.75f, true);
  private long bytes;

  /** Something that knows about how much of the heap it takes. */
  public interface Sized {
    long bytes();
  }

  public Cache(long capacity) {
    this.capacity = capacity;
  }

  public long capacity() {
    return capacity;
  }

  public <T extends Sized> T get(Object key, Class<T> type, Supplier<T> builder) {
    synchronized (this) {
      Sized known = entries.get(key);
      if (known != null) {
        return type.cast(known);
      }
    }
    T built = builder.get();
    add(key, built);
    return built;
  }

  private synchronized void add(Object key, Sized built) {
    if (entries.putIfAbsent(key, built) == null) {
      bytes += built.bytes();
    }
    for (Iterator<Sized> oldest = entries.values().iterator(); bytes > capacity; oldest.remove()) {
      bytes -= oldest.next().bytes();
    }
  }
}
