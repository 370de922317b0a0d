package org.vereda.planar.dissolve;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.vereda.Progress;
import org.vereda.planar.overlay.FillRule;
import org.vereda.planar.overlay.Overlay;
import org.vereda.planar.overlay.Overlays;
import org.vereda.planar.overlay.PartMembers;

/**
 * How the groups on each tile are united. On a grid, a tile rounds all that lies in its {@linkplain
 * Halos halo} and only then cuts out its share, so that no cut moves an edge.
 *
 * @param gridSize 0 for no grid
 * @param hasGroups whether the layer has several, which must be rounded together
 */
public record TileUnion(FillRule fillRule, int minDepth, double gridSize, boolean hasGroups)
    implements Serializable {
  /** What the tiles must cover, for a layer of some extent. */
  public Envelope reach(Envelope extent) {
    Envelope reach = extent.copy();
    reach.expandBy(gridSize);
    return reach;
  }

  /** The fragments of each group, from all the geometries whose boxes meet the tile's halo. */
  public List<List<Fragment>> fragments(Tiling tiling, int tile, List<List<Geometry>> groups) {
    List<MultiPolygon> rounded = gridSize > 0 ? rounded(groups) : List.of();
    List<List<Fragment>> fragments = new ArrayList<>();
    long nextId = (long) tile << 32;
    for (int group = 0; group < groups.size(); group++) {
      List<Fragment> own =
          gridSize > 0
              ? withMembers(
                  Fragment.of(tiling, tile, List.of(rounded.get(group)), fillRule, 1, nextId),
                  groups.get(group))
              : Fragment.of(tiling, tile, groups.get(group), fillRule, minDepth, nextId);
      fragments.add(own);
      nextId += own.size();
    }
    return fragments;
  }

  /** As {@link Fragment#join}. Should two tiles have rounded an edge apart, that is mended. */
  public MultiPolygon join(Tiling tiling, List<Geometry> shapes, List<Seam> seams) {
    MultiPolygon part = Fragment.join(tiling, shapes, seams);
    return gridSize > 0 ? Overlay.of(List.of(part)).withGridSize(gridSize).polygons() : part;
  }

  private List<MultiPolygon> rounded(List<List<Geometry>> groups) {
    List<Overlay> unions =
        groups.stream()
            .map(group -> Overlay.of(group).withMinDepth(minDepth).withFillRule(fillRule))
            .toList();
    return hasGroups
        ? new Overlays(fillRule, gridSize, found -> {}, Progress.NONE).together(unions)
        : unions.stream().map(union -> union.withGridSize(gridSize).polygons()).toList();
  }

  private List<Fragment> withMembers(List<Fragment> fragments, List<Geometry> group) {
    MultiPolygon all =
        group
            .get(0)
            .getFactory()
            .createMultiPolygon(fragments.stream().map(Fragment::shape).toArray(Polygon[]::new));
    int[][] members = PartMembers.of(all, group, fillRule, /* isRounded= */ true, Progress.NONE);
    return IntStream.range(0, members.length)
        .mapToObj(
            i -> {
              Fragment fragment = fragments.get(i);
              return new Fragment(fragment.id(), fragment.shape(), fragment.seams(), members[i]);
            })
        .toList();
  }
}
