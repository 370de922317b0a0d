package org.vereda.wps.polygons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlays;
import org.vereda.planar.overlay.Overlays.Mode;
import org.vereda.planar.overlay.Overlays.Piece;
import org.vereda.planar.overlay.Overlays.Pieces;
import org.vereda.wps.cleaning.LayerCleaning;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** Cuts one layer by another, and gives each piece the attributes of its parents. */
public final class LayerOverlay extends LayerProcess {
  private static final Input<Layer> A =
      Input.layer("a", "Polygons, valid or not. Except for union, lines or points will do.");
  private static final Input<Layer> B =
      Input.layer("b", "The polygons to cut them by, valid or not.");

  private static final Input<Mode> OPERATION =
      Input.choice(
              "operation",
              "What to keep: a piece for each pair that shares ground (intersection), with what is left"
                  + " of both layers (union) or of a (identity); or of each of a, the part inside b"
                  + " (clip) or outside it (erase).",
              Mode.values())
          .required();

  private static final List<Class<? extends Geometry>> TYPES =
      List.of(MultiPoint.class, MultiLineString.class, MultiPolygon.class);

  public LayerOverlay() {
    super(
        "Layer overlay",
        "Intersects, unites, clips or erases two layers feature by feature, and keeps their attributes.",
        "One feature a piece, with the attributes of its parents, area, share_a and share_b (its"
            + " fraction of each parent) and unit. Lines also get length. With clip and erase there is nothing of b.",
        A,
        B,
        OPERATION,
        PolygonInputs.GRID_SIZE,
        PolygonInputs.FILL_RULE,
        LayerCleaning.INPUTS);
  }

  @Override
  protected void estimate(Estimate job) {
    OverlayMemory.expectArrangement(job, A);
    OverlayMemory.expectArrangement(job, B);
  }

  @Override
  protected ResultLayer run(Job job) {
    Mode mode = job.get(OPERATION);
    FillRule fillRule = job.get(PolygonInputs.FILL_RULE);
    int dimension = mode == Mode.UNION ? 2 : dimension(job.get(A));
    Layer a =
        LayerCleaning.forOverlay(job, LayerCleaning.only(job, job.get(A), dimension), fillRule);
    Layer b = LayerCleaning.polygons(job, job.get(B), fillRule);
    if (!a.extent().isNull() && !b.extent().isNull() && !a.extent().intersects(b.extent())) {
      job.note("a and b lie apart, so nothing is cut. Check the CRS of each.");
    }
    Overlays overlays =
        new OverlayMemory(job)
            .overlays(a.vertexCount() + b.vertexCount(), job.progress().part(0, 0.9));
    Pieces pieces =
        dimension == 2
            ? overlays.ofPolygons(a.geometries(), mode, b.geometries())
            : overlays.ofLinesOrPoints(a.geometries(), mode, b.geometries());

    boolean namesB = mode != Mode.CLIP && mode != Mode.ERASE;
    ResultLayer result =
        job.newLayer(TYPES.get(dimension)).copy(a.columns()).copy(namesB ? b.columns() : List.of());
    result.yielding().number("area").lengthUnit();
    if (dimension == 1) {
      result.number("length");
    }
    result.number(namesB ? new String[] {"share_a", "share_b"} : new String[] {"share_a"});

    List<Geometry> shapes = new ArrayList<>();
    for (Piece piece : pieces.list()) {
      shapes.add(piece.shape());
      shapes.add(pieces.wholesOfA().getOrDefault(piece.a(), piece.shape()));
      shapes.add(pieces.wholesOfB().getOrDefault(piece.b(), piece.shape()));
    }
    double[] sizes = Measures.sizes(job, shapes);
    for (int i = 0; i < sizes.length; i += 3) {
      job.progress().report(0.95 + 0.05 * i / sizes.length);
      Piece piece = pieces.list().get(i / 3);
      Feature ofA = piece.a() == Overlays.NONE ? null : a.features().get(piece.a());
      Feature ofB = piece.b() == Overlays.NONE ? null : b.features().get(piece.b());
      List<@Nullable Object> values = new ArrayList<>();
      values.add(dimension == 2 ? sizes[i] : 0);
      if (dimension == 1) {
        values.add(sizes[i]);
      }
      values.add(ofA == null ? null : Math.min(1, sizes[i] / sizes[i + 1]));
      if (namesB) {
        values.add(ofB == null ? null : dimension < 2 ? 0 : Math.min(1, sizes[i] / sizes[i + 2]));
      }
      result.addFromEach(Arrays.asList(ofA, ofB), piece.shape(), values.toArray());
    }
    return result;
  }

  /** The highest of any part, and that of polygons where there is none. */
  private static int dimension(Layer layer) {
    int highest = -1;
    for (int i = 0; i < layer.size() && highest < 2; i++) {
      for (Geometry part : layer.features().get(i).parts()) {
        highest = Math.max(highest, part.getDimension());
      }
    }
    return highest < 0 ? 2 : highest;
  }
}
