package org.vereda.app.cli;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.awt.image.RenderedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;

/** The line that tells what was written and where. */
final class Summary {
  private static final int PAIRS_NAMED = 5;

  private Summary() {}

  static String of(GridCoverage2D raster, String file) {
    RenderedImage image = raster.getRenderedImage();
    String unit =
        switch (String.valueOf(raster.getSampleDimension(0).getUnits())) {
          case "s" -> ", in seconds";
          case "J" -> ", in joules";
          case "m" -> ", in metres";
          default -> "";
        };
    return String.format(
        Locale.ROOT,
        "wrote a raster of %,d by %,d cells to %s%s.",
        image.getWidth(),
        image.getHeight(),
        file,
        unit);
  }

  static String of(SimpleFeatureCollection layer, String file) {
    List<SimpleFeature> features = DataUtilities.list(layer);
    List<SimpleFeature> unreachable =
        features.stream().filter(it -> "unreachable".equals(it.getAttribute("status"))).toList();
    StringBuilder line = new StringBuilder("wrote " + count(features) + " to " + file);
    List<String> figures = new ArrayList<>();
    String unit = features.isEmpty() ? "" : unit(features.get(0));
    for (String cost : List.of("cost", "max_cost", "level")) {
      range(features, cost, value -> inUnit(value, unit))
          .ifPresent(it -> figures.add(cost + " " + it));
    }
    // Without a unit, these names may be the user's own.
    if (!unit.isEmpty()) {
      range(features, "length", value -> inUnit(value, unit.equals("map") ? "" : "m"))
          .ifPresent(it -> figures.add("length " + it));
      DoubleSummaryStatistics areas = statistics(features, "area");
      if (areas.getCount() > 0) {
        // Each contour holds the lower ones.
        double total = layer.getSchema().indexOf("level") < 0 ? areas.getSum() : areas.getMax();
        figures.add("area " + area(total, unit) + (areas.getCount() > 1 ? " in all" : ""));
      }
    }
    line.append(figures.isEmpty() ? "." : ": " + String.join(", ", figures) + ".");
    if (!unreachable.isEmpty() && layer.getSchema().indexOf("destin") >= 0) {
      line.append(" Unreachable: ")
          .append(
              unreachable.stream()
                  .limit(PAIRS_NAMED)
                  .map(it -> it.getAttribute("origin") + " to " + it.getAttribute("destin"))
                  .collect(joining(", ")))
          .append(
              unreachable.size() > PAIRS_NAMED
                  ? " and " + (unreachable.size() - PAIRS_NAMED) + " more."
                  : ".");
    }
    return line.toString().replaceAll("\\R", " ");
  }

  /** A number of seconds, joules or metres as a person would say it. */
  static String inUnit(double value, String unit) {
    long minutes = Math.round(value / 60);
    return switch (unit) {
      case "s" ->
          value < 59.5
              ? rounded(value) + " s"
              : minutes < 60 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
      case "J" ->
          value < 1e3
              ? rounded(value) + " J"
              : value < 1e6 ? rounded(value / 1e3) + " kJ" : rounded(value / 1e6) + " MJ";
      case "m" -> value < 1e3 ? rounded(value) + " m" : rounded(value / 1e3) + " km";
      default -> rounded(value);
    };
  }

  private static String area(double value, String unit) {
    if (unit.equals("map")) {
      return rounded(value);
    }
    return value < 1e4
        ? rounded(value) + " m²"
        : value < 1e6 ? rounded(value / 1e4) + " ha" : rounded(value / 1e6) + " km²";
  }

  /** Ours is the last of that name, as it gives way to the user's. */
  private static String unit(SimpleFeature feature) {
    String unit = "";
    for (var attribute : feature.getProperties()) {
      if (attribute.getName().getLocalPart().matches("unit(_\\d+)?")) {
        unit = String.valueOf(attribute.getValue());
      }
    }
    return unit.matches("s|J|m|map") ? unit : "";
  }

  private static String count(List<SimpleFeature> features) {
    Set<Integer> dimensions =
        features.stream()
            .flatMap(it -> Stream.ofNullable((Geometry) it.getDefaultGeometry()))
            .map(Geometry::getDimension)
            .collect(toSet());
    String noun =
        dimensions.size() == 1 && !dimensions.contains(-1)
            ? List.of("point", "line", "polygon").get(dimensions.iterator().next())
            : "feature";
    return features.isEmpty()
        ? "no features"
        : String.format(
            Locale.ROOT, "%,d %s%s", features.size(), noun, features.size() == 1 ? "" : "s");
  }

  private static Optional<String> range(
      List<SimpleFeature> features, String name, DoubleFunction<String> wording) {
    DoubleSummaryStatistics values = statistics(features, name);
    return values.getCount() == 0
        ? Optional.empty()
        : Optional.of(
            DoubleStream.of(values.getMin(), values.getMax())
                .mapToObj(wording)
                .distinct()
                .collect(joining(" to ")));
  }

  private static DoubleSummaryStatistics statistics(List<SimpleFeature> features, String name) {
    return features.stream()
        .mapToDouble(it -> it.getAttribute(name) instanceof Double value ? value : Double.NaN)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static String rounded(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(value < 1e3 ? 3 : 4))
        .stripTrailingZeros()
        .toPlainString();
  }
}
