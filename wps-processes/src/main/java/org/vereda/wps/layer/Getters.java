package org.vereda.wps.layer;

import org.jspecify.annotations.Nullable;

/** Reads objects of the imaging libraries, whose classes differ among the versions of GeoTools. */
final class Getters {
  private Getters() {}

  /** Null if there is no such getter, as in the plain object that stands for an absent property. */
  static @Nullable Object call(@Nullable Object owner, String getter) {
    try {
      return owner == null ? null : owner.getClass().getMethod(getter).invoke(owner);
    } catch (ReflectiveOperationException absent) {
      return null;
    }
  }
}
