package org.vereda.terrain.survey;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.vereda.Progress;
import org.vereda.planar.collect.DoubleList;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.draft.Cutter;
import org.vereda.terrain.draft.Label;
import org.vereda.terrain.draft.MutableTin;
import org.vereda.terrain.tin.Tin;

/** Makes lines with heights into edges, and gives each vertex on them the mean of their heights. */
final class Breaklines {
  private final MutableTin draft;
  private final List<Coordinate[]> lines = new ArrayList<>();
  private final IntList labels = new IntList();

  /** For each vertex: how many lines pass it, the last of them, and the mean of their heights. */
  private final IntList counts = new IntList();

  private final IntList latest = new IntList();
  private final DoubleList means = new DoubleList();

  Breaklines(MutableTin draft) {
    this.draft = draft;
  }

  void add(Coordinate[] line, boolean isContour) {
    lines.add(line);
    labels.add(isContour ? Label.CONTOUR : Label.BREAKLINE);
  }

  void impose(Progress progress) {
    Cutter cutter = new Cutter(draft);
    for (int i = 0; i < lines.size(); i++) {
      progress.report(0.5 * i / lines.size());
      cutter.cut(lines.get(i), labels.get(i));
    }
    // Only now has each line all its crossings, so it is followed once more.
    for (int i = 0; i < lines.size(); i++) {
      progress.report(0.5 + 0.5 * i / lines.size());
      int line = i;
      cutter.cut(lines.get(i), labels.get(i), (vertex, segment) -> claim(vertex, line, segment));
    }
    for (int vertex = 0; vertex < counts.size(); vertex++) {
      if (counts.get(vertex) > 0) {
        draft.setHeight(vertex, means.get(vertex));
      }
    }
  }

  private void claim(int vertex, int line, LineSegment segment) {
    while (counts.size() <= vertex) {
      counts.add(0);
      latest.add(Tin.NONE);
      means.add(0);
    }
    if (latest.get(vertex) != line) {
      latest.set(vertex, line);
      counts.set(vertex, counts.get(vertex) + 1);
      double change = (height(segment, vertex) - means.get(vertex)) / counts.get(vertex);
      means.set(vertex, means.get(vertex) + change);
    }
  }

  private double height(LineSegment segment, int vertex) {
    double share = segment.segmentFraction(draft.position(vertex));
    double from = segment.p0.getZ();
    double to = segment.p1.getZ();
    return share == 1 ? to : from + share * (to - from);
  }
}
