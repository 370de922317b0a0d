package org.vereda.wps.circles;

import org.vereda.Progress;
import org.vereda.planar.circles.CircleUnion;
import org.vereda.wps.layer.ResultLayer;

/** Turns the union of each group into features. */
interface UnionWriter {
  void write(CircleLayer.Batch batch, CircleUnion union, Progress progress);

  ResultLayer result();
}
