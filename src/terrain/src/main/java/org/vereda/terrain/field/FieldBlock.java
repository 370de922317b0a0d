package org.vereda.terrain.field;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Site;

/** One part of a {@link BlockField}. Each thread asks for its own. */
public interface FieldBlock {
  /** The square along whose sides it meets other blocks, unless it is the whole terrain. */
  Optional<Envelope> box();

  /** Its mesh, with the costs, unless it has no ground. That may take a while to build. */
  Optional<Field> field();

  /** Whether a leg along a side of its box is open to the next block: no wall runs there. */
  boolean leadsOn(Leg alongSide);

  /** A point on each piece of each site that lies on its mesh. */
  List<Leg> seeds();

  /**
   * The sites that have a label of their own, by their position, as far as they lie on its mesh.
   */
  Map<Integer, Site> sites();

  /** Its labels, where they can be read without a mesh. */
  Optional<NodeCosts> nodes();

  /** The nodes of a block without walls, each ranked. */
  interface NodeCosts {
    /** The node at a map position, or -1 if there is none. */
    int at(double x, double y);

    double cost(int node);

    /** Only for a node that has a cost. */
    int label(int node);

    /** What all of the block has in common, if it has no gap and no site, and one label. */
    Optional<Uniform> uniform();
  }

  /**
   * A block with one label all over.
   *
   * @param highest the highest cost at a node
   * @param margin the most by which cost between the nodes may be outside their range
   */
  record Uniform(int label, double lowest, double highest, double margin) {}
}
