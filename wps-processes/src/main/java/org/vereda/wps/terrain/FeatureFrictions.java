package org.vereda.wps.terrain;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.Feature;
import org.vereda.wps.layer.Layer;
import org.vereda.wps.layer.Numbers;

/** Reads the friction of each feature from attributes that hold a friction or a class. */
final class FeatureFrictions {
  /** The attribute that is read where none is named. */
  static final String USUAL = "friction";

  private FeatureFrictions() {}

  /**
   * One friction for each feature, from the first of the columns in which it has a value.
   *
   * @param absent the friction of a feature that has none
   * @param unlisted the friction of a class that the table does not name, before its star
   */
  static double[] read(
      Layer layer,
      List<Column> columns,
      FrictionTable table,
      double absent,
      OptionalDouble unlisted) {
    double[] frictions = new double[layer.size()];
    Arrays.fill(frictions, absent);
    SortedSet<String> missing = new TreeSet<>();
    List<Feature> left = layer.features();
    for (Column column : columns) {
      List<Feature> valued = left.stream().filter(column::hasValue).toList();
      double[] numbers = valued.stream().map(column::value).mapToDouble(Numbers::parse).toArray();
      boolean codes =
          table.areCodes(
              () -> Arrays.stream(numbers).filter(Double::isFinite),
              !column.name().equalsIgnoreCase(USUAL));
      for (int i = 0; i < numbers.length; i++) {
        Feature feature = valued.get(i);
        if (codes || Double.isNaN(numbers[i])) {
          String name = String.valueOf(column.value(feature)).strip();
          OptionalDouble found = table.find(name, unlisted);
          if (found.isEmpty()) {
            missing.add(codes ? FrictionTable.key(name) : name);
          }
          frictions[feature.position()] = found.orElse(absent);
        } else if (numbers[i] >= 0) {
          frictions[feature.position()] = numbers[i];
        } else {
          throw feature.refuse(
              "has %s for %s. Give a number from 0, or a class of frictionTable."
                  .formatted(Numbers.show(numbers[i]), column.name()));
        }
      }
      left = left.stream().filter(feature -> !column.hasValue(feature)).toList();
    }
    if (!missing.isEmpty()) {
      throw FrictionTable.missing(layer.name(), missing);
    }
    return frictions;
  }
}
