package org.vereda.terrain.regions;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.FieldBlock;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tracer.Labelling;
import org.vereda.terrain.tracer.Piece;
import org.vereda.terrain.tracer.SeamMerger;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Probe;

/** Labels the ground of one block up to a last level of cost: by its sites, or by its level. */
final class FieldLabelling implements Labelling {
  private final Field field;
  private final FieldBlock block;
  private final FieldReader reader;
  private final Levels levels;

  /**
   * What a label stands for.
   *
   * @param limits ascending
   * @param bySite whether it is the field's own label, or the position of the first limit not
   *     exceeded
   */
  record Levels(double[] limits, boolean bySite) {
    static Levels bySite(BlockField field) {
      return new Levels(new double[] {field.query().maxCost()}, true);
    }

    int label(int source, double cost) {
      int level = levelOf(cost);
      if (source == NONE || level == limits.length) {
        return NONE;
      }
      return bySite ? source : level;
    }

    /** The outline of a block, if it can be told without a mesh that it holds no border. */
    Optional<List<Piece>> outline(FieldBlock block, FieldBlock.Uniform all) {
      int label = label(all.label(), all.lowest() - all.margin());
      if (label != label(all.label(), all.highest() + all.margin())) {
        return Optional.empty();
      }
      return Optional.of(
          label == NONE ? List.of() : SeamMerger.outline(block.box().orElseThrow(), label));
    }

    private int levelOf(double cost) {
      if (cost <= limits[0]) {
        return 0;
      }
      int found = Arrays.binarySearch(limits, cost);
      return found < 0 ? ~found : found;
    }
  }

  FieldLabelling(BlockField whole, FieldBlock block, Field field, Levels levels) {
    this.field = field;
    this.block = block;
    this.levels = levels;
    reader = new FieldReader(whole, field);
  }

  @Override
  public Sample at(int face, double x, double y) {
    Probe probe = reader.probe();
    double cost = probe.at(face, x, y);
    int source = probe.source();
    return new Sample(levels.label(source, cost), reader.precision(face, x, y, source, cost));
  }

  @Override
  public int atVertex(int vertex) {
    double cost = field.vertexCost(vertex);
    return cost < Double.POSITIVE_INFINITY ? levels.label(field.vertexSource(vertex), cost) : NONE;
  }

  @Override
  public List<Leg> seeds() {
    return block.seeds();
  }

  /** Away from the sources cost has no dips, but it can peak inside a costly face. */
  @Override
  public boolean mayHide(int face) {
    if (levels.limits[0] == Double.POSITIVE_INFINITY) {
      return false;
    }
    double corner = reader.highestCorner(face);
    int level = levels.levelOf(corner);
    return level < levels.limits.length && corner + reader.swing(face) > levels.limits[level];
  }
}
