package org.vereda.planar.overlay;

/**
 * Names, in one int, a set of closed rings whose winding numbers are added up. An owner belongs to
 * operand 0 (a) or 1 (b). It is one polygon, which the fill rule applies to, or else the operand's
 * pool, whose winding number is a depth already.
 */
final class Owner {
  private Owner() {}

  static int polygon(int operand, int number) {
    return number << 2 | operand;
  }

  static int pool(int operand) {
    return 2 | operand;
  }

  static boolean isPool(int owner) {
    return (owner & 2) != 0;
  }

  static int operand(int owner) {
    return owner & 1;
  }
}
