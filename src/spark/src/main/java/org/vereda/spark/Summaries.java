package org.vereda.spark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.vereda.wps.polygons.Aggregate;

/** The terms of the aggregate input, as Spark's aggregate functions. */
final class Summaries {
  private Summaries() {}

  /** Each is named as PolygonUnion names it. Missing values are left out. */
  static Map<String, Column> of(Source source, List<String> texts) {
    Map<String, Column> summaries = new LinkedHashMap<>();
    for (Aggregate.Term term : Aggregate.terms(texts)) {
      StructField field = source.field("aggregate", term.attribute());
      summaries.put(term.statistic().nameFor(field.name()), summary(term.statistic(), field));
    }
    return summaries;
  }

  private static Column summary(Aggregate.Statistic statistic, StructField field) {
    DataType type = field.dataType();
    Column given = Source.column(field.name());
    Column value =
        type.equals(DataTypes.StringType)
            ? functions.when(functions.trim(given).notEqual(""), given)
            : given;
    Column order = functions.when(value.isNotNull(), functions.col(Source.ORDER));
    Column number = type instanceof NumericType ? value : value.cast(DataTypes.DoubleType);
    Column ordered = type.equals(DataTypes.StringType) ? number : value;
    return switch (statistic) {
      case COUNT -> functions.count(value);
      case FIRST -> functions.min_by(value, order);
      case LAST -> functions.max_by(value, order);
      case SUM -> functions.sum(number);
      case MEAN -> functions.avg(number);
      case MEDIAN -> functions.median(number);
      case MIN -> functions.min(ordered);
      case MAX -> functions.max(ordered);
    };
  }
}
