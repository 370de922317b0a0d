package org.vereda.wps.terrain;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.terrain.cover.FrictionGrid;
import org.vereda.wps.crs.Reprojection;
import org.vereda.wps.layer.Grid;
import org.vereda.wps.layer.Numbers;

/** Reads the part of a raster of frictions or classes that a terrain lies on. */
final class GridFrictions {
  private GridFrictions() {}

  static FrictionGrid read(Grid raster, FrictionTable table, Envelope terrain) {
    FrictionGrid grid = place(raster).within(terrain).reclassified(GridFrictions::asWritten);
    if (table.areCodes(grid::values, true)) {
      return classify(grid, table, raster.name());
    }
    double least = grid.values().min().orElse(1);
    if (least <= 0) {
      throw LandCover.FRICTION_GRID.refuse(
          "a cell holds %s, which is no friction. Declare it as no-data, or list it in frictionTable."
              .formatted(Numbers.show(least)));
    }
    return grid;
  }

  private static FrictionGrid place(Grid raster) {
    Grid.Frame frame = raster.frame();
    FrictionGrid own =
        FrictionGrid.of(frame.columns(), frame.rows(), raster.values(), Surface.centres(frame));
    if (raster.reprojection().isEmpty()) {
      return own;
    }
    Reprojection forward = raster.reprojection().get();
    Reprojection backward = forward.inverse();
    return own.reprojected(place -> move(forward, place), place -> move(backward, place));
  }

  private static Coordinate move(Reprojection reprojection, Coordinate place) {
    double[] xy = {place.x, place.y};
    reprojection.move(xy);
    return new Coordinate(xy[0], xy[1]);
  }

  /** A 32-bit cell that was written as 0.3 counts as 0.3. */
  private static double asWritten(double cell) {
    float single = (float) cell;
    return single == cell && cell != Math.rint(cell) ? Numbers.parse(single) : cell;
  }

  private static FrictionGrid classify(FrictionGrid codes, FrictionTable table, String input) {
    Map<Double, Double> known = new HashMap<>();
    SortedSet<String> missing = new TreeSet<>();
    FrictionGrid frictions =
        codes.reclassified(
            cell -> known.computeIfAbsent(cell, code -> table.find(code).orElse(Double.NaN)));
    known.forEach(
        (code, friction) -> {
          if (friction.isNaN()) {
            missing.add(FrictionTable.key(code));
          }
        });
    if (!missing.isEmpty()) {
      throw FrictionTable.missing(input, missing);
    }
    return frictions;
  }
}
