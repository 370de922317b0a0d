package org.vereda.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.apache.commons.lang3.SerializationUtils;

/** Objects as bytes, for what is kept or sent more than once. */
final class Serial {
  private Serial() {}

  static byte[] pack(Serializable value) {
    return SerializationUtils.serialize(value);
  }

  static <T> T unpack(byte[] bytes, Class<T> type) throws IOException {
    // A stream made here resolves classes with this class's loader, which knows the job's jar.
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("The driver and the executors have different jars.", e);
    }
  }
}
