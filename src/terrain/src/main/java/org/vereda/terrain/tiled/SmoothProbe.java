package org.vereda.terrain.tiled;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.tin.Leg;
import org.vereda.terrain.tin.Tin;
import org.vereda.terrain.wavefront.NodeProbe;
import org.vereda.terrain.wavefront.Probe;
import org.vereda.terrain.wavefront.Site;
import org.vereda.terrain.wavefront.SteinerPoints;
import org.vereda.terrain.wavefront.Wavefront;
import org.vereda.terrain.wavefront.WayBack;

/**
 * Reads a front on the whole triangles of a plain block. Where cost is smooth, the quadratic
 * through a face's six labels is as good as a search for the last step, and thirty times as quick.
 */
final class SmoothProbe implements Probe {
  private final double tolerance;
  private final Wavefront front;
  private final SteinerPoints nodes;
  private final Tin tin;
  private final double[] corners = new double[3];

  /** How far the middle of each side lies above its chord. */
  private final double[] humps = new double[3];

  private @Nullable NodeProbe exact;
  private int face = Tin.NONE;
  private boolean smooth;
  private double x;
  private double y;
  private double cost;

  SmoothProbe(Wavefront front, SteinerPoints nodes, double tolerance) {
    this.tolerance = tolerance;
    this.front = front;
    this.nodes = nodes;
    tin = nodes.tin();
  }

  @Override
  public double at(int inFace, double atX, double atY) {
    if (inFace != face) {
      load(inFace);
    }
    x = atX;
    y = atY;
    cost = smooth ? quadratic() : exact().at(face, x, y);
    return cost;
  }

  @Override
  public int source() {
    return cost < Double.POSITIVE_INFINITY ? 0 : Tin.NONE;
  }

  @Override
  public WayBack.@Nullable Hop lastStep() {
    return exact().back(Leg.at(face, x, y), new WayBack(), Tin.NONE);
  }

  @Override
  public List<Leg> trail() {
    throw new UnsupportedOperationException("A way back leaves its block: see Trail");
  }

  @Override
  public double costOf(Site site) {
    cost = exact().costOf(site);
    return cost;
  }

  private NodeProbe exact() {
    if (exact == null) {
      exact = front.probe();
    }
    return exact;
  }

  private void load(int newFace) {
    face = newFace;
    Arrays.setAll(corners, corner -> front.cost(tin.corner(face, corner)));
    double range = 0;
    double most = 0;
    for (int side = 0; side < 3; side++) {
      double next = corners[(side + 1) % 3];
      humps[side] = front.cost(nodes.middle(Tin.halfEdge(face, side))) - (corners[side] + next) / 2;
      range = Math.max(range, Math.abs(next - corners[side]));
      most = Math.max(most, Math.abs(humps[side]));
    }
    smooth =
        most
                <= Math.max(
                    Calibration.SMOOTH_FACE * range,
                    Math.min(Calibration.ROUGH_FACE * range, tolerance / 2 * corners[0]))
            && range < Double.POSITIVE_INFINITY
            && !front.terrain().friction().isBarrier(face);
  }

  private double quadratic() {
    int a = tin.corner(face, 0);
    int b = tin.corner(face, 1);
    int c = tin.corner(face, 2);
    double bx = tin.x(b) - tin.x(a);
    double by = tin.y(b) - tin.y(a);
    double cx = tin.x(c) - tin.x(a);
    double cy = tin.y(c) - tin.y(a);
    double perArea = 1 / (bx * cy - by * cx);
    double v = ((x - tin.x(a)) * cy - (y - tin.y(a)) * cx) * perArea;
    double w = (bx * (y - tin.y(a)) - by * (x - tin.x(a))) * perArea;
    double u = 1 - v - w;
    return u * corners[0]
        + v * corners[1]
        + w * corners[2]
        + 4 * (u * v * humps[0] + v * w * humps[1] + w * u * humps[2]);
  }
}
