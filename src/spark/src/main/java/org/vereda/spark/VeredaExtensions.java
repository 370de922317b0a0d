package org.vereda.spark;

import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.classic.UserDefinedFunctionUtils;
import org.apache.spark.sql.execution.aggregate.ScalaAggregator$;
import org.apache.spark.sql.expressions.SparkUserDefinedFunction;
import org.apache.spark.sql.expressions.UserDefinedAggregator;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.vereda.BadInputException;
import org.vereda.planar.overlay.Operation;
import org.vereda.planar.overlay.Overlay;
import scala.Function1;
import scala.Tuple3;
import scala.collection.immutable.Seq;
import scala.runtime.BoxedUnit;

/**
 * Adds VD_Union_Aggr, VD_Intersection, VD_Union, VD_Difference and VD_MakeValid to a session that
 * names this class in {@code spark.sql.extensions}. They take Sedona's geometries, valid or not.
 */
public final class VeredaExtensions implements Function1<SparkSessionExtensions, BoxedUnit> {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    addBinary(extensions, "VD_Intersection", Operation.INTERSECTION);
    addBinary(extensions, "VD_Union", Operation.UNION);
    addBinary(extensions, "VD_Difference", Operation.DIFFERENCE);
    UDF1<Geometry, @Nullable Geometry> repair =
        it -> it == null ? null : Overlay.makeValid(Geometries.polygonal(it));
    addScalar(extensions, "VD_MakeValid", 1, functions.udf(repair, Geometries.TYPE));
    add(
        extensions,
        "VD_Union_Aggr",
        1,
        arguments ->
            ScalaAggregator$.MODULE$
                .apply(
                    (UserDefinedAggregator<?, ?, ?>)
                        functions
                            .udaf(new UnionAggregator(), Geometries.ENCODER)
                            .withName("VD_Union_Aggr"),
                    arguments)
                .toAggregateExpression());
    return BoxedUnit.UNIT;
  }

  private static void addBinary(
      SparkSessionExtensions extensions, String name, Operation operation) {
    UDF2<Geometry, Geometry, @Nullable Geometry> overlay =
        (a, b) ->
            a == null || b == null
                ? null
                : Overlay.of(Geometries.polygonal(a), operation, Geometries.polygonal(b))
                    .polygons();
    addScalar(extensions, name, 2, functions.udf(overlay, Geometries.TYPE));
  }

  private static void addScalar(
      SparkSessionExtensions extensions, String name, int arity, UserDefinedFunction function) {
    add(
        extensions,
        name,
        arity,
        arguments ->
            UserDefinedFunctionUtils.toScalaUDF(
                (SparkUserDefinedFunction) function.withName(name), arguments));
  }

  private static void add(
      SparkSessionExtensions extensions,
      String name,
      int arity,
      Function1<Seq<Expression>, Expression> builder) {
    Function1<Seq<Expression>, Expression> checked =
        arguments -> {
          if (arguments.size() != arity) {
            throw new BadInputException(
                "%s: it was given %d arguments. Give %d.".formatted(name, arguments.size(), arity));
          }
          return builder.apply(arguments);
        };
    extensions.injectFunction(
        new Tuple3<>(
            new FunctionIdentifier(name),
            new ExpressionInfo(VeredaExtensions.class.getName(), name),
            checked));
  }
}
