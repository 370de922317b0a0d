package org.vereda.app.format.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.wps.limits.Limit;
import org.vereda.wps.limits.MemoryBudget;

/** Holds the readers to the stated limits, before they allocate. */
public final class ReadLimits {
  public static final String TOO_LARGE = "too large";
  private static final int CHUNK_BYTES = 1 << 20;

  /** A growing buffer, its copy, and the text or the features that are made from it. */
  private static final int COPIES_WHILE_READING = 4;

  private ReadLimits() {}

  public static void forCells(long cells, int bytesEach) {
    Limit.CELLS.check(TOO_LARGE, cells);
    forBytes(cells * bytesEach, "Crop the raster or use larger cells.");
  }

  public static void forLayer(long vertices, long bytes) {
    Limit.VERTICES.check(TOO_LARGE, vertices);
    forBytes(bytes, "Split or simplify the layer.");
  }

  public static void forNesting(int depth) {
    Limit.NESTING.check("too deep", depth);
  }

  /** For a text whose parser recurses at each bracket. */
  public static void forNesting(String text, char opening, char closing) {
    int depth = 0;
    int deepest = 0;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == opening) {
        deepest = Math.max(deepest, ++depth);
      } else if (text.charAt(i) == closing) {
        depth--;
      }
    }
    forNesting(deepest);
  }

  /** The rest of a stream, if there is memory to work on it. */
  public static byte[] readAll(InputStream in) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] chunk;
    do {
      chunk = in.readNBytes(CHUNK_BYTES);
      long size = (long) all.size() + chunk.length;
      if (size > Integer.MAX_VALUE - CHUNK_BYTES) {
        throw new BadInputException("it has more than 2 GB. Split the data.");
      }
      forBytes(COPIES_WHILE_READING * size, "Split the data.");
      all.writeBytes(chunk);
    } while (chunk.length == CHUNK_BYTES);
    return all.toByteArray();
  }

  // The job counts what it keeps, so this share is given back at once.
  private static void forBytes(long bytes, String remedy) {
    try (MemoryBudget.Share share = MemoryBudget.SHARED.open(Progress.NONE)) {
      share.reserve(bytes, remedy);
    }
  }
}
