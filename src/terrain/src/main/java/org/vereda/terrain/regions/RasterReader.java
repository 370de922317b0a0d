package org.vereda.terrain.regions;

import java.util.Arrays;
import java.util.BitSet;
import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;
import org.vereda.Internal;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.FieldBlock;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.regions.FieldRaster.Quantity;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.WayBack;

/** Reads a field at the centres of a raster's cells, a window at a time and from any thread. */
@Internal
public final class RasterReader implements RasterSource {
  private final BlockField field;
  private final RasterFrame frame;
  private final Quantity quantity;

  public RasterReader(BlockField field, RasterFrame frame, Quantity quantity) {
    this.field = field;
    this.frame = frame;
    this.quantity = quantity;
  }

  @Override
  public RasterFrame frame() {
    return frame;
  }

  /** NaN is off the terrain or out of reach. */
  @Override
  public double[] read(int column, int row, int columns, int rows) {
    return cells(column, row, columns, rows).values;
  }

  Cells cells(int column, int row, int columns, int rows) {
    Cells cells = new Cells(column, row, columns, rows);
    Envelope centres =
        new Envelope(
            frame.centreX(column),
            frame.centreX(column + columns - 1),
            frame.centreY(row),
            frame.centreY(row + rows - 1));
    for (long id : field.blocksIn(centres)) {
      cells.fill(field.block(id), centres);
    }
    return cells;
  }

  /** A cell on a seam or a wall has several readings, and takes the cheapest. */
  final class Cells {
    /** Readings of one place that are further apart than this share are on two sides of a wall. */
    private static final double APART = 1e-3;

    final double[] values;
    final BitSet onWalls = new BitSet();

    private final int column;
    private final int row;
    private final int columns;
    private final int rows;

    private final double[] costs;

    Cells(int column, int row, int columns, int rows) {
      this.column = column;
      this.row = row;
      this.columns = columns;
      this.rows = rows;
      values = new double[columns * rows];
      costs = new double[values.length];
      Arrays.fill(values, Double.NaN);
      Arrays.fill(costs, Double.POSITIVE_INFINITY);
    }

    void fill(FieldBlock block, Envelope centres) {
      Envelope box = block.box().orElse(centres);
      int west =
          Math.max(
              column,
              (int) Math.ceil((box.getMinX() - frame.west()) / frame.cellWidth() - 0.5 - 1e-6));
      int east =
          Math.min(
              column + columns - 1,
              (int) Math.floor((box.getMaxX() - frame.west()) / frame.cellWidth() - 0.5 + 1e-6));
      int north =
          Math.max(
              row,
              (int) Math.ceil((frame.north() - box.getMaxY()) / frame.cellHeight() - 0.5 - 1e-6));
      int south =
          Math.min(
              row + rows - 1,
              (int) Math.floor((frame.north() - box.getMinY()) / frame.cellHeight() - 0.5 + 1e-6));
      FieldBlock.NodeCosts nodes =
          quantity == Quantity.DIRECTION ? null : block.nodes().orElse(null);
      Probe probe = null;
      for (int j = north; j <= south; j++) {
        for (int i = west; i <= east; i++) {
          int cell = (j - row) * columns + i - column;
          int node = nodes == null ? -1 : nodes.at(frame.centreX(i), frame.centreY(j));
          if (nodes != null && node >= 0) {
            double cost = nodes.cost(node);
            if (wins(cell, cost, cost)) {
              values[cell] =
                  quantity == Quantity.COST ? cost : field.labels().site(nodes.label(node));
            }
          } else if (block.field().isPresent()) {
            probe = probe == null ? block.field().get().probe() : probe;
            readMesh(block.field().get(), probe, cell, frame.centreX(i), frame.centreY(j));
          }
        }
      }
    }

    private void readMesh(Field mesh, Probe probe, int cell, double x, double y) {
      Tin tin = mesh.terrain().tin();
      IntList faces = Drape.facesAt(tin, tin.blur(), x, y);
      int lastVertex = Tin.NONE;
      for (int i = 0; i < faces.size(); i++) {
        int face = faces.get(i);
        int vertex = Tin.NONE;
        for (int corner = 0; corner < 3; corner++) {
          int own = tin.corner(face, corner);
          vertex = Math.abs(tin.x(own) - x) + Math.abs(tin.y(own) - y) <= tin.blur() ? own : vertex;
        }
        if (vertex == Tin.NONE || vertex != lastVertex) {
          readFace(mesh, probe, cell, Leg.at(face, x, y), vertex);
        }
        lastVertex = vertex;
      }
    }

    private void readFace(Field mesh, Probe probe, int cell, Leg at, int vertex) {
      boolean stored = vertex != Tin.NONE && quantity != Quantity.DIRECTION;
      double cost = stored ? mesh.vertexCost(vertex) : probe.at(at.face(), at.fromX(), at.fromY());
      if (quantity != Quantity.DIRECTION) {
        if (wins(cell, cost, cost)) {
          values[cell] =
              quantity == Quantity.COST
                  ? cost
                  : field.labels().site(stored ? mesh.vertexSource(vertex) : probe.source());
        }
      } else if (cost < Double.POSITIVE_INFINITY) {
        // On a seam the last step may lie in either block.
        WayBack.Hop step = probe.lastStep();
        if (step != null && wins(cell, cost, step.cost())) {
          values[cell] = bearing(mesh.terrain(), step.leg());
        }
      }
    }

    private boolean wins(int cell, double cost, double rank) {
      if (Math.max(rank, costs[cell]) < Double.POSITIVE_INFINITY
          && Math.abs(rank - costs[cell]) > APART * rank) {
        onWalls.set(cell);
      }
      boolean wins = cost <= field.query().maxCost() && rank < costs[cell];
      costs[cell] = wins ? rank : costs[cell];
      return wins;
    }
  }

  private static double bearing(Terrain terrain, Leg step) {
    if (step.length() <= terrain.tin().blur()) {
      return Double.NaN;
    }
    GroundScale.Local local = terrain.scale().at(step.toX(), step.toY());
    double onwards =
        Math.atan2(local.east(step.dx(), step.dy()), local.north(step.dx(), step.dy()));
    return (Math.toDegrees(onwards) + 180) % 360;
  }
}
