package org.vereda.terrain.wavefront;

import org.vereda.Internal;
import org.vereda.terrain.cost.Terrain;

/** What a {@link CostField} reads from, whichever solver made it. */
@Internal
public interface Field {
  Terrain terrain();

  double vertexCost(int vertex);

  /** Only for a vertex that has a cost. */
  int vertexSource(int vertex);

  Probe probe();
}
