package org.vereda.app.format.io;

/** Helps those that must tidy up if the program is stopped. */
public final class ShutdownHooks {
  private ShutdownHooks() {}

  public static void remove(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyStopping) {
      // Then the hook has started, and is harmless.
    }
  }
}
