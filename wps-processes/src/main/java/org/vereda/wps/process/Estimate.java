package org.vereda.wps.process;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.vereda.Progress;
import org.vereda.planar.tiles.Parallel;
import org.vereda.wps.layer.Coverages;
import org.vereda.wps.layer.LayerSize;
import org.vereda.wps.limits.MemoryBudget;

/**
 * The memory that a job will need, added up from its inputs' sizes before any of them is held. The
 * inputs themselves are already counted.
 */
public final class Estimate {
  private final Arguments arguments;
  private final Map<String, LayerSize> layers = new HashMap<>();
  private double total;
  private long claimed;
  private long largest;
  private String remedy = "";

  Estimate(Arguments arguments, Progress progress) {
    this.arguments = arguments;
    arguments.forEach(
        (name, value) -> {
          if (value instanceof SimpleFeatureCollection features) {
            LayerSize size = LayerSize.of(name, features, progress);
            layers.merge(name, size, LayerSize::plus);
            expect(size.bytes(), "Split or simplify " + name + ".");
          } else if (value instanceof GridCoverage2D raster) {
            expect(Coverages.bytesToRead(name, raster), "Crop " + name + " or use larger cells.");
          }
        });
  }

  /**
   * Claims memory from the job's start to its end. A refusal gives the sum of all parts, and the
   * remedy of the largest.
   *
   * @param remedy a sentence that tells the user how to need less
   */
  public void claim(long bytes, String remedy) {
    expect(bytes, remedy);
    claimed += bytes;
  }

  /** Counts memory that the job will claim later, with {@link Job#reserve}. */
  public void expect(long bytes, String remedy) {
    total += bytes;
    if (bytes > largest) {
      largest = bytes;
      this.remedy = remedy;
    }
  }

  /** The size of a layer input, which is empty if it was not given. */
  public LayerSize size(Input<?> layer) {
    return layers.getOrDefault(layer.name(), LayerSize.EMPTY);
  }

  /** The cells of a raster input, or 0 if it was not given. */
  public long cells(Input<?> raster) {
    return rasters(raster).stream()
        .map(GridCoverage2D::getRenderedImage)
        .mapToLong(image -> (long) image.getWidth() * image.getHeight())
        .sum();
  }

  /** A raster input as the host gave it, for its header. Its cells may not have been read. */
  public List<GridCoverage2D> rasters(Input<?> raster) {
    return arguments.of(raster).stream().map(GridCoverage2D.class::cast).toList();
  }

  /** The value of an input that is neither a layer nor a raster. */
  public <T> T get(Input<T> literal) {
    return literal.valueOf(arguments.of(literal));
  }

  public boolean has(Input<?> input) {
    return !arguments.of(input).isEmpty();
  }

  /** How many threads a parallel stream of this job runs on. */
  public int threads() {
    return Parallel.threads();
  }

  void admitTo(MemoryBudget.Share memory) {
    memory.admit((long) total, remedy);
    memory.reserve(claimed, remedy);
  }
}
