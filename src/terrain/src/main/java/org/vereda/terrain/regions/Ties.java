package org.vereda.terrain.regions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.cost.GoldenSection;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.FieldBlock;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Labelling;
import org.vereda.terrain.tracer.Piece;
import org.vereda.terrain.tracer.Tracer;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;

/** Where two of a field's sites cost the same, on open ground or a bridge. */
@Internal
public final class Ties {
  private Ties() {}

  /**
   * A straight piece of the border between two sites.
   *
   * @param leg whose face counts only on a field of one block
   * @param cost the least along it
   * @param crossing the cost of crossing its face
   */
  public record Tie(int one, int other, Leg leg, double cost, double crossing) {}

  /**
   * Hands on all ties, in an order that is always the same. A site on another, or a hair from it,
   * may have no cell to draw. It ties at a point with the site in whose cell it lies.
   */
  public static void forEach(BlockField field, Consumer<Tie> taker, Progress progress) {
    SortedMap<Long, List<Tie>> byBlock = Collections.synchronizedSortedMap(new TreeMap<>());
    List<Piece> onSeams = new ArrayList<>();
    BlockTracing.trace(
        field,
        (id, block, part) -> {
          List<Tie> ties = new ArrayList<>();
          byBlock.put(id, ties);
          return pieces(field, block, ties, part);
        },
        pieces -> {
          pieces.stream()
              .filter(piece -> piece.face() == Tin.NONE && isTie(piece))
              .forEach(onSeams::add);
          byBlock.values().forEach(ties -> ties.forEach(taker));
          byBlock.clear();
        },
        progress);
    PointReader reader = new PointReader(field);
    // Where a wall crosses a seam, each block has it a hair from the other's. That step is no tie.
    double hair = BlockTracing.seamTolerance(field);
    for (Piece piece : onSeams) {
      if (leg(piece).length() > hair) {
        Coordinate middle = LineSegment.midPoint(piece.from(), piece.to());
        taker.accept(new Tie(piece.left(), piece.right(), leg(piece), reader.cost(middle), 0));
      }
    }
  }

  private static List<Piece> pieces(
      BlockField whole, FieldBlock block, List<Tie> ties, Progress progress) {
    FieldLabelling.Levels levels = FieldLabelling.Levels.bySite(whole);
    Optional<List<Piece>> outline =
        block
            .nodes()
            .flatMap(FieldBlock.NodeCosts::uniform)
            .flatMap(all -> levels.outline(block, all));
    Field field = outline.isPresent() ? null : block.field().orElse(null);
    if (field == null) {
      return outline.orElse(List.of());
    }
    Tracer tracer =
        Tracer.trace(
            field.terrain(),
            new FieldLabelling(whole, block, field, levels),
            whole.extent(),
            progress);
    List<Piece> pieces = tracer.pieces();
    List<Piece> found = new ArrayList<>(pieces);
    found.addAll(tracer.piecesOnBridges());
    block
        .sites()
        .forEach(
            (source, site) -> {
              progress.report(1);
              for (Leg place : places(field.terrain().tin(), site)) {
                Coordinate point = new Coordinate(place.x(0.5), place.y(0.5));
                int host = tracer.labelAsDrawn(place.face(), point.x, point.y);
                if (host != source) {
                  found.add(new Piece(place.face(), point, point, source, host));
                }
              }
            });
    Probe probe = field.probe();
    FaceCost faceCost = new FaceCost(field.terrain());
    for (Piece piece : found) {
      if (isTie(piece)) {
        Leg leg = leg(piece);
        DoubleUnaryOperator along = share -> probe.at(leg.face(), leg.x(share), leg.y(share));
        double cost =
            Math.min(
                along.applyAsDouble(0.5),
                along.applyAsDouble(GoldenSection.argMin(along, 0, 1, 0.1)));
        ties.add(
            new Tie(piece.left(), piece.right(), leg, cost, faceCost.costliestSide(leg.face())));
      }
    }
    // What goes on to the seams. Cells that a wall parts there do not tie.
    return pieces.stream()
        .filter(piece -> piece.right() == Labelling.NONE && block.leadsOn(leg(piece)))
        .toList();
  }

  private static boolean isTie(Piece piece) {
    return piece.left() != Labelling.NONE && piece.right() != Labelling.NONE;
  }

  private static Leg leg(Piece piece) {
    return new Leg(piece.face(), piece.from().x, piece.from().y, piece.to().x, piece.to().y);
  }

  private static List<Leg> places(Tin tin, Site site) {
    List<Leg> places = new ArrayList<>(site.legs());
    for (int face : site.coveredFaces()) {
      places.add(Leg.of(tin, Tin.halfEdge(face, 0)));
    }
    return places;
  }
}
