package org.vereda.terrain.regions;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.tin.Drape;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Sweep;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Probe;

/** Reads a field at the centres of a raster's cells. */
public final class FieldRaster {
  /** What a cell holds. */
  public enum Quantity {
    /** The least cost. */
    COST,
    /** The position of the cheapest source in the field's list. */
    ALLOCATION,
    /** The bearing back along the best path, in degrees clockwise from north. None at a source. */
    DIRECTION
  }

  private final CostField field;
  private final Tin tin;
  private final Envelope extent;
  private final int columns;
  private final int rows;

  /** A raster that fills an extent with so many cells. */
  public FieldRaster(CostField field, Envelope extent, int columns, int rows) {
    this.field = field;
    this.tin = field.terrain().tin();
    this.extent = extent.copy();
    this.columns = columns;
    this.rows = rows;
  }

  /** The cells, row by row from the north-west. NaN is off the terrain or out of reach. */
  public double[] read(Quantity quantity, Progress progress) {
    int[] vertices = verticesAtCentres();
    double[] values = new double[vertices.length];
    Sweep.over(rows, progress)
        .forEach(
            row -> {
              Probe probe = field.probe();
              for (int column = 0, cell = row * columns; column < columns; column++, cell++) {
                values[cell] =
                    vertices[cell] == Tin.NONE
                        ? between(quantity, probe, x(column), y(row))
                        : atVertex(quantity, probe, vertices[cell]);
              }
            });
    return values;
  }

  /** For each cell, the cheapest vertex at its centre. On a DEM's own grid nearly all have one. */
  private int[] verticesAtCentres() {
    int[] vertices = new int[Math.multiplyExact(columns, rows)];
    Arrays.fill(vertices, Tin.NONE);
    for (int vertex = 0; vertex < tin.vertexCount(); vertex++) {
      int column = (int) ((tin.x(vertex) - extent.getMinX()) / extent.getWidth() * columns);
      int row = (int) ((extent.getMaxY() - tin.y(vertex)) / extent.getHeight() * rows);
      if (column >= 0
          && column < columns
          && row >= 0
          && row < rows
          && Math.abs(x(column) - tin.x(vertex)) + Math.abs(y(row) - tin.y(vertex)) <= tin.blur()) {
        int rival = vertices[row * columns + column];
        if (rival == Tin.NONE || field.vertexCost(vertex) < field.vertexCost(rival)) {
          vertices[row * columns + column] = vertex;
        }
      }
    }
    return vertices;
  }

  private double atVertex(Quantity quantity, Probe probe, int vertex) {
    if (!isReached(field.vertexCost(vertex))) {
      return Double.NaN;
    }
    return switch (quantity) {
      case COST -> field.vertexCost(vertex);
      case ALLOCATION -> field.vertexSource(vertex);
      case DIRECTION -> {
        probe.at(Tin.face(tin.leaving(vertex)), tin.x(vertex), tin.y(vertex));
        yield bearing(probe.lastStep());
      }
    };
  }

  private double between(Quantity quantity, Probe probe, double x, double y) {
    IntList faces = Drape.facesAt(tin, tin.blur(), x, y);
    for (int i = 0; i < faces.size(); i++) {
      double cost = probe.at(faces.get(i), x, y);
      if (isReached(cost)) {
        return switch (quantity) {
          case COST -> cost;
          case ALLOCATION -> probe.source();
          case DIRECTION -> bearing(probe.lastStep());
        };
      }
    }
    return Double.NaN;
  }

  private double bearing(Leg step) {
    if (step.length() <= tin.blur()) {
      return Double.NaN;
    }
    GroundScale.Local local = field.terrain().scale().at(step.toX(), step.toY());
    double onwards =
        Math.atan2(local.east(step.dx(), step.dy()), local.north(step.dx(), step.dy()));
    return (Math.toDegrees(onwards) + 180) % 360;
  }

  private boolean isReached(double cost) {
    return cost <= field.maxCost() && cost < Double.POSITIVE_INFINITY;
  }

  private double x(int column) {
    return extent.getMinX() + (column + 0.5) * extent.getWidth() / columns;
  }

  private double y(int row) {
    return extent.getMaxY() - (row + 0.5) * extent.getHeight() / rows;
  }
}
