package org.vereda.wps.polygons;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.planar.overlay.Overlays.Overlap;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** Cuts a layer where its features overlap, and says which cover each piece. */
public final class OverlapCount extends LayerProcess {
  private static final Input<Optional<String>> ID =
      Input.attribute(
              "idAttribute",
              "Names each feature in ids. By default that is its position, from 0.",
              PolygonInputs.FEATURES)
          .optional();

  public OverlapCount() {
    super(
        "Overlap count",
        "Cuts polygons where they overlap, and counts and lists the features that cover each piece.",
        "One multipolygon for each set of features that alone cover some ground, with count, ids"
            + " (separated by commas), area and unit.",
        PolygonInputs.FEATURES,
        ID,
        PolygonInputs.GRID_SIZE,
        PolygonInputs.FILL_RULE,
        LayerCleaning.INPUTS);
  }

  @Override
  protected void estimate(Estimate job) {
    OverlayMemory.expectArrangement(job, PolygonInputs.FEATURES);
  }

  @Override
  protected ResultLayer run(Job job) {
    Layer layer = PolygonInputs.features(job);
    Column column = layer.ids(job.get(ID));
    List<String> names =
        layer.features().stream().map(it -> Objects.toString(column.value(it), "")).toList();
    List<Overlap> overlaps =
        new OverlayMemory(job)
            .overlays(layer.vertexCount(), job.progress().part(0, 0.9))
            .overlaps(layer.geometries());
    job.reserve(
        Character.BYTES
            * overlaps.stream()
                .flatMapToInt(it -> Arrays.stream(it.members()))
                .mapToLong(it -> 1L + names.get(it).length())
                .sum(),
        "Split the layer, or use PolygonUnion with minDepth.");
    double[] areas = Measures.sizes(job, overlaps.stream().map(Overlap::shape).toList());
    ResultLayer result =
        job.newLayer(MultiPolygon.class).integer("count").text("ids").number("area").lengthUnit();
    for (int i = 0; i < areas.length; i++) {
      job.progress().report(0.9 + 0.1 * i / areas.length);
      int[] members = overlaps.get(i).members();
      String ids = Arrays.stream(members).mapToObj(names::get).collect(Collectors.joining(","));
      result.add(overlaps.get(i).shape(), members.length, ids, areas[i]);
    }
    return result;
  }
}
