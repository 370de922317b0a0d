package org.vereda.terrain.regions;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.planar.tiles.ParallelStreams;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.MeshField;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.CostField;

/** The shortest-path tree between a field's sources and a square lattice of places. */
public final class Branches {
  /**
   * One path, within the field's tolerance of the cheapest. Its route starts at the source,
   * whichever way travel goes, and costs what that travel does.
   *
   * @param source its position in the field's list
   */
  public record Branch(int source, Route route) {}

  private Branches() {}

  /** How many places the lattice has on the box of a terrain, at a spacing in map units. */
  public static double places(Tin tin, double spacing) {
    return places(tin.extent(), spacing);
  }

  /** The same for any box. */
  @Internal
  public static double places(Envelope box, double spacing) {
    return count(box.getWidth(), spacing) * count(box.getHeight(), spacing);
  }

  /** A branch for each place that is reached and is no source, row by row from the north-west. */
  public static List<Branch> of(CostField field, double spacing, Progress progress) {
    return of(MeshField.of(field), field.terrain().tin().extent(), spacing, progress);
  }

  /** The same for a field on any terrain, and a lattice on any box. */
  @Internal
  public static List<Branch> of(BlockField field, Envelope box, double spacing, Progress progress) {
    if (!(spacing > 0 && places(box, spacing) <= Integer.MAX_VALUE)) {
      throw new BadInputException("spacing: " + spacing + " is too small. Give a wider one.");
    }

    int columns = (int) count(box.getWidth(), spacing);
    int rows = (int) count(box.getHeight(), spacing);
    double west = box.centre().x - (columns - 1) * spacing / 2;
    double north = box.centre().y + (rows - 1) * spacing / 2;

    return ParallelStreams.over(columns * rows, progress)
        .mapToObj(
            place -> {
              int row = place / columns;
              double x = west + (place - row * columns) * spacing;
              return field.branchTo(x, north - row * spacing);
            })
        .flatMap(Optional::stream)
        .filter(branch -> branch.route().length() > 0)
        .map(branch -> new Branch(branch.site(), branch.route()))
        .toList();
  }

  private static double count(double length, double spacing) {
    return Math.max(1, Math.floor(length / spacing));
  }
}
