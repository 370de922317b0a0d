package org.vereda.terrain.regions;

import java.util.Arrays;
import java.util.List;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tracer.Labelling;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Probe;

/** Labels the ground up to a last level of cost: by its cheapest source, or by its level. */
final class FieldLabelling implements Labelling {
  private final CostField field;
  private final FieldReader reader;
  private final double[] levels;
  private final boolean bySource;

  private FieldLabelling(CostField field, double[] levels, boolean bySource) {
    this.field = field;
    this.reader = new FieldReader(field);
    this.levels = levels;
    this.bySource = bySource;
  }

  static FieldLabelling bySource(CostField field) {
    return new FieldLabelling(field, new double[] {field.maxCost()}, true);
  }

  /** The label is the position of the first level that is not exceeded. They must be ascending. */
  static FieldLabelling byLevel(CostField field, double[] levels) {
    return new FieldLabelling(field, levels, false);
  }

  FieldReader reader() {
    return reader;
  }

  @Override
  public Sample at(int face, double x, double y) {
    Probe probe = reader.probe();
    double cost = probe.at(face, x, y);
    int source = probe.source();
    return new Sample(label(source, cost), reader.precision(face, x, y, source, cost));
  }

  @Override
  public int atVertex(int vertex) {
    return label(field.vertexSource(vertex), field.vertexCost(vertex));
  }

  @Override
  public List<Leg> seeds() {
    return reader.seeds();
  }

  /** Away from the sources cost has no dips, but it can peak inside a dear face. */
  @Override
  public boolean mayHide(int face) {
    if (levels[0] == Double.POSITIVE_INFINITY) {
      return false;
    }
    double corner = reader.dearestCorner(face);
    int level = levelOf(corner);
    return level < levels.length && corner + reader.swing(face) > levels[level];
  }

  private int label(int source, double cost) {
    int level = levelOf(cost);
    if (source == NONE || level == levels.length) {
      return NONE;
    }
    return bySource ? source : level;
  }

  private int levelOf(double cost) {
    if (cost <= levels[0]) {
      return 0;
    }
    int found = Arrays.binarySearch(levels, cost);
    return found < 0 ? ~found : found;
  }
}
