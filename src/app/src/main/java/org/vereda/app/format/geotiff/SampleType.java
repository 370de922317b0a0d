package org.vereda.app.format.geotiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** How a TIFF stores one number. */
record SampleType(int format, int bits) {
  static final int SIGNED = 2;
  static final int FLOATING = 3;
  private static final int UNDEFINED = 4;

  static SampleType of(Directory tags) throws IOException {
    int format = tags.number(Tag.SAMPLE_FORMAT, 1);
    int bits = tags.number(Tag.BITS_PER_SAMPLE, 1);
    boolean isWord = bits == 8 || bits == 16 || bits == 32 || bits == 64;
    boolean known =
        switch (format) {
          case FLOATING -> isWord && bits > 8;
          case SIGNED -> isWord;
          case 1, UNDEFINED -> isWord || (bits > 0 && bits < 32 && bits != 24);
          default -> false;
        };
    if (!known || Arrays.stream(tags.integers(Tag.BITS_PER_SAMPLE)).anyMatch(it -> it != bits)) {
      throw GeoTiff.unsupported(
          format > UNDEFINED ? "complex numbers" : "cells of " + bits + " bits");
    }
    return new SampleType(format, bits);
  }

  boolean fitsFloat() {
    return bits <= (format == FLOATING ? 32 : 24);
  }

  /** Reads so many numbers, from one bit of the bytes on, a stride of bits apart. */
  void read(ByteBuffer bytes, long firstBit, int stride, double[] into, int start, int count) {
    int at = (int) (firstBit / Byte.SIZE);
    int step = stride / Byte.SIZE;
    int end = start + count;
    boolean signed = format == SIGNED;
    if (format == FLOATING) {
      for (int i = start; i < end; i++, at += step) {
        into[i] =
            bits == 32
                ? bytes.getFloat(at)
                : bits == 64 ? bytes.getDouble(at) : half(bytes.getChar(at));
      }
    } else if (bits == 8) {
      for (int i = start; i < end; i++, at += step) {
        into[i] = signed ? bytes.get(at) : Byte.toUnsignedInt(bytes.get(at));
      }
    } else if (bits == 16) {
      for (int i = start; i < end; i++, at += step) {
        into[i] = signed ? bytes.getShort(at) : (int) bytes.getChar(at);
      }
    } else if (bits == 32) {
      for (int i = start; i < end; i++, at += step) {
        into[i] = (double) (signed ? bytes.getInt(at) : Integer.toUnsignedLong(bytes.getInt(at)));
      }
    } else if (bits == 64) {
      for (int i = start; i < end; i++, at += step) {
        long value = bytes.getLong(at);
        // Halved, with the lost bit kept so that it is rounded only once.
        into[i] =
            signed || value >= 0 ? (double) value : 2 * (double) ((value >>> 1) | (value & 1));
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[start + i] = packed(bytes, firstBit + (long) i * stride);
      }
    }
  }

  /** The highest bit comes first, whatever the file's byte order. */
  private int packed(ByteBuffer bytes, long firstBit) {
    int value = 0;
    for (long bit = firstBit; bit < firstBit + bits; bit++) {
      value = (value << 1) | ((bytes.get((int) (bit >> 3)) >> (7 - (int) (bit & 7))) & 1);
    }
    return value;
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? Double.NaN
            : Math.scalb(
                (double) (exponent == 0 ? fraction : 1024 + fraction), Math.max(exponent, 1) - 25);
    return bits >> 15 == 0 ? size : -size;
  }
}
