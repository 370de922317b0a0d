package org.vereda.wps.polygons;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.relateng.IntersectionMatrixPattern;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.vereda.Progress;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.wps.layer.Feature;

/** Some or all of a union, and the features that cover ground in it. */
record Part(Geometry shape, List<Feature> features) {
  /** The connected parts of a group's union. A feature that lies in several belongs to each. */
  static List<Part> split(
      MultiPolygon union, List<Feature> group, FillRule fillRule, Progress progress) {
    STRtree index = new STRtree();
    List<Geometry> covered = new ArrayList<>();
    for (Feature feature : group) {
      progress.report(0.5 * covered.size() / group.size());
      Geometry valid = Overlay.of(List.of(feature.geometry())).withFillRule(fillRule).polygons();
      index.insert(valid.getEnvelopeInternal(), covered.size());
      covered.add(valid);
    }
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < union.getNumGeometries(); i++) {
      Geometry shape = union.getGeometryN(i);
      RelateNG relate = RelateNG.prepare(shape);
      List<?> near = index.query(shape.getEnvelopeInternal());
      List<Feature> members = new ArrayList<>();
      for (int member : near.stream().mapToInt(Integer.class::cast).sorted().toArray()) {
        progress.report(0.5 + 0.5 * i / union.getNumGeometries());
        if (relate.evaluate(covered.get(member), IntersectionMatrixPattern.INTERIOR_INTERSECTS)) {
          members.add(group.get(member));
        }
      }
      parts.add(new Part(shape, members));
    }
    return parts;
  }
}
