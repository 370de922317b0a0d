package org.vereda.terrain.tiled;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.terrain.cover.Barriers;
import org.vereda.terrain.cover.CoverIndex;
import org.vereda.terrain.cover.FrictionCells;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.raster.PagedRaster;
import org.vereda.terrain.store.PageStore;

/** Reads heights and frictions onto a lattice. Safe for any number of threads. */
final class Sampler {
  private final RasterGround ground;
  private final @Nullable PagedRaster heights;
  private final @Nullable PagedFriction frictions;
  private final CoverIndex cover;
  private final Lattice base;

  Sampler(RasterGround ground, PageStore store) {
    this.ground = ground;
    heights = ground.heights() == null ? null : new PagedRaster(ground.heights(), store);
    frictions =
        ground.frictionRaster() == null ? null : new PagedFriction(ground.frictionRaster(), store);
    base =
        new Lattice(ground.cells(), frictions == null ? 1 : frictions.subdivision(ground.cells()));
    if (Math.max(ground.cells().columns(), ground.cells().rows()) * (double) base.subdivision()
        > 1 << 28) {
      throw new BadInputException(
          "frictionGrid: its cells are too small for a terrain of this size. Crop the terrain.");
    }
    cover =
        new CoverIndex(
            ground.cover(),
            MutableTin.reach(ground.cells().extent(), 2 * ground.cells().cellCount()));
  }

  /** The coarsest lattice that holds the ground as it is. */
  Lattice base() {
    return base;
  }

  CoverIndex cover() {
    return cover;
  }

  GroundScale scale() {
    return ground.scale();
  }

  /** The least friction anywhere, or 0 or less if that is not known. */
  double leastFriction() {
    return frictions != null ? 0 : Math.min(ground.friction(), cover.leastFriction());
  }

  /** The friction raster, if the borders of its cells must be cut in as lines. */
  @Nullable FrictionCells unalignedCells() {
    return frictions == null || frictions.isAligned(base) ? null : frictions;
  }

  /** The box of a window, and the margin within which a line would be drawn to its outline. */
  Envelope surroundings(Lattice lattice, Window window) {
    Envelope box = lattice.box(window);
    box.expandBy(4 * cover.snapTolerance());
    return box;
  }

  /** Whether a line crosses a window: a road, a wall, an outline or a border between cells. */
  boolean isCrossed(Lattice lattice, Window window) {
    Envelope box = surroundings(lattice, window);
    return cover.touches(box)
        || (frictions != null && unalignedCells() != null && !frictions.isUniform(box));
  }

  /** Gives the samples of a window that no line crosses the friction of what covers all of it. */
  void paint(Lattice lattice, Samples samples) {
    Coordinate centre = lattice.box(samples.window()).centre();
    double zone = cover.frictionAt(centre.x, centre.y);
    FrictionCells cells = unalignedCells();
    double friction =
        Double.isNaN(zone) && cells != null
            ? cover.codeOfCell(cells.frictionAt(centre.x, centre.y))
            : zone;
    for (int i = 0; i < samples.codes().length && !Double.isNaN(friction); i++) {
      samples.codes()[i] = Barriers.under(friction, samples.codes()[i]);
    }
  }

  Samples sample(Lattice lattice, Window window) {
    double[] codes = new double[2 * window.columns() * window.rows()];
    Arrays.fill(codes, ground.friction());
    if (frictions != null && unalignedCells() == null) {
      double[] squares = frictions.ofSquares(lattice, window);
      for (int square = 0; square < squares.length; square++) {
        if (!Double.isNaN(squares[square])) {
          codes[2 * square] = codes[2 * square + 1] = cover.codeOfCell(squares[square]);
        }
      }
    }
    Samples samples = new Samples(window, heights(lattice, window), codes);
    if (cover.hasCliffs()) {
      markCliffs(lattice, samples);
    }
    return samples;
  }

  private double[] heights(Lattice lattice, Window window) {
    int times = lattice.subdivision();
    int west = Math.floorDiv(window.column(), times);
    int north = Math.floorDiv(window.row(), times);
    int width = Math.floorDiv(window.column() + window.columns() + times - 1, times) - west + 1;
    int height = Math.floorDiv(window.row() + window.rows() + times - 1, times) - north + 1;
    double[] corners =
        heights == null
            ? level(west, north, width, height)
            : heights.read(west, north, width, height);
    if (times == 1) {
      return corners;
    }
    double[] found = new double[(window.columns() + 1) * (window.rows() + 1)];
    for (int j = window.row() - north * times, at = 0; at < found.length; j++) {
      for (int i = window.column() - west * times, end = i + window.columns(); i <= end; i++) {
        int corner = j / times * width + i / times;
        int east = i % times;
        int south = j % times;
        // A corner with no weight must not count: it may have no data, or lie off the window.
        double sum = 0;
        if (east != south) {
          sum +=
              Math.abs(east - south)
                  * (corners[east > south ? corner + 1 : corner + width] - corners[corner]);
        }
        if (Math.min(east, south) > 0) {
          sum += Math.min(east, south) * (corners[corner + width + 1] - corners[corner]);
        }
        found[at++] = corners[corner] + sum / times;
      }
    }
    return found;
  }

  private double[] level(int west, int north, int width, int height) {
    double[] corners = new double[width * height];
    for (int row = north, at = 0; row < north + height; row++) {
      for (int column = west; column < west + width; column++) {
        boolean inside =
            column >= 0
                && row >= 0
                && column <= ground.cells().columns()
                && row <= ground.cells().rows();
        corners[at++] = inside ? 0 : Double.NaN;
      }
    }
    return corners;
  }

  private void markCliffs(Lattice lattice, Samples samples) {
    Window window = samples.window();
    double[] z = samples.heights();
    int times = lattice.subdivision();
    for (int row = 0, face = 0; row < window.rows(); row++) {
      for (int column = 0; column < window.columns(); column++) {
        GroundScale.Local local =
            ground
                .scale()
                .at(
                    ground.cells().centreX(Math.floorDiv(window.column() + column, times)),
                    ground.cells().centreY(Math.floorDiv(window.row() + row, times)));
        for (int triangle = 0; triangle < 2; triangle++, face++) {
          double apex =
              z[triangle == 0 ? samples.vertex(column + 1, row) : samples.vertex(column, row + 1)];
          double there = apex - z[samples.vertex(column, row)];
          double onward = z[samples.vertex(column + 1, row + 1)] - apex;
          if (cover.isCliff(
              (triangle == 0 ? there : onward) / lattice.width(),
              -(triangle == 0 ? onward : there) / lattice.height(),
              local)) {
            samples.codes()[face] = Barriers.CLIFF;
          }
        }
      }
    }
  }
}
