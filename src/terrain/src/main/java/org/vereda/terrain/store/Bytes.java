package org.vereda.terrain.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** Numbers in the bytes of a page. */
public final class Bytes {
  private static final VarHandle FLOATS =
      MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle DOUBLES =
      MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

  private Bytes() {}

  public static float getFloat(byte[] page, int offset) {
    return (float) FLOATS.get(page, offset);
  }

  public static double getDouble(byte[] page, int offset) {
    return (double) DOUBLES.get(page, offset);
  }

  public static void putFloat(byte[] page, int offset, float value) {
    FLOATS.set(page, offset, value);
  }

  public static void putDouble(byte[] page, int offset, double value) {
    DOUBLES.set(page, offset, value);
  }

  /** The rest of a page from an offset, for copying many floats at once. */
  public static FloatBuffer floats(byte[] page, int offset) {
    return ByteBuffer.wrap(page, offset, page.length - offset)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asFloatBuffer();
  }
}
