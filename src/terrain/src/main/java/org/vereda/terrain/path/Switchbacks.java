package org.vereda.terrain.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.vereda.Progress;
import org.vereda.terrain.cost.Gauge;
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
  private final Gauge gauge;
  private final double slack;
  private final double tolerance;
  private final Progress progress;
  private final List<Leg> drawn = new ArrayList<>();

  /** Cost that may be spent on top, to get past vertices where only dearer faces have room. */
  private double reserve;

  private int hand = 1;

  private Switchbacks(Terrain terrain, List<Leg> path, double tolerance, Progress progress) {
    this.terrain = terrain;
    this.gauge = new Gauge(terrain);
    this.slack = Route.ownSlack(terrain);
    this.tolerance = tolerance;
    this.progress = progress;
    reserve = tolerance / 2 * gauge.cost(path);
  }

  /** A path with its steep runs drawn out, at a cost no more than a share above the one quoted. */
  static List<Leg> draw(Terrain terrain, List<Leg> path, double tolerance, Progress progress) {
    Switchbacks switchbacks = new Switchbacks(terrain, path, tolerance, progress);
    int first = 0;
    for (int end = 1; end <= path.size(); end++) {
      if (end == path.size()
          || switchbacks.steepness(path.get(end)) != switchbacks.steepness(path.get(first))) {
        switchbacks.draw(path.subList(first, end), switchbacks.steepness(path.get(first)));
        first = end;
      }
    }
    return switchbacks.drawn;
  }

  private void draw(List<Leg> run, int sense) {
    double quoted = gauge.cost(run);
    if (sense == 0 || asDrawn(run) <= quoted * (1 + tolerance / 2)) {
      drawn.addAll(run);
      return;
    }
    progress.report(1);
    double gradient = sense * gauge.switchbackGradient(sense);
    double dearest =
        run.stream().mapToDouble(leg -> price(leg.face(), gradient)).max().orElseThrow();
    IntPredicate noDearer = face -> price(face, gradient) <= dearest * (1 + tolerance / 2);
    if (zigzag(run, gradient, noDearer, quoted) || zigzag(run, gradient, face -> true, quoted)) {
      return;
    }
    Leg only = run.get(0);
    if (run.size() > 1) {
      draw(run.subList(0, run.size() / 2), sense);
      draw(run.subList(run.size() / 2, run.size()), sense);
    } else if (only.length() > 4 * slack) {
      draw(List.of(only.part(0, 0.5)), sense);
      draw(List.of(only.part(0.5, 1)), sense);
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

  /** 1 for a leg that is quoted as switchbacks uphill, -1 downhill, and 0 for any other. */
  private int steepness(Leg leg) {
    if (Lane.of(terrain.tin(), gauge, leg).isRoad()) {
      return 0;
    }
    double rise = gauge.rise(leg.dx(), leg.dy());
    double most = gauge.switchbackGradient(rise) * Math.sqrt(gauge.runSquared(leg.dx(), leg.dy()));
    // Legs at the very gradient belong to the run around them.
    return Math.abs(rise) > most * (1 - 1e-4) ? (int) Math.signum(rise) : 0;
  }

  /** The cost of one horizontal metre at a gradient on a face. */
  private double price(int face, double gradient) {
    Leg step = Traverse.heading(gauge, face, gradient, 1);
    return step == null ? 0 : gauge.cost(step.dx(), step.dy());
  }

  private double asDrawn(List<Leg> legs) {
    return legs.stream()
        .mapToDouble(leg -> gauge.costAsDrawn(leg, terrain.tin().blur() / 16))
        .sum();
  }
}
