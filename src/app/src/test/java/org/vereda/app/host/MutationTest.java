package org.vereda.app.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vereda.app.host.Call.GML2;
import static org.vereda.app.host.Call.JSON;
import static org.vereda.app.host.Probes.ECHO;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vereda.BadInputException;
import org.vereda.app.gml.Gml;

/** A damaged request ends in a result or a refusal. {@code -Dvereda.cases=N} runs more. */
@Timeout(600)
class MutationTest {
  private static final int MUTATIONS = Integer.getInteger("vereda.cases", 3000);
  private static final Pattern TOKEN = Pattern.compile("<[^<>]*>|[\\w.]+|.", Pattern.DOTALL);
  private static final Pattern WORD = Pattern.compile("[\\w.]+");
  private static final List<String> STRAYS =
      List.of("", "NaN", "1e308", "-1e308", "1e-320", "0", "&", "<", "%", "@", ";", "=", "\0", "é");

  private static final String SHAPES =
      """
      <FeatureCollection><boundedBy><Box srsName='EPSG:4326'/></boundedBy><featureMembers>
      <f fid='a'><n>x</n><g><Point srsName='urn:ogc:def:crs:EPSG::4326'><coord><X>1</X><Y>2</Y></coord></Point></g></f>
      <f><g><MultiCurve srsDimension='3'><m><LineString><posList>0 0 1 1 1 2</posList></LineString></m></MultiCurve></g></f>
      <f><g><MultiSurface><m><Surface><p><PolygonPatch><exterior><Ring><m><Curve><s>
      <ArcString><posList>0 0 1 1 2 0 3 1 4 0</posList></ArcString><LineStringSegment><pos>4 0</pos><pos>0 0</pos>
      </LineStringSegment></s></Curve></m></Ring></exterior><interior><LinearRing>
      <coordinates cs=',' ts=' ' decimal='.'>1,0.1 1,0.2 1.1,0.1 1,0.1</coordinates>
      </LinearRing></interior></PolygonPatch></p></Surface></m></MultiSurface></g></f>
      <f><g><MultiGeometry><m><MultiPoint><m><Point><pos>1 2</pos></Point></m></MultiPoint></m></MultiGeometry></g></f>
      </featureMembers></FeatureCollection>
      """;

  @TempDir Path scratch;

  private interface Parser {
    void parse(String text, ScratchFolder workspace) throws IOException;
  }

  @Test
  void damagedXmlRequestIsParsedOrRefused() {
    Call inner = Call.of("Literals").literal("share", 1).binary("dem", Call.TIFF, new byte[20]);
    Call call = ECHO.chained("a", inner).data("b", GML2, "<a xmlns:p='q'><p:b c='d'>e</p:b></a>");
    mutate(
        call.reference("c", "never-fetched", "<q/>").inBackground(JSON),
        (text, workspace) -> XmlRequest.parse(bytes(text), workspace));
  }

  @Test
  void damagedQueryIsParsedOrRefused() {
    mutate(
        "service=WPS&request=Execute&identifier=vereda:Echo&DataInputs=a=1;b=%7B%7D@mimetype=text/csv;"
            + "c=AAAA@mimetype=image/tiff@encoding=base64;"
            + "d=@xlink:href=http://geoserver/wps?identifier=x%26DataInputs=y=1"
            + "&ResponseDocument=result=@asReference=true&storeExecuteResponse=true",
        KvpRequest::parse);
  }

  @Test
  void damagedGmlIsReadOrRefused() {
    mutate(SHAPES, (text, workspace) -> Gml.read(bytes(text)));
  }

  private void mutate(String original, Parser parser) {
    assertThat(parses(original, parser)).isTrue();
    var random = new Random(1);
    int parsed = 0;
    for (int i = 0; i < MUTATIONS; i++) {
      String text = original;
      for (int count = 1 + random.nextInt(3); count > 0; count--) {
        text = mutation(text, random);
      }
      parsed += parses(text, parser) ? 1 : 0;
    }
    assertThat(parsed)
        .as("mutants that parse")
        .isBetween(MUTATIONS / 50, MUTATIONS - MUTATIONS / 50);
  }

  private boolean parses(String text, Parser parser) {
    try (var workspace = new ScratchFolder(scratch)) {
      parser.parse(text, workspace);
      return true;
    } catch (ServiceException | BadInputException refusal) {
      assertThat(refusal.getMessage()).as(text).isNotBlank().doesNotContain("java.");
      return false;
    } catch (IOException | RuntimeException e) {
      throw new AssertionError(text, e);
    }
  }

  /** Half of the mutations keep XML well-formed, so that they get past its parser. */
  private static String mutation(String text, Random random) {
    List<String> words = WORD.matcher(text).results().map(MatchResult::group).toList();
    if (words.isEmpty()) {
      return text;
    }
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
    int at = random.nextInt(tokens.size());
    String stray = pick(STRAYS, random);
    switch (random.nextInt(7)) {
      case 0, 1 -> tokens.replaceAll(rename(pick(words, random), pick(words, random)));
      case 2 -> tokens.replaceAll(rename(pick(words, random), stray));
      case 3 -> tokens.set(at, stray);
      case 4 -> tokens.add(at, pick(tokens, random).replaceAll("^<(\\w[^>]*[^/])>$", "<$1/>"));
      case 5 -> tokens.subList(at, Math.min(tokens.size(), at + 1 + random.nextInt(5))).clear();
      default -> tokens.subList(at, tokens.size()).clear();
    }
    return String.join("", tokens);
  }

  private static UnaryOperator<String> rename(String word, String other) {
    return token ->
        WORD.matcher(token).replaceAll(it -> it.group().equals(word) ? other : it.group());
  }

  private static String pick(List<String> options, Random random) {
    return options.get(random.nextInt(options.size()));
  }

  private static ByteArrayInputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }
}
