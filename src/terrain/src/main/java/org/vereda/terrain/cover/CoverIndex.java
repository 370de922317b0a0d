package org.vereda.terrain.cover;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.draft.Cutter;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.draft.Patches;
import org.vereda.terrain.tin.SegmentIndex;
import org.vereda.terrain.tin.Tin;

/** A {@link Cover}, indexed so that it can be cut into any part of a terrain. Immutable. */
@Internal
public final class CoverIndex {
  /** A vertex of a line: its copy, and its share of the indexes of segments and of zones. */
  public static final int BYTES_PER_VERTEX = 130;

  private final List<Cover.Cut> cuts;
  private final SegmentIndex segments;
  private final Zones zones;
  private final double[] roadFrictions;
  private final boolean openCorners;
  private final double maxGroundGradient;
  private final double leastFriction;
  private final double snapTolerance;
  private final ServedLanes lanes;

  /**
   * @param snapTolerance the map distance within which two things count as one
   */
  public CoverIndex(Cover cover, double snapTolerance) {
    this.snapTolerance = snapTolerance;
    roadFrictions = cover.roadFrictions();
    cuts = cover.cuts();
    segments = new SegmentIndex(cuts.stream().map(Cover.Cut::line).toList());
    zones = new Zones(cover.stack());
    openCorners = cover.hasOpenCorners();
    maxGroundGradient = cover.maxGroundGradient();
    leastFriction =
        DoubleStream.concat(
                Arrays.stream(roadFrictions),
                cover.stack().stream().mapToDouble(Zones.Zone::friction))
            .min()
            .orElse(Friction.BARRIER);
    lanes = ServedLanes.of(cuts, segments, snapTolerance);
  }

  /** Whether any outline, wall or road has a point in a box. */
  public boolean touches(Envelope box) {
    return !cuts.isEmpty() && segments.meets(box);
  }

  /** The friction of the topmost zone or barrier at a position, or NaN if there is none. */
  public double frictionAt(double x, double y) {
    return zones.frictionAt(x, y);
  }

  /** The least friction of any zone or road. It is negative if any has a speed. */
  public double leastFriction() {
    return leastFriction;
  }

  public double snapTolerance() {
    return snapTolerance;
  }

  /** The {@linkplain Barriers code} for a cell of a friction grid. */
  public double codeOfCell(double friction) {
    return openCorners && friction == Friction.BARRIER ? Barriers.POROUS : friction;
  }

  public boolean hasCliffs() {
    return maxGroundGradient < Double.POSITIVE_INFINITY;
  }

  /** Whether ground that rises so much for one map unit along x and along y is a cliff. */
  public boolean isCliff(double risePerX, double risePerY, GroundScale.Local scale) {
    return scale.length(-risePerY, risePerX) > maxGroundGradient * scale.area();
  }

  /**
   * A surface with the cover cut in.
   *
   * @param bare the {@linkplain Barriers code} of each face where nothing covers it
   * @param boxes together, they hold the surface
   */
  public CoveredTin cutInto(
      Tin tin,
      IntToDoubleFunction bare,
      List<Envelope> boxes,
      @Nullable FrictionCells cells,
      Progress progress) {
    MutableTin draft = new MutableTin(tin, Label.CREASE, snapTolerance);
    Cutter cutter = new Cutter(draft);
    for (int i = 0; cells != null && i < boxes.size(); i++) {
      new CellBorders(cells.within(boxes.get(i)), snapTolerance)
          .forEach(
              line -> cutter.cut(line, Label.BORDER),
              progress.part(0.3 * i / boxes.size(), 0.3 * (i + 1) / boxes.size()));
    }
    List<SegmentIndex.Section> sections = segments.near(boxes);
    for (int i = 0; i < sections.size(); i++) {
      progress.report(0.3 + 0.4 * i / sections.size());
      cutter.cut(sections.get(i).points(), cuts.get(sections.get(i).line()).label());
    }
    double[] codes =
        Patches.paint(
            draft,
            (x, y) -> {
              double friction = zones.frictionAt(x, y);
              return Double.isNaN(friction) && cells != null
                  ? codeOfCell(cells.frictionAt(x, y))
                  : friction;
            },
            progress.part(0.7, 0.8));
    Arrays.setAll(
        codes, face -> Barriers.under(codes[face], bare.applyAsDouble(draft.parent(face))));
    return assemble(
        draft, new BarrierSplitter(draft, codes, lanes, progress.part(0.8, 0.9)), codes);
  }

  private CoveredTin assemble(MutableTin draft, BarrierSplitter sealed, double[] codes) {
    int[] order = byParent(draft);
    int[] corners = new int[3 * order.length];
    double[] ofFaces = new double[order.length];
    double[] ofRoads = new double[roadFrictions.length == 0 ? 0 : corners.length];
    for (int face = 0; face < order.length; face++) {
      ofFaces[face] = Barriers.friction(codes[order[face]]);
      for (int corner = 0; corner < 3; corner++) {
        int edge = Tin.halfEdge(order[face], corner);
        corners[Tin.halfEdge(face, corner)] = sealed.origin(edge);
        if (ofRoads.length > 0) {
          int rank = Label.rank(draft.label(edge));
          ofRoads[Tin.halfEdge(face, corner)] = rank == 0 ? Double.NaN : roadFrictions[rank - 1];
        }
      }
    }
    Tin tin =
        Tin.of(
            sealed.coordinates(),
            corners,
            edge -> sealed.isUnjoined(Tin.halfEdge(order[Tin.face(edge)], Tin.cornerOf(edge))));
    return new CoveredTin(tin, Friction.ofFaces(ofFaces).withRoads(ofRoads));
  }

  /** The faces with the pieces of each parent together, so that neighbours stay near in memory. */
  private static int[] byParent(MutableTin draft) {
    int[] starts = new int[draft.source().faceCount() + 1];
    for (int face = 0; face < draft.faceCount(); face++) {
      starts[draft.parent(face) + 1]++;
    }
    for (int parent = 1; parent < starts.length; parent++) {
      starts[parent] += starts[parent - 1];
    }
    int[] order = new int[draft.faceCount()];
    for (int face = 0; face < order.length; face++) {
      order[starts[draft.parent(face)]++] = face;
    }
    return order;
  }
}
