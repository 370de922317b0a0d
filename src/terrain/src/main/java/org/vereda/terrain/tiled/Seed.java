package org.vereda.terrain.tiled;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.wavefront.SiteShape;

/**
 * Where a front enters the lattice from a site.
 *
 * <p>Within a few squares of a site the front is too sharply curved for the lattice. So that window
 * is solved first, on a mesh of its own with graded nodes, and the lattice starts from its costs.
 *
 * @param layer the front's layer that it feeds
 * @param start the cost on the site
 * @param covered whether the window lies wholly inside the site, and so needs no mesh
 */
record Seed(int layer, SiteShape shape, double start, Window window, boolean covered) {
  /** On cells that are far longer than wide, the window keeps its shape up to this ratio. */
  private static final int LONGEST = 64;

  /** The seeds of a site's points, and of its lines and polygons in some blocks. */
  static List<Seed> of(Front.Start site, Lattice lattice, long[] blocks, GroundScale scale) {
    int layer = site.layer();
    SiteShape shape = site.site();
    double start = site.cost();
    Coordinate at = shape.geometry().getEnvelopeInternal().centre();
    GroundScale.Local local = scale.at(at.x, at.y);
    double aspect = local.length(lattice.width(), 0) / local.length(0, lattice.height());
    int across =
        (int) Math.round(Calibration.SEED_SQUARES * Math.min(Math.max(1, 1 / aspect), LONGEST));
    int down = (int) Math.round(Calibration.SEED_SQUARES * Math.min(Math.max(1, aspect), LONGEST));
    Window bounds = lattice.covering(shape.geometry().getEnvelopeInternal());
    Set<Seed> seeds = new LinkedHashSet<>();
    for (Coordinate point : shape.points()) {
      Window window = lattice.covering(new Envelope(point));
      if (!window.isEmpty()) {
        seeds.add(
            new Seed(
                layer,
                shape,
                start,
                window.grown(across, down).intersection(lattice.whole()),
                false));
      }
    }
    for (long block : shape.geometry().getDimension() > 0 ? blocks : new long[0]) {
      Window window = lattice.window(block).intersection(bounds);
      Envelope box = lattice.box(window.grown(1, 1));
      boolean covered = !shape.lines().meets(box) && shape.covers(box.centre().x, box.centre().y);
      seeds.add(
          new Seed(
              layer,
              shape,
              start,
              covered ? window : window.grown(across, down).intersection(lattice.whole()),
              covered));
    }
    return List.copyOf(seeds);
  }
}
