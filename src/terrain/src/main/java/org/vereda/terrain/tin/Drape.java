package org.vereda.terrain.tin;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.vereda.Internal;
import org.vereda.planar.collect.IntList;

/**
 * A pen that draws straight map lines on the surface and cuts them into legs, one for each face.
 *
 * <p>It passes only between faces that are joined, so it notices walls as well as holes. It
 * forgives a line that strays from a face by a given slack, as a rounded line along an edge does.
 */
@Internal
public final class Drape {
  private final Tin tin;
  private final double slack;
  private final List<Leg> legs = new ArrayList<>();

  /** The faces under the pen. On a wall they may lie on both sides, until the line chooses one. */
  private IntList faces = new IntList();

  /** Whether the pen takes a side of a wall as soon as it draws along it. */
  private final boolean keepsToOneSide;

  private double x;
  private double y;

  /** Sets the pen down on whatever faces lie at a position. */
  public Drape(Tin tin, double slack, double x, double y) {
    this(tin, slack, false, x, y);
    faces = facesAt(tin, slack, x, y);
  }

  /** Sets the pen down in one face. Each leg that it draws is joined to the one before. */
  public Drape(Tin tin, double slack, int face, double x, double y) {
    this(tin, slack, true, x, y);
    faces.add(face);
  }

  private Drape(Tin tin, double slack, boolean keepsToOneSide, double x, double y) {
    this.tin = tin;
    this.slack = slack;
    this.keepsToOneSide = keepsToOneSide;
    this.x = x;
    this.y = y;
  }

  /** The faces within a slack of a position. */
  public static IntList facesAt(Tin tin, double slack, double x, double y) {
    IntList found = new IntList();
    tin.forEachFaceNear(
        new Envelope(x - slack, x + slack, y - slack, y + slack),
        face -> {
          if (touches(tin, face, slack, x, y)) {
            found.add(face);
          }
        });
    return found;
  }

  /** What has been drawn. */
  public List<Leg> legs() {
    return legs;
  }

  /** Where the pen is, as a leg that is a point. It must be on the surface. */
  public Leg position() {
    return Leg.at(faces.get(0), x, y);
  }

  /** The faces that the pen could go on into from where it is. */
  public IntList faces() {
    spread();
    return faces;
  }

  public boolean reaches(int face) {
    return holds(faces(), face);
  }

  /**
   * Draws to a position, and returns false if the boundary, a hole or a wall stopped the pen short.
   */
  public boolean drawTo(double toX, double toY) {
    Leg line = new Leg(Tin.NONE, x, y, toX, toY);
    double done = line.isPoint() ? 1 : 0;
    while (done < 1) {
      spread();
      double furthest = done;
      int best = Tin.NONE;
      for (int i = 0; i < faces.size(); i++) {
        double exit = exit(faces.get(i), line);
        if (exit > furthest) {
          furthest = exit;
          best = faces.get(i);
        }
      }
      if (best == Tin.NONE) {
        return false;
      }
      done = furthest;
      advance(best, line.x(done), line.y(done));
    }
    return !faces.isEmpty();
  }

  /** Draws to a position, stepping over whatever is in the way. Returns false if anything was. */
  public boolean drawOverGapsTo(double toX, double toY) {
    boolean whole = true;
    while (!drawTo(toX, toY)) {
      whole = false;
      if (!land(new Leg(Tin.NONE, x, y, toX, toY))) {
        break;
      }
    }
    return whole;
  }

  /** Moves the pen to where a line next runs on the surface, or else to the line's end. */
  private boolean land(Leg line) {
    double[] first = {1};
    int[] face = {Tin.NONE};
    // Looking ever further keeps the boxes small when the gap is.
    for (double reach = 0x1p-12; reach <= 1 && first[0] > reach / 2; reach *= 2) {
      Envelope box = new Envelope(x, line.x(reach), y, line.y(reach));
      box.expandBy(slack);
      tin.forEachFaceNear(
          box,
          candidate -> {
            double entry = 1 - exit(candidate, line.reversed());
            if (entry < first[0]
                && (exit(candidate, line) - entry) * line.length() > slack
                && touches(tin, candidate, slack, line.x(entry), line.y(entry))) {
              first[0] = entry;
              face[0] = candidate;
            }
          });
    }
    x = line.x(first[0]);
    y = line.y(first[0]);
    faces = facesAt(tin, slack, x, y);
    return face[0] != Tin.NONE;
  }

  /** The share of a line at which it last leaves the inner side of all three edges of a face. */
  private double exit(int face, Leg line) {
    double exit = 1;
    for (int corner = 0; corner < 3; corner++) {
      int halfEdge = Tin.halfEdge(face, corner);
      double end = tin.inset(halfEdge, line.toX(), line.toY());
      if (end < -slack && !runsAlong(halfEdge, line)) {
        double start = tin.inset(halfEdge, line.fromX(), line.fromY());
        exit = Math.min(exit, start > 0 ? start / (start - end) : 0);
      }
    }
    return exit;
  }

  private boolean runsAlong(int halfEdge, Leg line) {
    Leg edge = Leg.of(tin, halfEdge);
    double from = line.dx() * (edge.fromY() - y) - line.dy() * (edge.fromX() - x);
    double to = line.dx() * (edge.toY() - y) - line.dy() * (edge.toX() - x);
    return edge.length() > 2 * slack
        && Math.max(Math.abs(from), Math.abs(to)) <= slack * line.length();
  }

  private void advance(int face, double toX, double toY) {
    legs.add(new Leg(face, x, y, toX, toY));
    x = toX;
    y = toY;
    IntList kept = new IntList(4);
    kept.add(face);
    for (int i = 0; i < faces.size() && !keepsToOneSide; i++) {
      if (faces.get(i) != face && touches(tin, faces.get(i), slack, x, y)) {
        kept.add(faces.get(i));
      }
    }
    faces = kept;
  }

  /** Adds the faces that are joined, right at the pen, to those under it. */
  private void spread() {
    for (int i = 0; i < faces.size(); i++) {
      for (int corner = 0; corner < 3; corner++) {
        int halfEdge = Tin.halfEdge(faces.get(i), corner);
        Leg edge = Leg.of(tin, halfEdge);
        if (tin.twin(halfEdge) != Tin.NONE && edge.distance(x, y) <= 2 * slack) {
          include(Tin.face(tin.twin(halfEdge)));
        }
        if (Math.abs(edge.fromX() - x) <= slack && Math.abs(edge.fromY() - y) <= slack) {
          include(Tin.face(tin.nextAround(halfEdge)));
        }
      }
    }
  }

  private void include(int face) {
    if (!holds(faces, face)) {
      faces.add(face);
    }
  }

  private static boolean holds(IntList list, int value) {
    for (int i = 0; i < list.size(); i++) {
      if (list.get(i) == value) {
        return true;
      }
    }
    return false;
  }

  private static boolean touches(Tin tin, int face, double slack, double x, double y) {
    boolean inside = true;
    for (int corner = 0; corner < 3; corner++) {
      Leg edge = Leg.of(tin, Tin.halfEdge(face, corner));
      if (edge.dx() * (y - edge.fromY()) < edge.dy() * (x - edge.fromX())) {
        if (edge.distance(x, y) <= slack) {
          return true;
        }
        inside = false;
      }
    }
    return inside;
  }
}
