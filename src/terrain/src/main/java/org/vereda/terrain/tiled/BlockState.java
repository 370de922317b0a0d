package org.vereda.terrain.tiled;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vereda.terrain.store.PageStore;

/** What one front knows of one block. */
final class BlockState {
  static final int[] NO_LAYERS = {};
  private static final PageStore.Page[] NO_PAGES = {};

  final long id;

  /** Ascending, each with the page of its labels. */
  int[] layers = NO_LAYERS;

  List<Message> inbox = List.of();

  /** The least key in the inbox. */
  double key = Double.POSITIVE_INFINITY;

  private final PageStore store;
  private PageStore.Page[] pages = NO_PAGES;

  BlockState(long id, PageStore store) {
    this.id = id;
    this.store = store;
  }

  byte @Nullable [] labels(int layer) {
    int at = Arrays.binarySearch(layers, layer);
    return at < 0 ? null : store.get(pages[at]);
  }

  void put(int layer, byte[] labels) {
    int at = Arrays.binarySearch(layers, layer);
    if (at >= 0) {
      store.release(pages[at]);
    } else {
      at = ~at;
      layers = Arrays.copyOf(layers, layers.length + 1);
      pages = Arrays.copyOf(pages, layers.length);
      System.arraycopy(layers, at, layers, at + 1, layers.length - at - 1);
      System.arraycopy(pages, at, pages, at + 1, layers.length - at - 1);
      layers[at] = layer;
    }
    pages[at] = store.put(labels);
  }

  void release() {
    Arrays.stream(pages).forEach(store::release);
  }
}
