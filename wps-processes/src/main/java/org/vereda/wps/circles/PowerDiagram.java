package org.vereda.wps.circles;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.planar.circles.CircleBytes;
import org.vereda.planar.circles.PowerDiagram.Cell;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** The Voronoi diagram of circles. */
public final class PowerDiagram extends LayerProcess {
  private static final Input<Optional<Layer>> CLIP =
      Input.layer("clip", "The polygons to divide. By default, the box around the circles.")
          .optional();

  public PowerDiagram() {
    super(
        "Power diagram",
        "Divides ground among circles, with borders that run straight through their crossings."
            + " Equal radii give the Voronoi diagram.",
        "One cell for each circle that has one, with its attributes.",
        CircleLayer.INPUTS,
        CLIP,
        LayerCleaning.INPUTS);
  }

  @Override
  protected void estimate(Estimate job) {
    CircleLayer.expect(job);
    job.claim(CircleBytes.PER_CELL * job.size(CircleLayer.FEATURES).vertices(), "Split the layer.");
  }

  @Override
  protected ResultLayer run(Job job) {
    CircleLayer input = new CircleLayer(job);

    CircleLayer.Batch batch = input.read(input.layer.features());
    Optional<MultiPolygon> clip = job.get(CLIP).map(layer -> unite(layer, job));
    if (clip.isEmpty() && batch.circles().size() > 0 && batch.circles().envelope().getArea() == 0) {
      throw CLIP.refuse("the box around the circles has no area. Give clip, or a radius above 0.");
    }
    ResultLayer result = job.newLayer(MultiPolygon.class).copy(input.layer.columns());
    for (Cell cell : input.surface.cells(batch.circles(), clip, job.progress().part(0.1, 1))) {
      result.addFrom(batch.sources().get(cell.circle()), cell.polygons());
    }
    return result;
  }

  private static MultiPolygon unite(Layer clip, Job job) {
    List<Geometry> parts = LayerCleaning.polygons(job, clip, FillRule.EVEN_ODD).geometries();
    MultiPolygon region = Overlay.of(parts).withProgress(job.progress().part(0, 0.1)).polygons();
    if (region.isEmpty()) {
      throw CLIP.refuse("the layer covers no ground. Give polygons, or leave it out.");
    }
    return region;
  }
}
