package org.vereda.terrain.tracer;

import java.util.List;
import org.vereda.terrain.tin.Leg;

/** Says which region each point of a terrain is in. It is asked from several threads at once. */
public interface Labelling {
  /** The label of ground that is in no region. Regions count from 0. */
  int NONE = -1;

  /**
   * What holds at one point.
   *
   * @param precision the map distance by which a border that passes here may stray
   */
  record Sample(int label, double precision) {}

  /** The sample at a point of a face that is no barrier, or of a road. */
  Sample at(int face, double x, double y);

  /** The label at a vertex. It is asked for once for each face there, so it must be quick. */
  int atVertex(int vertex);

  /** Points in the regions that may be too small or too thin to hold a vertex. */
  List<Leg> seeds();

  /** Whether a face with no seed, and one label at its corners, may have another in its middle. */
  boolean mayHide(int face);
}
