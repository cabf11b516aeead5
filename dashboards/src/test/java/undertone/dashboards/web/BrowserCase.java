package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Tests of the page: one browser for a class, a server for each test, and a clean console. */
abstract class BrowserCase {
  static final List<String> LABELS = List.of("O1", "O2", "Cz", "Fz");
  static Browser browser;
  Rig rig;

  @BeforeAll
  static void startBrowser(@TempDir Path downloads) {
    browser = null;
    browser = new Browser(downloads);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  void open(String route) {
    if (rig == null) {
      rig = new Rig("bed 1", LABELS);
    }
    browser.driver.get(rig.dashboard.url() + "#/" + route);
  }

  @AfterEach
  void theConsoleIsClean() {
    List<String> complaints = browser.complaints();
    browser.driver.get("about:blank");
    rig.close();
    // The browser itself reports each try to reach a server that a test has stopped.
    assertThat(complaints).allMatch(line -> line.contains("WebSocket connection to"));
  }
}
