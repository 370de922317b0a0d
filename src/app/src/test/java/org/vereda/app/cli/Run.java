package org.vereda.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.wps.VeredaProcessFactory;

/** What one command did. */
record Run(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("vereda.root"));
  static final Path DEM = ROOT.resolve("test-data/jacksboro.tif");
  static final Path SITES = ROOT.resolve("test-data/jacksboro-sites.geojson");

  static Run of(Object... arguments) {
    return of("", false, arguments);
  }

  static Run of(String in, boolean watched, Object[] arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(in.getBytes(UTF_8)), out, new PrintWriter(err), watched);
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new VeredaProcessFactory(), terminal, words);
    return new Run(status, out.toString(UTF_8), err.toString());
  }

  Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  List<SimpleFeature> features() throws IOException {
    return DataUtilities.list(
        GeoJson.read(new ByteArrayInputStream(succeeded().out.getBytes(UTF_8))));
  }

  /** An attribute of the first feature on standard output. */
  double number(String attribute) throws IOException {
    return ((Number) features().get(0).getAttribute(attribute)).doubleValue();
  }

  void assertRefused(String... phrases) {
    assertThat(err).contains(phrases).doesNotContain("Exception", "\tat ");
    assertThat(status).isEqualTo(2);
    assertThat(out).isEmpty();
  }
}
