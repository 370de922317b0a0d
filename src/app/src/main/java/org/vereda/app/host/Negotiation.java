package org.vereda.app.host;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Refuses a client that asks for a version or a language that this server does not speak. */
final class Negotiation {
  private Negotiation() {}

  static void checkVersions(List<String> accepted) {
    if (!accepted.isEmpty() && accepted.stream().noneMatch(it -> it.strip().equals("1.0.0"))) {
      throw new ServiceException(
          "VersionNegotiationFailed",
          null,
          "This server speaks only WPS 1.0.0. Add it to AcceptVersions.");
    }
  }

  static void checkLanguage(@Nullable String language) {
    if (language != null && !language.strip().toLowerCase(Locale.ROOT).matches("(en(-.+)?)?")) {
      throw ServiceException.invalid(
          "language", "language: " + language + " is not offered. Ask for en-US.");
    }
  }
}
