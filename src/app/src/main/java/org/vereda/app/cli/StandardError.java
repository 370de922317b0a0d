package org.vereda.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;

/** The launcher filters the JVM's standard error, and hands over the real one by its number. */
final class StandardError {
  private StandardError() {}

  static void adopt() {
    Integer number = Integer.getInteger("vereda.stderr");
    if (number == null) {
      return;
    }
    try {
      // Opening /dev/fd/N instead would fail for a socket, and overwrite a file.
      Constructor<FileDescriptor> byNumber = FileDescriptor.class.getDeclaredConstructor(int.class);
      byNumber.setAccessible(true);
      System.setErr(
          new PrintStream(new FileOutputStream(byNumber.newInstance(number)), true, UTF_8));
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      // The filtered one still leads to the user.
    }
  }
}
