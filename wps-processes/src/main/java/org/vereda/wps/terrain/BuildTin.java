package org.vereda.wps.terrain;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.math.Vector3D;
import org.vereda.GroundScale;
import org.vereda.Progress;
import org.vereda.terrain.cost.Friction;
import org.vereda.terrain.cover.CoveredTin;
import org.vereda.terrain.survey.Survey;
import org.vereda.terrain.tin.Tin;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;
import org.vereda.wps.process.Range;

/** The terrain as a layer of triangles. */
public final class BuildTin extends LayerProcess {
  private static final Input<Optional<Double>> MAX_ERROR =
      Input.number(
              "maxError",
              "Thins the terrain to few triangles that pass within so many metres of the height of"
                  + " every cell or point.",
              Range.atLeast(0))
          .optional();
  private static final Input<Optional<Layer>> BREAKLINES =
      Input.layer(
              "breaklines",
              "Lines that become edges, such as ridges, banks and kerbs. Those with heights reshape"
                  + " the surface, and those without are laid on it.")
          .optional();

  /** Stands for the friction of ground that no input speaks of. */
  private static final double UNSET = Double.MIN_VALUE;

  /** A triangle of the result, with its attributes. */
  private static final int BYTES_PER_FEATURE = 400;

  private static final GeometryFactory GEOMETRIES = new GeometryFactory();

  public BuildTin() {
    super(
        "Build TIN",
        "Triangulates a DEM, points or contour lines, with breaklines and land cover as edges."
            + " Triangles hold no roads or barrier lines: give those to the process that travels. The inputs on travel, such as model and tolerance, have no effect.",
        "3-D triangles in metres with slope and aspect (degrees; downhill, clockwise from north),"
            + " and friction where an input set it. Barrier polygons are holes. Valid as terrain.",
        Travel.INPUTS.replacing(Surface.heightAttribute(Surface.TERRAIN, BREAKLINES)),
        MAX_ERROR,
        BREAKLINES,
        Placement.OUTSIDE,
        Travel.PATH_TOLERANCE);
  }

  @Override
  protected void estimate(Estimate job) {
    long faces = 2 * job.cells(Surface.DEM);
    job.expect(Surface.bytes(job), Surface.CROP);
    job.expect(
        job.has(MAX_ERROR) ? Survey.bytesToRevise(faces) : faces * BYTES_PER_FEATURE, Surface.CROP);
  }

  @Override
  protected ResultLayer run(Job job) {
    Progress progress = job.progress();
    double friction = job.get(Pricing.FRICTION).orElse(UNSET);
    Surface bare = shape(job, friction, progress.part(0, 0.6));
    return write(job, LandCover.cutInto(bare, job, friction, progress.part(0.6, 0.7)));
  }

  private static Surface shape(Job job, double friction, Progress progress) {
    List<Geometry> breaklines =
        job.get(BREAKLINES)
            .map(layer -> Heights.read(job, layer, progress.part(0, 0)))
            .orElse(List.of());
    Surface surface = Surface.bare(job, friction, breaklines, progress.part(0, 0.3));
    boolean lacksBreaklines =
        !breaklines.isEmpty() && job.get(Surface.TERRAIN).filter(Surveyed::is).isEmpty();
    if (lacksBreaklines || job.has(MAX_ERROR)) {
      job.reserve(Survey.bytesToRevise(surface.tin().faceCount()), Surface.CROP);
    }
    CoveredTin ground = new CoveredTin(surface.tin(), surface.friction());
    if (lacksBreaklines) {
      ground = Survey.withBreaklines(ground, breaklines, progress.part(0.3, 0.4));
    }
    if (job.has(MAX_ERROR)) {
      double maxError = job.get(MAX_ERROR).orElseThrow();
      ground = Survey.thin(ground, maxError, breaklines, progress.part(0.4, 1));
    }
    return new Surface(ground.tin(), ground.friction());
  }

  private static ResultLayer write(Job job, Surface surface) {
    Tin tin = surface.tin();
    Friction friction = surface.friction();
    int[] faces =
        IntStream.range(0, tin.faceCount()).filter(face -> !friction.isBarrier(face)).toArray();
    boolean hasFriction = IntStream.of(faces).anyMatch(face -> friction.ofFace(face) != UNSET);
    ResultLayer result = job.newLayer(Polygon.class).number("slope", "aspect");
    if (hasFriction) {
      result.number("friction");
    }
    for (int face : faces) {
      job.progress().report(0.7 + 0.3 * face / tin.faceCount());
      Coordinate[] ring = new Coordinate[4];
      for (int i = 0; i < ring.length; i++) {
        int vertex = tin.corner(face, i % 3);
        ring[i] = new Coordinate(tin.x(vertex), tin.y(vertex), tin.z(vertex));
      }
      Vector3D up = upward(ring, job.ground().scale());
      double tilt = Math.hypot(up.getX(), up.getY());
      double slope = Math.toDegrees(Math.atan2(tilt, up.getZ()));
      double bearing = (Math.toDegrees(Math.atan2(up.getX(), up.getY())) + 360) % 360;
      Double aspect = tilt == 0 ? null : bearing;
      Polygon triangle = GEOMETRIES.createPolygon(ring);
      if (hasFriction) {
        double own = friction.ofFace(face);
        if (Friction.isSpeed(own)) {
          throw FrictionTable.INPUT.refuse(
              "a triangle cannot hold a speed for any slope. Give that table to the process that travels.");
        }
        result.add(triangle, slope, aspect, own == UNSET ? null : own);
      } else {
        result.add(triangle, slope, aspect);
      }
    }
    return result;
  }

  /** A triangle's upward normal, as east, north and up. It leans the way that the ground falls. */
  private static Vector3D upward(Coordinate[] ring, GroundScale scale) {
    Coordinate a = ring[0];
    Coordinate b = ring[1];
    Coordinate c = ring[2];
    GroundScale.Local local = scale.at((a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3);
    Vector3D u = onGround(a, b, local);
    Vector3D v = onGround(a, c, local);
    double z = u.getX() * v.getY() - u.getY() * v.getX();
    // A map with an axis that points west or south turns its triangles over.
    double sign = Math.signum(z);
    return new Vector3D(
        sign * (u.getY() * v.getZ() - u.getZ() * v.getY()),
        sign * (u.getZ() * v.getX() - u.getX() * v.getZ()),
        sign * z);
  }

  private static Vector3D onGround(Coordinate from, Coordinate to, GroundScale.Local scale) {
    double dx = to.x - from.x;
    double dy = to.y - from.y;
    return new Vector3D(scale.east(dx, dy), scale.north(dx, dy), to.z - from.z);
  }
}
