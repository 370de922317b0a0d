package org.vereda.terrain.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vereda.Progress;
import org.vereda.planar.collect.IntList;
import org.vereda.terrain.cost.Calibration;
import org.vereda.terrain.cost.FaceCost;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.field.MeshField;
import org.vereda.terrain.regions.Ties;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Field;
import org.vereda.terrain.wavefront.Site;

/** Which cells of a field's Voronoi diagram touch, and where. */
final class VoronoiAdjacency {
  /** For each site, the faces that a border of its cell lies in, if the field is one mesh. */
  private final IntList[] faces;

  private final Map<Long, Border> borders = new TreeMap<>();

  /** The cheapest ties between two sites. */
  private static final class Border {
    private final List<Ties.Tie> ties = new ArrayList<>();
    private Ties.Tie cheapest;

    Border(Ties.Tie first) {
      cheapest = first;
    }

    void add(Ties.Tie tie) {
      cheapest = tie.cost() < cheapest.cost() ? tie : cheapest;
      if (mayBeBest(tie)) {
        ties.add(tie);
      }
    }

    boolean mayBeBest(Ties.Tie tie) {
      return tie.cost() <= cheapest.cost() + errorMargin();
    }

    /**
     * Within a few faces of a site the error is a share of a face's cost, not of the whole. A site
     * with no cell ties at no cost, though it may lie that far from the other.
     */
    double errorMargin() {
      double cost = cheapest.cost();
      double near = cheapest.crossing() / 10;
      return Calibration.worstError(CostField.DEFAULT_TOLERANCE) * cost
          + (cost == 0 ? near : Math.min(cost / 2, near));
    }
  }

  VoronoiAdjacency(BlockField field, Progress progress) {
    faces =
        Stream.generate(IntList::new).limit(field.query().origins().size()).toArray(IntList[]::new);
    Ties.forEach(
        field,
        tie -> {
          long pair =
              (long) Math.min(tie.one(), tie.other()) << 32 | Math.max(tie.one(), tie.other());
          borders.computeIfAbsent(pair, key -> new Border(tie)).add(tie);
          if (field instanceof MeshField) {
            faces[tie.one()].add(tie.leg().face());
            faces[tie.other()].add(tie.leg().face());
          }
        },
        progress);
  }

  List<Contact> contacts() {
    List<Contact> contacts = new ArrayList<>();
    borders.forEach(
        (pair, border) ->
            contacts.add(
                new Contact(
                    (int) (pair >> 32),
                    pair.intValue(),
                    border.cheapest.cost(),
                    border.errorMargin(),
                    border.ties.stream().filter(border::mayBeBest).map(Ties.Tie::leg).toList())));
    return contacts;
  }

  /**
   * The faces of a mesh on which the best link of a contact can run, ascending. A link that runs
   * through a third cell is beaten by that site's links, so the two cells and a fringe are enough.
   */
  int[] ground(MeshField mesh, List<Site> sites, Contact contact, Progress progress) {
    Field field = mesh.field().orElseThrow();
    FaceNeighbourhood ground = new FaceNeighbourhood(field.terrain().tin());
    for (int source : new int[] {contact.first(), contact.second()}) {
      IntStream.of(faces[source].toArray()).forEach(ground::add);
      sites.get(source).legs().forEach(leg -> ground.add(leg.face()));
    }
    FaceCost faceCost = new FaceCost(field.terrain());
    ground.flood(face -> mayCarry(field, face, contact, faceCost), progress);
    IntStream.of(ground.faces()).forEach(ground::add);
    return ground.faces();
  }

  /** A link may cross a long face far from its corners, but no further than its sides are long. */
  private static boolean mayCarry(Field field, int face, Contact contact, FaceCost faceCost) {
    double least = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < 3; corner++) {
      int vertex = field.terrain().tin().corner(face, corner);
      int source = field.vertexSource(vertex);
      if (source == contact.first() || source == contact.second()) {
        least = Math.min(least, field.vertexCost(vertex));
      }
    }
    return least <= contact.reach() || least - faceCost.costliestSide(face) <= contact.reach();
  }
}
