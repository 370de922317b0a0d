package org.vereda.app.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Very long names are cut short, but data never is: compact GeoJSON is one long word too. */
class LongWordsTest {
  private static final String RING = "[1.5,2.25],".repeat(600_000);

  @ParameterizedTest
  @ValueSource(strings = {"<a>%s</a>", "<a><![CDATA[%s]]></a>"})
  void textStaysWhole(String document) throws IOException {
    var copy = new ByteArrayOutputStream();
    read(
        document.formatted(RING),
        xml -> {
          xml.copyContent(copy);
          return copy;
        });
    assertThat(copy.toString(UTF_8).equals(RING)).isTrue();
    assertThat(read(document.formatted(RING), XmlReader::text).equals(RING)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<a>%s</a>", "<a><![CDATA[%s]]></a>"})
  void base64StaysWhole(String document) throws IOException {
    byte[] zeros = new byte[6 << 20];
    var copy = new ByteArrayOutputStream();
    read(
        document.formatted(Base64.getEncoder().encodeToString(zeros)),
        xml -> {
          xml.decodeBase64(copy);
          return copy;
        });
    assertThat(copy.size()).isEqualTo(zeros.length);
  }

  @Test
  void longAttributeValuesStayWhole() throws IOException {
    String value = "\u5c71".repeat(170_000);
    String document = "<a x='%1$s' y='%1$s' z='%1$s'/>".formatted(value);
    assertThat(value.equals(read(document, xml -> String.valueOf(xml.attribute("z"))))).isTrue();
  }

  private static <T> T read(String document, XmlReader.Parser<T> parser) throws IOException {
    var in = new ByteArrayInputStream(document.getBytes(UTF_8));
    return XmlReader.read(in, Integer.MAX_VALUE, parser);
  }
}
