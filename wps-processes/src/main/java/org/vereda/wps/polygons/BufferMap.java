package org.vereda.wps.polygons;

import java.util.List;
import java.util.Objects;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.vereda.BadInputException;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.planar.buffer.BufferSurface;
import org.vereda.planar.circles.Deviation;
import org.vereda.planar.overlay.Antimeridian;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.overlay.OverlayBytes;
import org.vereda.wps.crs.Ground;
import org.vereda.wps.crs.WorldChart;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.process.Job;

/**
 * Where buffers are drawn: on the layer's own map if one unit of length holds all over it, and else
 * in degrees on its ellipsoid, with geodesic distances.
 *
 * @param deviation what is left for drawing, when changing maps has had its share
 * @param chart the way between degrees and the map, or null if the map itself serves
 */
record BufferMap(
    Job job,
    BufferSurface surface,
    Ground ground,
    Deviation deviation,
    @Nullable WorldChart chart) {
  /**
   * An edge of length L that is straight on one map strays from the other by under L² over this.
   */
  private static final double BENDING_METRES = 4e6;

  /** Edges are cut no shorter than this for that, in metres. */
  private static final double SHORTEST_STEP = 10;

  /**
   * The share of an edge by which projecting may bend it, where the deviation is no fixed length.
   */
  private static final double BENDING_SHARE = 1e-5;

  private record Globe(Geodesic geodesic, GroundScale scale, Antimeridian cut)
      implements BufferSurface {
    @Override
    public Coordinate move(Coordinate from, double angle, double metres) {
      GeodesicData end =
          geodesic.Direct(
              Math.max(-90, Math.min(from.y, 90)),
              from.x,
              90 - Math.toDegrees(angle),
              metres,
              GeodesicMask.LATITUDE | GeodesicMask.LONGITUDE | GeodesicMask.LONG_UNROLL);
      return new Coordinate(end.lon2, end.lat2);
    }

    @Override
    public Geometry border(Geometry region) {
      return cut.border(region);
    }

    @Override
    public Geometry onMap(Polygon ring) {
      return cut.split(ring, FillRule.NON_ZERO);
    }
  }

  static BufferMap of(Job job, Layer layer, Deviation deviation) {
    if (job.ground().scale() instanceof GroundScale.Local uniform) {
      return new BufferMap(
          job, new BufferSurface.Flat(Math.sqrt(uniform.area())), job.ground(), deviation, null);
    }
    WorldChart chart =
        new WorldChart(layer.name(), Objects.requireNonNull(job.ground().crs()), layer.extent());
    Ground degrees = Ground.of(chart.degreesCrs(), new Envelope());
    Globe globe =
        new Globe(chart.geodesic(), degrees.scale(), new Antimeridian(chart.centralMeridian()));
    return new BufferMap(
        job, globe, degrees, chart.isInDegrees() ? deviation : deviation.times(0.5), chart);
  }

  Geometry toSurface(Feature feature, double metres) {
    Geometry geometry = feature.geometry();
    if (chart == null || geometry.isEmpty()) {
      return geometry;
    }
    if (!chart.isInDegrees()) {
      Coordinate at = geometry.getCoordinate();
      double step =
          Math.max(SHORTEST_STEP, Math.sqrt(BENDING_METRES * deviation.at(Math.abs(metres))));
      job.reserve(
          (long) (OverlayBytes.PER_COPIED_VERTEX * job.ground().length(geometry) / step),
          "Raise maxDeviation.");
      Densifier densifier = new Densifier(geometry);
      densifier.setValidate(false);
      densifier.setDistanceTolerance(step / job.ground().scale().at(at.x, at.y).length(1, 0));
      try {
        geometry = chart.degrees(densifier.getResultGeometry());
      } catch (BadInputException e) {
        throw feature.refuse(String.valueOf(e.getMessage()));
      }
    } else if (Math.abs(geometry.getEnvelopeInternal().centre().x - chart.centralMeridian())
            + geometry.getEnvelopeInternal().getWidth() / 2
        <= 180.001) {
      return geometry;
    }
    return cut().split(geometry, job.get(PolygonInputs.FILL_RULE));
  }

  Geometry toMap(Geometry shape) {
    if (chart == null || chart.isInDegrees()) {
      return shape;
    }
    double metres = deviation.at(0) > 0 ? deviation.at(0) : Double.POSITIVE_INFINITY;
    Progress progress = job.progress().part(0, 0);
    return Overlay.of(List.of(chart.project(shape, metres, BENDING_SHARE, progress)))
        .withFillRule(FillRule.NON_ZERO)
        .withProgress(progress)
        .polygons();
  }

  double area(Geometry shape) {
    return ground.area(shape);
  }

  double perimeter(Geometry shape) {
    return ground.length(shape) - (chart == null ? 0 : 2 * ground.length(cut().seam(shape)));
  }

  private Antimeridian cut() {
    return ((Globe) surface).cut;
  }
}
