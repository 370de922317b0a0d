package org.vereda.app.format.geotiff;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.awt.Rectangle;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.ByteSource;
import org.vereda.app.format.io.ScratchFile;

/**
 * The strips or tiles of one image, unpacked on demand.
 *
 * <p>A packed block goes to a small cache that all rasters share. A window of a large stripped
 * image would unpack whole rows again and again, so such blocks go to a temporary file instead.
 */
final class Blocks implements Closeable {
  private static final long CACHE_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 16, 64 << 20);
  private static final int BYTES_A_BATCH = 1 << 18;
  private static final Cache<Key, byte[]> CACHE =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(CACHE_BYTES)
          .<Key, byte[]>weigher((key, bytes) -> bytes.length + 128)
          .build();

  private record Key(Object image, int block) {}

  /** Takes some whole rows of a block, and the place of the first among the block's bytes. */
  @FunctionalInterface
  private interface RowSink {
    void accept(long place, byte[] rows);
  }

  private final Object identity = new Object();
  private final Directory tags;
  private final Layout layout;
  private final Compression compression;
  private final int predictor;
  private final long[] offsets;
  private final long[] lengths;
  private final boolean spills;
  private final Map<Integer, Long> spilled = new ConcurrentHashMap<>();
  private @Nullable ScratchFile scratch;

  Blocks(Directory tags, Layout layout) throws IOException {
    this.tags = tags;
    this.layout = layout;
    compression = Compression.of(tags);
    predictor = compression.takesPredictor() ? tags.number(Tag.PREDICTOR, 1) : Predictor.NONE;
    offsets = tags.integers(tags.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    lengths =
        tags.integers(
            tags.has(Tag.TILE_BYTE_COUNTS) ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS);
    long keptRows = layout.isTiled() ? 4L * layout.blockRows() : layout.rows();
    spills = keptRows > CACHE_BYTES / layout.rowBytes();
    checkEncoding();
    checkExtents();
  }

  /** Whether the file leaves a block out, as GDAL does with an empty one. */
  boolean isAbsent(int block) {
    return offsets[block] == 0 || lengths[block] == 0;
  }

  /** Reads the unpacked bytes of a block, counted from its start. */
  ByteSource.Access open(int block, ByteSource.Access file) throws IOException {
    if (compression == Compression.NONE) {
      return (place, into, count) -> file.read(offsets[block] + place, into, count);
    }
    if (spills) {
      long start = spill(block, file);
      ByteSource.Access unpacked = scratch().open();
      return (place, into, count) -> unpacked.read(start + place, into, count);
    }
    return ByteSource.of(cached(block, file)).open();
  }

  @Override
  public synchronized void close() throws IOException {
    CACHE.asMap().keySet().removeIf(key -> key.image == identity);
    if (scratch != null) {
      scratch.close();
    }
  }

  private void checkEncoding() throws IOException {
    SampleType type = layout.type();
    boolean fits =
        switch (predictor) {
          case Predictor.NONE -> true;
          case Predictor.HORIZONTAL -> type.bits() % Byte.SIZE == 0;
          case Predictor.FLOATING_POINT -> type.format() == SampleType.FLOATING;
          default -> false;
        };
    if (!fits) {
      throw GeoTiff.unsupported("predictor " + predictor + " on cells of " + type.bits() + " bits");
    }
    if (compression == Compression.JPEG && (layout.samples() > 1 || type.bits() != Byte.SIZE)) {
      throw GeoTiff.unsupported("JPEG compression of other than one band of bytes");
    }
    if (tags.number(Tag.FILL_ORDER, 1) != 1) {
      throw GeoTiff.unsupported("bits in reverse order");
    }
  }

  /** So a file that is cut short is refused when it is opened. */
  private void checkExtents() {
    if (offsets.length != lengths.length || offsets.length < layout.blockCount()) {
      throw Binary.damaged(null);
    }
    for (int block = 0; block < layout.blockCount(); block++) {
      boolean isShort = compression == Compression.NONE && lengths[block] < layout.bytesOf(block);
      if (!isAbsent(block) && (isShort || lengths[block] > tags.file().length() - offsets[block])) {
        throw Binary.damaged(null);
      }
    }
  }

  private byte[] cached(int block, ByteSource.Access file) throws IOException {
    try {
      return CACHE.get(
          new Key(identity, block),
          () -> {
            byte[] whole = new byte[(int) layout.bytesOf(block)];
            unpack(
                block,
                file,
                (place, rows) -> System.arraycopy(rows, 0, whole, (int) place, rows.length));
            return whole;
          });
    } catch (ExecutionException e) {
      throw (IOException) Objects.requireNonNull(e.getCause());
    } catch (UncheckedExecutionException e) {
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    } catch (ExecutionError e) {
      throw (Error) Objects.requireNonNull(e.getCause());
    }
  }

  private long spill(int block, ByteSource.Access file) throws IOException {
    ScratchFile target = scratch();
    try {
      return spilled.computeIfAbsent(
          block,
          unused -> {
            long start = target.allocate(layout.bytesOf(block));
            try {
              unpack(block, file, (place, rows) -> target.write(start + place, rows));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
            return start;
          });
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private synchronized ScratchFile scratch() throws IOException {
    if (scratch == null) {
      scratch = new ScratchFile();
    }
    return scratch;
  }

  private void unpack(int block, ByteSource.Access file, RowSink sink) throws IOException {
    int rowBytes = layout.rowBytes();
    long total = layout.bytesOf(block);
    int batch = Math.max(1, BYTES_A_BATCH / rowBytes) * rowBytes;
    Rectangle size = new Rectangle(layout.blockColumns(), layout.blockRows());
    try (InputStream in =
        compression.unpack(file.stream(offsets[block], lengths[block]), tags, size)) {
      for (long place = 0; place < total; place += batch) {
        byte[] rows = new byte[(int) Math.min(batch, total - place)];
        if (in.readNBytes(rows, 0, rows.length) < rows.length) {
          throw new EOFException();
        }
        for (int start = 0; start < rows.length; start += rowBytes) {
          ByteBuffer row = ByteBuffer.wrap(rows, start, rowBytes).slice().order(tags.order());
          Predictor.undo(predictor, row, layout.type().bits() / Byte.SIZE, layout.samplesInBlock());
        }
        sink.accept(place, rows);
      }
      if (compression == Compression.DEFLATE) {
        // Its checksum comes after the cells, and after the padding of a tile at the edge.
        // Damage can make the stream longer still.
        long spare = 2L * rowBytes * layout.blockRows() - total;
        if (in.skip(spare + 1) > spare) {
          throw Binary.damaged(null);
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | IIOException e) {
      // The codecs report damage each in its own way.
      throw Binary.damaged(e);
    }
  }
}
