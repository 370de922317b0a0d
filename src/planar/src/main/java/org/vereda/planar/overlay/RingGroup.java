package org.vereda.planar.overlay;

/**
 * Names, in one int, a set of closed rings whose winding numbers are added up. A group belongs to
 * operand 0 (a) or 1 (b). It is one polygon, which the fill rule applies to, or else the operand's
 * merged group, whose winding number is a depth already.
 */
final class RingGroup {
  private RingGroup() {}

  static int polygon(int operand, int number) {
    return number << 2 | operand;
  }

  static int merged(int operand) {
    return 2 | operand;
  }

  static boolean isMerged(int group) {
    return (group & 2) != 0;
  }

  static int operand(int group) {
    return group & 1;
  }
}
