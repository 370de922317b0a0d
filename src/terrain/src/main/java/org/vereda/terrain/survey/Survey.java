package org.vereda.terrain.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.Internal;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.draft.Cutter;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.tin.Tin;

/**
 * A TIN builder. It also revises and thins TINs. Heights are the z of the shapes, in metres.
 *
 * <p>A breakline becomes a chain of edges. One with heights reshapes the surface; one without is
 * laid on it and changes nothing else. The rings of a polygon count as lines.
 */
public final class Survey {
  private Survey() {}

  /**
   * About how many bytes {@link #triangulate} takes: a point, its Delaunay mesh, and three TINs.
   */
  @Internal
  public static long bytes(long vertices) {
    return 500 * vertices;
  }

  /** The same for changing a TIN: a mutable copy, the new TIN, and the lists that order them. */
  @Internal
  public static long bytesToRevise(long faces) {
    return 160 * faces;
  }

  /**
   * The surface through points and lines. A level line is a contour: where contours alone would
   * leave flat triangles, on spurs, in valleys and on summits, points are added to give them slope.
   */
  public static Tin triangulate(
      List<? extends Geometry> surveyed, List<? extends Geometry> breaklines, Progress progress) {
    Shapes ground = Shapes.of("terrain", surveyed);
    Shapes breaks = Shapes.ofLines("breaklines", breaklines);
    ground.requireHeights();
    List<Coordinate> points = new ArrayList<>();
    List<Coordinate[]> lines = new ArrayList<>(ground.raised());
    lines.addAll(breaks.raised());
    lines.forEach(line -> points.addAll(Arrays.asList(line)));
    // Of points that merge the first keeps its place, so the lines go first.
    points.addAll(ground.points());
    Tin tin = PointCloud.triangulate(points, progress.part(0, 0.5));
    if (!lines.isEmpty()) {
      MutableTin draft = new MutableTin(tin, Label.FREE);
      List<Coordinate[]> contours = ground.raised().stream().filter(Shapes::isLevel).toList();
      Breaklines cut = new Breaklines(draft);
      ground.raised().forEach(line -> cut.add(line, Shapes.isLevel(line)));
      breaks.raised().forEach(line -> cut.add(line, false));
      cut.impose(progress.part(0.5, 0.8));
      FlatTriangles.relieve(draft, contours, progress.part(0.8, 0.9));
      tin = Meshes.finish(draft, face -> 1).tin();
    }
    return drape(new CoveredTin(tin, Friction.uniform(1)), breaks, progress.part(0.9, 1)).tin();
  }

  /** A TIN with breaklines put in, as far as they lie on it. Each place keeps its friction. */
  public static CoveredTin withBreaklines(
      CoveredTin ground, List<? extends Geometry> breaklines, Progress progress) {
    Shapes breaks = Shapes.ofLines("breaklines", breaklines);
    CoveredTin reshaped = ground;
    if (!breaks.raised().isEmpty()) {
      MutableTin draft = Meshes.draft(ground, Label.FREE);
      Breaklines cut = new Breaklines(draft);
      breaks.raised().forEach(line -> cut.add(line, false));
      cut.impose(progress.part(0, 0.5));
      reshaped = Meshes.finish(draft, ground.friction());
    }
    return drape(reshaped, breaks, progress.part(0.5, 1));
  }

  /**
   * A TIN on few of this one's vertices that passes within a vertical distance of them all. It has
   * the same outline and holes, and the same borders between frictions.
   *
   * @param kept lines that are to be edges too
   */
  public static CoveredTin thin(
      CoveredTin ground, double maxError, List<? extends Geometry> kept, Progress progress) {
    if (!(maxError >= 0)) {
      throw new BadInputException("maxError: " + maxError + " is no distance. Give 0 or more.");
    }
    Shapes breaks = Shapes.ofLines("breaklines", kept);
    MutableTin fine = Meshes.draft(ground, Label.CREASE);
    lay(fine, breaks.raised(), progress.part(0, 0.05));
    lay(fine, breaks.draped(), progress.part(0.05, 0.1));
    return Thinning.thin(fine, ground.friction(), maxError, progress.part(0.1, 1));
  }

  private static CoveredTin drape(CoveredTin ground, Shapes breaks, Progress progress) {
    if (breaks.draped().isEmpty()) {
      return ground;
    }
    MutableTin draft = Meshes.draft(ground, Label.CREASE);
    lay(draft, breaks.draped(), progress);
    return Meshes.finish(draft, ground.friction());
  }

  private static void lay(MutableTin draft, List<Coordinate[]> lines, Progress progress) {
    if (!lines.isEmpty()) {
      new Cutter(draft).cut(lines, Label.BREAKLINE, progress);
    }
  }
}
