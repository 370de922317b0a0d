package org.vereda.terrain.regions;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.vereda.BadInputException;
import org.vereda.Progress;
import org.vereda.terrain.path.Route;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Sweep;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Probe;

/** The tree of cheapest paths between a field's sources and a square lattice of places. */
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
    return count(tin.extent().getWidth(), spacing) * count(tin.extent().getHeight(), spacing);
  }

  /** A branch for each place that is reached and is no source, row by row from the north-west. */
  public static List<Branch> of(CostField field, double spacing, Progress progress) {
    Tin tin = field.terrain().tin();
    if (!(spacing > 0 && places(tin, spacing) <= Integer.MAX_VALUE)) {
      throw new BadInputException("spacing: " + spacing + " is too small. Give a wider one.");
    }
    Envelope box = tin.extent();
    int columns = (int) count(box.getWidth(), spacing);
    int rows = (int) count(box.getHeight(), spacing);
    double west = box.centre().x - (columns - 1) * spacing / 2;
    double north = box.centre().y + (rows - 1) * spacing / 2;
    FieldReader reader = new FieldReader(field);
    return Sweep.over(columns * rows, progress)
        .mapToObj(
            place -> {
              int row = place / columns;
              double x = west + (place - row * columns) * spacing;
              return branch(field, reader.probe(), x, north - row * spacing);
            })
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Branch> branch(CostField field, Probe probe, double x, double y) {
    int face = field.terrain().tin().locate(x, y);
    if (face == Tin.NONE || probe.at(face, x, y) > field.maxCost() || probe.source() == Tin.NONE) {
      return Optional.empty();
    }
    List<Leg> trail = probe.trail();
    Route route = Route.of(field.terrain(), trail, field.tolerance(), Progress.NONE);
    // From a place on a border the way back may end at either source.
    probe.at(trail.get(0).face(), trail.get(0).fromX(), trail.get(0).fromY());
    return route.length() > 0 ? Optional.of(new Branch(probe.source(), route)) : Optional.empty();
  }

  private static double count(double length, double spacing) {
    return Math.max(1, Math.floor(length / spacing));
  }
}
