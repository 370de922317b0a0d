package org.vereda.terrain.tiled;

import static org.vereda.terrain.grid.GridLayout.SIDE;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.tiles.Parallel;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.Promise;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.wavefront.DensityTrial;
import org.vereda.terrain.wavefront.MeshDensity;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.Source;
import org.vereda.terrain.wavefront.Wavefront;

/**
 * Solves the ground round each site on its own triangles, with as many nodes as an edge proves to
 * need.
 */
final class NearMeshes {
  /** A mesh reaches so many squares of the coarsest lattice far at most. */
  static final int WIDEST = 56;

  /** The density of the lattice itself. */
  private static final double PLAIN = 2;

  private final NearField near;
  private final Front front;
  private final Sampler sampler;
  private final List<Patch> patches = new ArrayList<>();
  private final double mostSteps;

  /** Whole blocks of the front's lattice round a focus. */
  private record Patch(NearField.Focus focus, Window squares) {}

  /**
   * @param mostSteps from node to node, on all the meshes together
   */
  NearMeshes(NearField near, double mostSteps) {
    this.near = near;
    front = near.front;
    sampler = front.blocks.sampler();
    Lattice lattice = front.blocks.lattice();
    // A few sites can afford more ground than was tried.
    double wanted =
        NearField.sample(near.foci).size() == near.foci.size()
            ? Double.POSITIVE_INFINITY
            : near.reach();
    double reach = Math.min(wanted, (double) WIDEST / sampler.base().subdivision());
    // Whole blocks add half of one on average.
    int radius =
        (int)
            Math.max(
                SIDE / 2.0,
                Math.min(reach * lattice.subdivision(), NearField.SQUARES) - SIDE / 2.0);
    Set<List<Object>> taken = new HashSet<>();
    for (NearField.Focus focus : near.foci) {
      Window round = lattice.covering(new Envelope(focus.point())).grown(radius, radius);
      Window squares = wholeBlocks(round.intersection(lattice.whole()));
      if (taken.add(List.of(focus.layer(), squares))) {
        patches.add(new Patch(focus, squares));
      }
    }
    this.mostSteps = mostSteps / patches.size();
  }

  /** Whether lines are cut into the ground that would be tried. */
  boolean areCut() {
    return NearField.sample(patches).stream()
        .anyMatch(patch -> sampler.isCrossed(front.blocks.lattice(), patch.squares));
  }

  /** Whether every mesh can be denser than the lattice. */
  boolean areAffordable() {
    return NearField.sample(patches).stream()
        .map(this::ground)
        .allMatch(it -> MeshDensity.steps(2 * it.columns() * it.rows(), 2 * PLAIN) <= mostSteps);
  }

  /**
   * Finds the density that a sample of the meshes needs. If there are more, all get one density:
   * else two sites in one place would have other errors, and share their ground in specks.
   */
  NearField.Outcome refine(Promise promise) {
    List<Patch> sample = NearField.sample(patches);
    boolean trialIsAll = sample.size() == patches.size();
    RasterFrame frame = sampler.base().cells();
    double cell = Math.min(frame.cellWidth(), frame.cellHeight());
    FinerLabels labels = new FinerLabels(front.blocks, front.model);
    DoubleList densities = new DoubleList();
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    solve(
        sample,
        labels,
        trial -> {
          MeshDensity found =
              trial.refine(PLAIN, promise, cell, density -> isAffordable(trial, density));
          synchronized (errors) {
            densities.add(found.intervals());
            errors.accept(trialIsAll ? trial.errorOfDensest() : trial.error());
          }
          return trialIsAll ? Optional.of(trial.densest()) : Optional.empty();
        });
    // A promise of the mean alone is judged by a typical mesh, and not by the worst.
    int decisive =
        promise.atEveryPlace() ? Math.max(0, densities.size() - 1) : densities.size() / 2;
    double density =
        DoubleStream.of(densities.toArray()).sorted().skip(decisive).findFirst().orElse(PLAIN);
    return new NearField.Outcome(
        Math.max(0, errors.getMax()),
        () -> {
          if (!trialIsAll && (density > PLAIN || !areCut())) {
            solve(patches, labels, trial -> Optional.of(trial.solve(density)));
          }
          return labels;
        },
        labels::close);
  }

  private boolean isAffordable(DensityTrial trial, double density) {
    return trial.steps(density) <= mostSteps && trial.bytes(density) <= MeshDensity.SPARE_BYTES;
  }

  /**
   * As many are solved at once as the memory holds. They are taken in order, so that changes no
   * bit.
   */
  private void solve(
      List<Patch> some, FinerLabels labels, Function<DensityTrial, Optional<Wavefront>> solver) {
    int atOnce =
        (int)
            Math.max(
                1,
                Math.min(
                    front.blocks.cache().capacity() / MeshDensity.SPARE_BYTES, Parallel.threads()));
    for (int first = 0; first < some.size(); first += atOnce) {
      List<Patch> batch = some.subList(first, Math.min(first + atOnce, some.size()));
      near.claim.accept(batch.size() * MeshDensity.SPARE_BYTES);
      Wavefront[] solved = new Wavefront[batch.size()];
      Parallel.inBatches(
          solved.length,
          1,
          (i, end) -> trial(batch.get(i)).flatMap(solver).ifPresent(it -> solved[i] = it));
      for (int i = 0; i < solved.length; i++) {
        if (solved[i] != null) {
          Patch patch = batch.get(i);
          SeedWindow window =
              new SeedWindow(
                  solved[i], sampler.surroundings(sampler.base(), ground(patch)), sampler);
          labels.add(
              patch.focus.layer(),
              front.blocks.lattice().blocks(patch.squares).toArray(),
              (block, offers) -> {
                near.progress.report(0);
                window.offer(block, offers);
              });
        }
      }
    }
  }

  /**
   * Every site of the layer that lies on the mesh is a source, since the labels stand in for all
   * their seeds.
   */
  private Optional<DensityTrial> trial(Patch patch) {
    Window ground = ground(patch);
    Envelope box = sampler.surroundings(sampler.base(), ground);
    CoveredTin mesh = new Mesher(sampler).window(sampler.base(), ground).orElse(null);
    if (mesh == null) {
      return Optional.empty();
    }
    Terrain terrain = Terrain.of(mesh.tin(), front.model.model(), mesh.friction(), sampler.scale());
    List<Source> sources =
        near.starts.stream()
            .filter(
                start ->
                    start.layer() == patch.focus.layer()
                        && box.intersects(start.site().geometry().getEnvelopeInternal()))
            .flatMap(
                start ->
                    Site.find(terrain, start.site())
                        .map(site -> new Source(site, start.cost()))
                        .stream())
            .toList();
    return sources.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new DensityTrial(
                terrain,
                sources,
                halfEdge -> weight(Leg.of(mesh.tin(), halfEdge), patch.focus.point()),
                near.maxCost / front.rates[patch.focus.layer()],
                near.progress));
  }

  /**
   * An error is the same share of the cost where nodes are as far apart as they are from the site.
   */
  private double weight(Leg edge, Coordinate focus) {
    RasterFrame frame = sampler.base().cells();
    double across = ((edge.fromX() + edge.toX()) / 2 - focus.x) / frame.cellWidth();
    double down = ((edge.fromY() + edge.toY()) / 2 - focus.y) / frame.cellHeight();
    return Math.min(1, Calibration.DENSE_CELLS / Math.sqrt(across * across + down * down));
  }

  /** The squares of the coarsest lattice under a patch. */
  private Window ground(Patch patch) {
    int times = front.blocks.lattice().subdivision() / sampler.base().subdivision();
    return coarser(patch.squares, times).intersection(sampler.base().whole());
  }

  private static Window wholeBlocks(Window squares) {
    Window blocks = coarser(squares, SIDE);
    return new Window(
        SIDE * blocks.column(), SIDE * blocks.row(), SIDE * blocks.columns(), SIDE * blocks.rows());
  }

  /** The squares that hold a window, on a lattice so many times as coarse. */
  private static Window coarser(Window window, int times) {
    int column = window.column() / times;
    int row = window.row() / times;
    return new Window(
        column,
        row,
        (window.column() + window.columns() - 1) / times - column + 1,
        (window.row() + window.rows() - 1) / times - row + 1);
  }
}
