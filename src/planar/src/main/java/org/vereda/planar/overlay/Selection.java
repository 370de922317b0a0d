package org.vereda.planar.overlay;

/**
 * Which points are in the result. Each {@link RingGroup} gives a point some depth. A point is in an
 * operand if that operand's depths add up to the least depth, and the operation does the rest.
 */
record Selection(FillRule fillRule, int minDepth, Operation operation) {
  static Selection union(FillRule fillRule) {
    return new Selection(fillRule, 1, Operation.UNION);
  }

  int depth(int group, int winding) {
    if (RingGroup.isMerged(group)) {
      return winding;
    }
    return fillRule.encloses(winding) ? 1 : 0;
  }

  boolean isInOperand(int depth) {
    return depth >= minDepth;
  }

  boolean keeps(int depthOfA, int depthOfB) {
    return operation.keeps(isInOperand(depthOfA), isInOperand(depthOfB));
  }
}
