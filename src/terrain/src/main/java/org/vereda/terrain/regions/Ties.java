package org.vereda.terrain.regions;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.tracer.Labelling;
import org.vereda.terrain.tracer.Piece;
import org.vereda.terrain.tracer.Tracer;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Site;

/** Where two of a field's sources cost the same, on open ground or a bridge. */
@Internal
public final class Ties {
  private Ties() {}

  /**
   * Loose pieces, each within one face. A site on another, or a hair from it, may have no cell to
   * draw. It ties at a point with the source in whose cell it lies.
   */
  public static List<Piece> of(CostField field, Progress progress) {
    Tracer tracer =
        Tracer.trace(field.terrain(), FieldLabelling.bySource(field), progress.part(0, 0.9));
    List<Piece> ties = new ArrayList<>(tracer.pieces());
    ties.addAll(tracer.piecesOnBridges());
    for (int source = 0; source < field.sources().size(); source++) {
      progress.report(0.9 + 0.1 * source / field.sources().size());
      for (Leg place : places(field.terrain().tin(), field.sources().get(source).site())) {
        Coordinate point = new Coordinate(place.x(0.5), place.y(0.5));
        int host = tracer.labelAsDrawn(place.face(), point.x, point.y);
        if (host != source) {
          ties.add(new Piece(place.face(), point, point, source, host));
        }
      }
    }
    ties.removeIf(tie -> tie.left() == Labelling.NONE || tie.right() == Labelling.NONE);
    return ties;
  }

  private static List<Leg> places(Tin tin, Site site) {
    List<Leg> places = new ArrayList<>(site.legs());
    for (int face : site.coveredFaces()) {
      places.add(Leg.of(tin, Tin.halfEdge(face, 0)));
    }
    return places;
  }
}
