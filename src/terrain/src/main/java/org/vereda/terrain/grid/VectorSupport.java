package org.vereda.terrain.grid;

import java.util.logging.Logger;

/** Loads the lanes for the Vector API by name, since a JVM without it cannot link them. */
final class VectorSupport {
  private static final String MODULE = "jdk.incubator.vector";
  private static final boolean HAS_MODULE = findModule();

  private VectorSupport() {}

  /** The quickest lanes that this JVM and its processor have. */
  static Lanes quickest() {
    if (!HAS_MODULE) {
      return new ScalarLanes();
    }
    try {
      Lanes vectors =
          Class.forName(Lanes.class.getPackageName() + ".VectorLanes")
              .asSubclass(Lanes.class)
              .getDeclaredConstructor()
              .newInstance();
      return vectors.isNative() ? vectors : new ScalarLanes();
    } catch (ReflectiveOperationException | LinkageError changedApi) {
      return new ScalarLanes();
    }
  }

  private static boolean findModule() {
    boolean found = ModuleLayer.boot().findModule(MODULE).isPresent();
    if (!found) {
      Logger.getLogger(VectorSupport.class.getName())
          .info("Start Java with --add-modules " + MODULE + " to solve large terrains faster.");
    }
    return found;
  }
}
