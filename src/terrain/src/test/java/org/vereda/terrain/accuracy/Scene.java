package org.vereda.terrain.accuracy;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.terrain.Rasters;
import org.vereda.terrain.cost.CostModel;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.cover.Cover;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.cover.FrictionGrid;
import org.vereda.terrain.field.CostDistance;
import org.vereda.terrain.field.MeshTerrain;
import org.vereda.terrain.raster.RasterFrame;
import org.vereda.terrain.raster.RasterSource;
import org.vereda.terrain.tiled.FrictionRaster;
import org.vereda.terrain.tiled.RasterGround;
import org.vereda.terrain.tin.Dem;
import org.vereda.terrain.tin.Tin;

/**
 * Some ground, as the product is given it and as one mesh for the reference.
 *
 * @param cells where a surface is read
 * @param leastFriction of any ground or road
 */
public record Scene(
    String family,
    Function<CostModel, CostDistance> product,
    CoveredTin mesh,
    RasterFrame cells,
    double leastFriction) {
  /** Rasters and lines. The heights may be null for level ground, or else the frictions. */
  public static Scene onRasters(
      String family,
      RasterSource heights,
      RasterSource frictions,
      double friction,
      Supplier<Cover> lines) {
    RasterFrame frame = (heights == null ? frictions : heights).frame();
    RasterFrame corners =
        new RasterFrame(
            frame.columns() + 1,
            frame.rows() + 1,
            frame.west() - frame.cellWidth() / 2,
            frame.north() + frame.cellHeight() / 2,
            frame.cellWidth(),
            frame.cellHeight());
    Tin tin =
        Tin.of(
            heights == null
                ? new Dem(
                    corners.columns(),
                    corners.rows(),
                    new double[(int) corners.cellCount()],
                    corners.centres())
                : new Dem(frame.columns(), frame.rows(), all(heights), frame.centres()));
    Cover cover = lines.get();
    if (frictions != null) {
      cover.grid(
          FrictionGrid.of(
              frictions.frame().columns(),
              frictions.frame().rows(),
              all(frictions),
              frictions.frame().centres()));
    }
    CoveredTin mesh = cover.cutInto(tin, Friction.uniform(friction), Progress.NONE);
    RasterGround ground =
        new RasterGround(
            heights == null ? frame : RasterGround.between(frame),
            heights,
            frictions == null ? null : new FrictionRaster(frictions, null),
            friction,
            lines.get(),
            GroundScale.METRES);
    return new Scene(family, model -> Rasters.lean(ground, model), mesh, frame, least(mesh));
  }

  static Scene onMesh(String family, CoveredTin mesh) {
    Envelope box = mesh.tin().extent();
    RasterFrame cells =
        new RasterFrame(
            40, 40, box.getMinX(), box.getMaxY(), box.getWidth() / 40, box.getHeight() / 40);
    return new Scene(
        family,
        model -> new MeshTerrain(Terrain.of(mesh.tin(), model, mesh.friction()), false),
        mesh,
        cells,
        least(mesh));
  }

  private static double[] all(RasterSource raster) {
    return raster.read(0, 0, raster.frame().columns(), raster.frame().rows());
  }

  private static double least(CoveredTin mesh) {
    Friction friction = mesh.friction();
    return IntStream.range(0, mesh.tin().halfEdgeCount())
        .mapToDouble(
            edge ->
                Math.min(
                    friction.ofFace(Tin.face(edge)),
                    friction.isRoad(edge) ? friction.ofRoad(edge) : Friction.BARRIER))
        .min()
        .orElseThrow();
  }
}
