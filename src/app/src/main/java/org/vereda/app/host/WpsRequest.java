package org.vereda.app.host;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a client asked for, whether in XML or in a query string. */
sealed interface WpsRequest {
  record GetCapabilities() implements WpsRequest {}

  record DescribeProcess(List<String> identifiers) implements WpsRequest {}

  record GetExecutionStatus(String executionId) implements WpsRequest {}

  record GetExecutionResult(String executionId) implements WpsRequest {}

  record Dismiss(String executionId) implements WpsRequest {}

  record Execute(String identifier, List<Input> inputs, ResponseForm form) implements WpsRequest {}

  record Input(String name, Value value) {}

  /**
   * How to answer an Execute.
   *
   * @param raw the output alone, with no document around it
   * @param stored answer at once, and run in the background
   */
  record ResponseForm(boolean raw, boolean stored, Output output) {
    static final ResponseForm DEFAULT = new ResponseForm(false, false, Output.DEFAULT);
  }

  /** The output wanted. Null stands for the process's own choice. */
  record Output(@Nullable String name, @Nullable String mimeType, boolean asReference) {
    static final Output DEFAULT = new Output(null, null, false);
  }
}
