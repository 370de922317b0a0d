package org.vereda.wps.rendering;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vereda.wps.limits.MemoryBudget;
import org.vereda.wps.process.VeredaProcess;

/**
 * Lets all the tiles of a style share one computation. Results are kept by the {@link Fingerprint}
 * of their inputs, in memory that the budget lends, and the least recently drawn go first.
 */
public final class StyleCache {
  public static final StyleCache SHARED = new StyleCache();

  private static final int MOST_RESULTS = 64;
  private static final double FRACTION_OF_BUDGET = 0.25;

  /** A recall changes this under the budget's lock, so it has no lock of its own. */
  private final Map<String, Entry> entries = new ConcurrentHashMap<>();

  private static final class Entry {
    /** Empty if the result was too large to keep. */
    final CompletableFuture<Optional<Supplier<Object>>> copies = new CompletableFuture<>();

    volatile long lastUse = System.nanoTime();
    volatile long bytes;
    volatile MemoryBudget.@Nullable Loan loan;
  }

  StyleCache() {}

  /** What the process gives for these inputs. It runs only if no other tile has run it. */
  public Map<String, Object> results(
      String process, Map<String, Object> inputs, Supplier<Map<String, Object>> run) {
    String key = Fingerprint.of(process, inputs);
    Supplier<Object> result = () -> Objects.requireNonNull(run.get().get(VeredaProcess.RESULT));
    Entry fresh = new Entry();
    Entry known = entries.putIfAbsent(key, fresh);
    Object answer = known == null ? compute(key, fresh, result) : await(known).orElse(result).get();
    return new LinkedHashMap<>(Map.of(VeredaProcess.RESULT, answer));
  }

  private static Optional<Supplier<Object>> await(Entry entry) {
    entry.lastUse = System.nanoTime();
    try {
      return entry.copies.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  private Object compute(String key, Entry entry, Supplier<Object> run) {
    try {
      Object result = run.get();
      long bytes = KeptResult.bytesOf(result);
      if (bytes > capacity()) {
        entry.copies.complete(Optional.empty());
        return result;
      }
      Supplier<Object> copies = KeptResult.keep(result);
      // Tiles that are already waiting share it, even if there is no memory to keep it longer.
      entry.copies.complete(Optional.of(copies));
      entry.bytes = bytes;
      entry.loan = MemoryBudget.SHARED.lend(bytes, () -> entries.remove(key, entry)).orElse(null);
      trim();
      return copies.get();
    } catch (RuntimeException | Error e) {
      entry.copies.completeExceptionally(e);
      throw e;
    } finally {
      if (entry.loan == null) {
        entries.remove(key, entry);
      }
    }
  }

  private void trim() {
    long bytes = 0;
    int count = 0;
    // The times are read once, since other tiles change them.
    record Use(String key, Entry entry, long time) {}
    for (Use use :
        entries.entrySet().stream()
            .map(it -> new Use(it.getKey(), it.getValue(), it.getValue().lastUse))
            .sorted(Comparator.comparingLong(Use::time).reversed())
            .toList()) {
      MemoryBudget.Loan loan = use.entry.loan;
      bytes += use.entry.bytes;
      if (loan != null && (++count > MOST_RESULTS || bytes > capacity())) {
        entries.remove(use.key, use.entry);
        loan.close();
      }
    }
  }

  private static long capacity() {
    return (long) (FRACTION_OF_BUDGET * MemoryBudget.bytes());
  }
}
