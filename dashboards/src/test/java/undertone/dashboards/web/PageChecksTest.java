package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import undertone.testing.Tools;

class PageChecksTest {
  @Test
  @Timeout(300)
  void thePagesCodePassesItsTypeCheckLinterFormatterAndUnitTests() throws Exception {
    Path module = Path.of(System.getProperty("undertone.root"), "dashboards");
    Path npm = Tools.program("npm");
    Tools.require(
        Files.isDirectory(module.resolve("node_modules")),
        "the page's checkers are not installed: run npm ci --prefix dashboards");
    Process check =
        new ProcessBuilder(npm.toString(), "run", "check")
            .directory(module.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(check.waitFor()).as(output).isZero();
  }
}
