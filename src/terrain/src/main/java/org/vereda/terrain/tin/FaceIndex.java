package org.vereda.terrain.tin;

import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Finds faces by position. Faces that follow each other in the mesh and lie together on the map
 * share one entry, which makes the index of a grid thirty times smaller than its faces.
 */
final class FaceIndex {
  private static final int LONGEST_RUN = 32;

  private final Tin tin;
  private final HPRtree tree = new HPRtree();

  private record Run(int first, int end) {}

  FaceIndex(Tin tin) {
    this.tin = tin;
    Envelope box = new Envelope();
    Envelope runBox = bounds(0, new Envelope());
    int first = 0;
    for (int face = 1; face < tin.faceCount(); face++) {
      bounds(face, box);
      if (face - first == LONGEST_RUN || !runBox.intersects(box)) {
        tree.insert(runBox, new Run(first, face));
        runBox = new Envelope();
        first = face;
      }
      runBox.expandToInclude(box);
    }
    tree.insert(runBox, new Run(first, tin.faceCount()));
    tree.build();
  }

  void query(Envelope sought, IntConsumer visitor) {
    Envelope box = new Envelope();
    tree.query(
        sought,
        item -> {
          Run run = (Run) item;
          for (int face = run.first(); face < run.end(); face++) {
            if (bounds(face, box).intersects(sought)) {
              visitor.accept(face);
            }
          }
        });
  }

  private Envelope bounds(int face, Envelope box) {
    int a = tin.corner(face, 0);
    int b = tin.corner(face, 1);
    int c = tin.corner(face, 2);
    box.init(tin.x(a), tin.x(b), tin.y(a), tin.y(b));
    box.expandToInclude(tin.x(c), tin.y(c));
    return box;
  }
}
