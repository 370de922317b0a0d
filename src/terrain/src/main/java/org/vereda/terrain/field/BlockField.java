package org.vereda.terrain.field;

import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.vereda.terrain.path.Route;

/** Costs over a terrain, to be read a block at a time and from any thread. A mesh is one block. */
public interface BlockField extends AutoCloseable {
  FieldQuery query();

  CellLabels labels();

  /** The box of the whole terrain. */
  Envelope extent();

  /** 0 if the tolerance is thought to be met. Else the mean error to expect. */
  double shortfall();

  /** The blocks that the front has reached and that meet a box, in rows from the north-west. */
  long[] blocksIn(Envelope box);

  /** Any block of the terrain, reached or not. */
  FieldBlock block(long id);

  /** The least cost on a site, or infinity. */
  double costOf(Geometry site);

  /** The way from a source to a position, read off the field, if that is within the limit. */
  Optional<Branch> branchTo(double x, double y);

  /**
   * A route that starts at a site, whichever way travel goes, and costs what that travel does.
   *
   * @param site its position in the query
   */
  record Branch(int site, Route route) {}

  @Override
  void close();
}
