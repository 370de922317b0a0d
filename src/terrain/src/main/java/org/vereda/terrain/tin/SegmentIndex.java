package org.vereda.terrain.tin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.vereda.Internal;
import org.vereda.planar.tiles.Box;

/** Finds the parts of some lines that lie near a box. Safe for any number of threads. */
@Internal
public final class SegmentIndex {
  /** So many segments share an entry. */
  private static final int RUN = 8;

  private final List<Coordinate[]> lines;
  private final HPRtree tree = new HPRtree();

  /**
   * Segments that follow each other in one line, with their coordinates untouched.
   *
   * @param line its position in the list of lines
   */
  public record Section(int line, Coordinate[] points) {}

  private record Run(int line, int first) {}

  public SegmentIndex(List<Coordinate[]> lines) {
    this.lines = lines;
    for (int line = 0; line < lines.size(); line++) {
      Coordinate[] points = lines.get(line);
      for (int first = 0; first < points.length - 1; first += RUN) {
        Envelope box = new Envelope();
        for (int i = first; i <= Math.min(first + RUN, points.length - 1); i++) {
          box.expandToInclude(points[i]);
        }
        tree.insert(box, new Run(line, first));
      }
    }
    tree.build();
  }

  /** Whether any segment has a point in a box. */
  public boolean meets(Envelope box) {
    boolean[] found = {false};
    tree.query(box, run -> found[0] = found[0] || meets((Run) run, box));
    return found[0];
  }

  /** Every segment that meets one of some boxes, and a few beside them, in the order given. */
  public List<Section> near(List<Envelope> boxes) {
    SortedSet<Run> runs =
        new TreeSet<>(Comparator.comparingInt(Run::line).thenComparingInt(Run::first));
    for (Envelope box : boxes) {
      tree.query(
          box,
          run -> {
            if (meets((Run) run, box)) {
              runs.add((Run) run);
            }
          });
    }
    List<Section> sections = new ArrayList<>();
    for (Run run : runs) {
      if (!runs.contains(new Run(run.line, run.first - RUN))) {
        int end = run.first + RUN;
        while (runs.contains(new Run(run.line, end))) {
          end += RUN;
        }
        Coordinate[] points = lines.get(run.line);
        sections.add(
            new Section(
                run.line, Arrays.copyOfRange(points, run.first, Math.min(end + 1, points.length))));
      }
    }
    return sections;
  }

  private boolean meets(Run run, Envelope envelope) {
    Box box =
        new Box(envelope.getMinX(), envelope.getMinY(), envelope.getMaxX(), envelope.getMaxY());
    Coordinate[] points = lines.get(run.line);
    for (int i = run.first; i < Math.min(run.first + RUN, points.length - 1); i++) {
      if (box.meets(points[i].x, points[i].y, points[i + 1].x, points[i + 1].y)) {
        return true;
      }
    }
    return false;
  }
}
