package org.vereda.app.format.geotiff;

import io.airlift.compress.zstd.ZstdInputStream;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.vereda.app.format.io.Binary;
import org.vereda.app.format.io.PieceStream;
import org.vereda.app.format.io.ReadLimits;

/** The ways in which a TIFF's blocks are packed. */
enum Compression {
  NONE,
  LZW,
  DEFLATE,
  PACKBITS,
  ZSTANDARD,
  JPEG;

  static final int DEFLATE_CODE = 8;

  static Compression of(Directory tags) throws IOException {
    int code = tags.number(Tag.COMPRESSION, 1);
    return switch (code) {
      case 1 -> NONE;
      case 5 -> LZW;
      case 7 -> JPEG;
      case DEFLATE_CODE, 32946 -> DEFLATE;
      case 32773 -> PACKBITS;
      case 50000 -> ZSTANDARD;
      case 2, 3, 4 -> throw GeoTiff.unsupported("CCITT compression");
      case 34887 -> throw GeoTiff.unsupported("LERC compression");
      case 34925 -> throw GeoTiff.unsupported("LZMA compression");
      case 50001 -> throw GeoTiff.unsupported("WebP compression");
      default -> throw GeoTiff.unsupported("compression number " + code);
    };
  }

  /** The others ignore the tag. */
  boolean takesPredictor() {
    return this == LZW || this == DEFLATE || this == ZSTANDARD;
  }

  /**
   * The bytes of a block.
   *
   * @param block its columns and rows, for a codec that has a size of its own
   */
  InputStream unpack(InputStream in, Directory tags, Rectangle block) throws IOException {
    return switch (this) {
      case NONE -> in;
      case LZW -> new Lzw(in);
      case DEFLATE -> inflate(in);
      case PACKBITS -> unpackBits(in);
      case ZSTANDARD -> new ZstdInputStream(in);
      case JPEG -> decodeJpeg(in, tags.bytes(Tag.JPEG_TABLES).array(), block);
    };
  }

  private static InputStream inflate(InputStream in) {
    return new InflaterInputStream(in, new Inflater(), 1 << 14) {
      @Override
      public void close() {
        inf.end();
      }
    };
  }

  private static InputStream unpackBits(InputStream in) {
    return new PieceStream() {
      @Override
      protected ByteBuffer nextPiece() throws IOException {
        int header = in.read();
        while (header == 128) {
          header = in.read();
        }
        if (header < 128) {
          return ByteBuffer.wrap(in.readNBytes(header + 1));
        }
        int repeated = in.read();
        byte[] run = new byte[repeated < 0 ? 0 : 257 - header];
        Arrays.fill(run, (byte) repeated);
        return ByteBuffer.wrap(run);
      }
    };
  }

  /** The tables that all blocks share are a stream of their own, which goes before each. */
  private static InputStream decodeJpeg(InputStream in, byte[] tables, Rectangle block)
      throws IOException {
    ReadLimits.forCells((long) block.width * block.height, 2);
    ImageReader reader = ImageIO.getImageReadersByFormatName("jpeg").next();
    try (var image =
        new MemoryCacheImageInputStream(
            new SequenceInputStream(new ByteArrayInputStream(tables), in))) {
      reader.setInput(image);
      if (reader.getWidth(0) != block.width || reader.getHeight(0) > block.height) {
        throw Binary.damaged(null);
      }
      Raster cells = reader.readRaster(0, null);
      return new ByteArrayInputStream(
          (byte[]) cells.getDataElements(0, 0, cells.getWidth(), cells.getHeight(), null));
    } finally {
      reader.dispose();
    }
  }
}
