package org.vereda.app.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.geotiff.GeoTiff;
import org.vereda.app.gml.Gml;

/** One request of the contract, in a format that keeps its CRS, and what its answer must hold. */
record Case(Call call, String mimeType, Consumer<Answer> check) {
  static final int EPSG = 32633;

  static Case layer(Call call, Consumer<Features> check) {
    return new Case(call, Call.GML2, answer -> check.accept(Features.of(answer)));
  }

  static Case raster(Call call, Consumer<GridCoverage2D> check) {
    return new Case(call, Call.TIFF, answer -> check.accept(coverage(answer)));
  }

  @Override
  public String toString() {
    return call.process();
  }

  private static GridCoverage2D coverage(Answer answer) {
    assertThat(answer.header("Content-Type")).as(answer::text).isEqualTo(Call.TIFF);
    try {
      GridCoverage2D coverage = GeoTiff.read(answer.stream());
      assertCrs(coverage.getCoordinateReferenceSystem());
      return coverage;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void assertCrs(CoordinateReferenceSystem crs) {
    assertThat(Crs.epsgCode(crs)).hasValue(EPSG);
  }

  /** Assertions on a layer. Numbers are compared in ascending order, to a relative error. */
  record Features(List<SimpleFeature> all, double error) {
    static Features of(Answer answer) {
      assertThat(answer.state()).as(answer::text).isEqualTo("FeatureCollection");
      try {
        SimpleFeatureCollection features = Gml.read(answer.stream());
        assertCrs(features.getSchema().getCoordinateReferenceSystem());
        return new Features(DataUtilities.list(features), 1e-6);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    Features to(double relativeError) {
      return new Features(all, relativeError);
    }

    Features have(String attribute, double... expected) {
      return match(attribute, numbers(attribute), expected);
    }

    Features have(String attribute, String... expected) {
      assertThat(all).map(it -> it.getAttribute(attribute)).containsExactly((Object[]) expected);
      return this;
    }

    Features measure(ToDoubleFunction<Geometry> measure, double... expected) {
      return match("measure", measures(measure), expected);
    }

    Features total(ToDoubleFunction<Geometry> measure, double expected) {
      return match("total", new double[] {Arrays.stream(measures(measure)).sum()}, expected);
    }

    double[] numbers(String attribute) {
      return all.stream()
          .mapToDouble(it -> Double.parseDouble(String.valueOf(it.getAttribute(attribute))))
          .toArray();
    }

    private double[] measures(ToDoubleFunction<Geometry> measure) {
      return all.stream()
          .map(it -> (Geometry) it.getDefaultGeometry())
          .mapToDouble(measure)
          .toArray();
    }

    private Features match(String what, double[] actual, double... expected) {
      Arrays.sort(actual);
      assertThat(actual).as(what).hasSameSizeAs(expected);
      for (int i = 0; i < actual.length; i++) {
        assertThat(actual[i])
            .as(what)
            .isCloseTo(expected[i], within(error * Math.abs(expected[i])));
      }
      return this;
    }
  }
}
