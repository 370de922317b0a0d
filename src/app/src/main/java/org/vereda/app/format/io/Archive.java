package org.vereda.app.format.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.CountingInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.vereda.BadInputException;
import org.vereda.wps.limits.Limit;

/** A zip on disk, whose entries are unpacked only when they are read. */
public final class Archive {
  /** Not a folder, nor the twin that macOS adds with a name starting with a dot. */
  private static final Pattern VISIBLE = Pattern.compile("(?s)(.*/)?[^./][^/]*");

  private final Path file;
  private final Map<String, ZipEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public Archive(Path file) throws IOException {
    this.file = file;
    try (ZipFile zip = open()) {
      zip.stream().forEach(entry -> entries.put(entry.getName().replace('\\', '/'), entry));
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new BadInputException("it is cut short or not a zip. Copy or save it again.", e);
    }
    entries.keySet().removeIf(name -> !VISIBLE.matcher(name).matches());
  }

  /** The paths of its files. */
  public List<String> names() {
    return List.copyOf(entries.keySet());
  }

  /** The content of a file, or null if there is none of that path. */
  public byte @Nullable [] bytes(String name) throws IOException {
    ZipEntry entry = entries.get(name);
    return entry == null ? null : unpack(entry, ReadLimits::readAll);
  }

  public Sidecars sidecarsOf(String name) {
    String stem = name.substring(0, name.lastIndexOf('.') + 1);
    return extension -> bytes((extension.startsWith(".") ? name : stem) + extension);
  }

  /** A file that is unpacked to a temporary one when it is first opened. */
  public ByteSource source(String name) {
    ZipEntry entry = Objects.requireNonNull(entries.get(name));
    return new ByteSource() {
      private @Nullable ByteSource copy;

      @Override
      public long length() {
        return entry.getSize();
      }

      @Override
      public synchronized Access open() throws IOException {
        if (copy == null) {
          copy = unpack(entry, ByteSource::copyOf);
        }
        return copy.open();
      }

      @Override
      public synchronized void close() throws IOException {
        if (copy != null) {
          copy.close();
        }
      }
    };
  }

  @FunctionalInterface
  private interface Sink<T> {
    T take(InputStream content) throws IOException;
  }

  private <T> T unpack(ZipEntry entry, Sink<T> sink) throws IOException {
    Limit.UNZIPPED_BYTES.check(ReadLimits.TOO_LARGE, entry.getSize());
    try (ZipFile zip = open();
        var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      var counted = new CountingInputStream(in);
      T content = sink.take(LimitedInput.unzipped(counted));
      if (in.getChecksum().getValue() != entry.getCrc() || counted.getCount() != entry.getSize()) {
        throw Binary.damaged(null);
      }
      return content;
    } catch (ZipException | EOFException e) {
      throw Binary.damaged(e);
    }
  }

  private ZipFile open() throws IOException {
    return new ZipFile(file.toFile(), ISO_8859_1);
  }
}
