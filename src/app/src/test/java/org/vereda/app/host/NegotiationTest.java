package org.vereda.app.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Clauses 8.2 and 9.2 of WPS 1.0.0, and 7.3.2 of OWS 1.1. */
class NegotiationTest extends ProbeHost {
  private static final String CAPABILITIES =
      "<GetCapabilities service='WPS' language='%s'><AcceptVersions>%s</AcceptVersions></GetCapabilities>";

  @Test
  void allDescribesEveryProcess() {
    assertThat(client.get("request=DescribeProcess&identifier=ALL").values("/*/*/Identifier"))
        .hasSize(4)
        .isEqualTo(client.get("request=GetCapabilities").values("//Process/Identifier"));
  }

  @Test
  void aClientThatAcceptsOurVersionAndLanguageIsAnswered() {
    assertThat(
            client.get("request=GetCapabilities&AcceptVersions=2.0.0,1.0.0&language=en-US").state())
        .isEqualTo("Capabilities");
    String both = "<Version>2.0.0</Version><Version>1.0.0</Version>";
    assertThat(client.post(CAPABILITIES.formatted("en", both)).state()).isEqualTo("Capabilities");
  }

  @Test
  void anyOtherVersionFailsTheNegotiation() {
    assertThat(code(client.get("request=GetCapabilities&acceptversions=2.0.0")))
        .isEqualTo(code(client.post(CAPABILITIES.formatted("en", "<Version>0.4.0</Version>"))))
        .isEqualTo("VersionNegotiationFailed");
  }

  @Test
  void anyOtherLanguageIsAnInvalidValue() {
    Answer refusal = client.get("request=DescribeProcess&identifier=ALL&language=fr-CA");
    assertThat(refusal.value("//Exception/@locator")).isEqualTo("language");
    String execute = Probes.ECHO.raw(Call.JSON).replace(" service=", " language='de' service=");
    assertThat(code(refusal))
        .isEqualTo(code(client.post(execute)))
        .isEqualTo("InvalidParameterValue");
  }

  private static String code(Answer refusal) {
    return refusal.value("//Exception/@exceptionCode");
  }
}
