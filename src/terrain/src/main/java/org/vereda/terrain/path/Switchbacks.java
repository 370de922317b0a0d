package org.vereda.terrain.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.vereda.Progress;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.tin.Leg;

/**
 * Draws the switchbacks that a search has only priced.
 *
 * <p>At the switchback gradient a metre of height has one price, wherever the path runs. So each
 * steep run is replaced whole by a zigzag over the hillside. Where none fits, its halves are.
 */
final class Switchbacks {
  private final Terrain terrain;
  private final FaceCost faceCost;
  private final double slack;
  private final double tolerance;
  private final Progress progress;
  private final List<Leg> drawn = new ArrayList<>();

  /** Cost that may be spent on top, to get past vertices where only costlier faces have room. */
  private double reserve;

  private int hand = 1;

  private Switchbacks(Terrain terrain, List<Leg> path, double tolerance, Progress progress) {
    this.terrain = terrain;
    this.faceCost = new FaceCost(terrain);
    this.slack = Route.ownSlack(terrain);
    this.tolerance = tolerance;
    this.progress = progress;
    reserve = tolerance / 2 * faceCost.cost(path);
  }

  /** A path with its steep runs drawn out, at a cost no more than a share above the one quoted. */
  static List<Leg> draw(Terrain terrain, List<Leg> path, double tolerance, Progress progress) {
    Switchbacks switchbacks = new Switchbacks(terrain, path, tolerance, progress);
    int first = 0;
    for (int end = 1; end <= path.size(); end++) {
      if (end == path.size()
          || switchbacks.gradient(path.get(end)) != switchbacks.gradient(path.get(first))) {
        switchbacks.draw(path.subList(first, end), switchbacks.gradient(path.get(first)));
        first = end;
      }
    }
    return switchbacks.drawn;
  }

  private void draw(List<Leg> run, double gradient) {
    double quoted = faceCost.cost(run);
    if (gradient == 0 || asDrawn(run) <= quoted * (1 + tolerance / 2)) {
      drawn.addAll(run);
      return;
    }
    progress.report(1);

    double costliest =
        run.stream().mapToDouble(leg -> price(leg.face(), gradient)).max().orElseThrow();
    IntPredicate noCostlier = face -> price(face, gradient) <= costliest * (1 + tolerance / 2);
    if (zigzag(run, gradient, noCostlier, quoted) || zigzag(run, gradient, face -> true, quoted)) {
      return;
    }
    Leg only = run.get(0);
    if (run.size() > 1) {
      draw(run.subList(0, run.size() / 2), gradient);
      draw(run.subList(run.size() / 2, run.size()), gradient);
    } else if (only.length() > 4 * slack) {
      draw(List.of(only.part(0, 0.5)), gradient);
      draw(List.of(only.part(0.5, 1)), gradient);
    } else {
      // No finite zigzag reaches a sharp summit, so the last speck of the way stays steep.
      drawn.add(only);
    }
  }

  private boolean zigzag(List<Leg> run, double gradient, IntPredicate isOpen, double quoted) {
    Leg start = run.get(0).part(0, 0);
    Leg end = run.get(run.size() - 1).part(1, 1);
    Zigzag zigzag = new Zigzag(terrain, start, end, gradient, isOpen);
    double fair = quoted * (1 + tolerance / 2);
    // Keeping the hand of the zigzag before saves a turn, so it goes first and wins a tie.
    Optional<Zigzag.Way> best =
        Stream.of(hand, -hand)
            .flatMap(first -> zigzag.startingOn(first).stream())
            .filter(way -> asDrawn(way.legs()) <= fair + reserve / 16)
            .min(Comparator.comparingInt(Zigzag.Way::turns));
    best.ifPresent(
        way -> {
          reserve -= Math.max(asDrawn(way.legs()) - fair, 0);
          hand = way.lastHand();
          drawn.addAll(way.legs());
        });
    return best.isPresent();
  }

  /** The gradient of the switchbacks that a leg is quoted as, uphill positive, or else 0. */
  private double gradient(Leg leg) {
    if (TraversalMode.of(terrain.tin(), faceCost, leg).isRoad()) {
      return 0;
    }
    double rise = faceCost.rise(leg.dx(), leg.dy());
    double most =
        faceCost.switchbackGradient(rise) * Math.sqrt(faceCost.runSquared(leg.dx(), leg.dy()));
    // Legs at the very gradient belong to the run around them.
    return Math.abs(rise) > most * (1 - 1e-4)
        ? Math.copySign(faceCost.switchbackGradient(rise), rise)
        : 0;
  }

  /** The cost of one horizontal metre at a gradient on a face. */
  private double price(int face, double gradient) {
    Leg step = Traverse.heading(faceCost, face, gradient, 1);
    return step == null ? 0 : faceCost.cost(step.dx(), step.dy());
  }

  private double asDrawn(List<Leg> legs) {
    return legs.stream()
        .mapToDouble(leg -> faceCost.costAsDrawn(leg, terrain.tin().blur() / 16))
        .sum();
  }
}
