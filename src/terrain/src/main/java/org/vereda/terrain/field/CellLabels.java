package org.vereda.terrain.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Numbers the lists of sites that rank first somewhere. A list of one has its site's own number.
 * Other numbers depend on the order of asking, so they must not decide anything.
 */
public final class CellLabels {
  private final int siteCount;
  private final Map<List<Integer>, Integer> labels = new ConcurrentHashMap<>();
  private final List<List<Integer>> lists = new ArrayList<>();

  public CellLabels(int siteCount) {
    this.siteCount = siteCount;
  }

  /** The sites of a label, in the order of their ranks. */
  public synchronized List<Integer> sites(int label) {
    return label < siteCount ? List.of(label) : lists.get(label - siteCount);
  }

  /** The site whose cost a label's ground has. */
  public int site(int label) {
    if (label < siteCount) {
      return label;
    }
    List<Integer> sites = sites(label);
    return sites.get(sites.size() - 1);
  }

  int label(int[] sites) {
    return sites.length == 1
        ? sites[0]
        : labels.computeIfAbsent(IntStream.of(sites).boxed().toList(), this::add);
  }

  private synchronized int add(List<Integer> sites) {
    lists.add(sites);
    return siteCount + lists.size() - 1;
  }
}
