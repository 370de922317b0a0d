package org.vereda.app.host;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The standalone zip holds the finished jar, so this runs after packaging. */
@Tag("clients")
class QgisDesktopIT {
  @Test
  void twoClicksGiveAPathInAFreshProfileWithNoServer() throws Exception {
    Script.python("src/qgis/test/test_desktop.py").assertPasses(Map.of());
  }
}
