package org.vereda.app.host;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An input's value as it was sent, before its parameter's type is applied. */
sealed interface Value {
  record Literal(String text) implements Value {}

  /** Inline data, spooled and freed of its transfer encoding. */
  record Upload(Path file, @Nullable String mimeType) implements Value {}

  /** Data to fetch: by POST if there is a body. */
  record Reference(String href, @Nullable Path body, @Nullable String mimeType) implements Value {}

  /** The result of another process, handed over as a live object. */
  record Chained(WpsRequest.Execute request) implements Value {}
}
