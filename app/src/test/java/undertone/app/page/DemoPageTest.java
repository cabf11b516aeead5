package undertone.app.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.assertj.core.api.ListAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import undertone.app.Launched;
import undertone.testing.Tools;

/**
 * From the simulator, through the whole program, to what Chromium shows, and back by its controls.
 */
class DemoPageTest {
  private static final String FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-sync --window-size=1400,1000"
          + " --disable-background-networking --disable-component-update";

  private ChromeDriver browser;

  @BeforeEach
  void startBrowser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Tools.program("chromium", "chromium-browser", "google-chrome").toFile())
            .addArguments(Pattern.compile(" ").splitAsStream(FLAGS).toList())
            .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox"); // Chromium will not start as root with it.
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING"));
    File driver = Tools.program("chromedriver").toFile();
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
  }

  @AfterEach
  void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private void expect(String selector, Consumer<ListAssert<String>> check) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    await()
        .atMost(Launched.PATIENCE)
        .untilAsserted(
            () -> {
              List<?> texts = (List<?>) browser.executeScript(script, selector);
              check.accept(assertThat(texts.stream().map(String::valueOf).toList()).as(selector));
            });
  }

  @Test
  void showsTheSimulatedTruthAndObeysThePage() {
    try (Launched demo = Launched.of("demo", "--port", 0)) {
      browser.get(demo.url());
      expect(
          ".tile .value",
          values -> values.hasSize(64).allMatch(text -> text.matches("[12]\\.\\d\\d")));
      expect(
          "[aria-label='Median exponent'] .value",
          value -> value.singleElement().asString().matches("(1\\.9|2\\.0)\\d"));

      browser.get(demo.url() + "#/channel?channel=E8&overlay=cable");
      expect(".rhythms tbody th", centres -> centres.anyMatch(hz -> hz.matches("(9|10)\\.\\d")));
      expect("[aria-label='Local slopes'] tbody th", rows -> rows.contains("cable model"));
      browser.findElement(By.cssSelector(".note input")).sendKeys("seen", Keys.ENTER);
      expect(".events td", cells -> cells.containsSequence("note", "", "seen"));
      browser.findElement(By.className("exclude")).click();
      expect(".quality", words -> words.containsExactly("Excluded: the channel was excluded."));
      browser.findElement(By.className("exclude")).click();
      expect(".quality", words -> words.singleElement().asString().startsWith("Good signal"));

      browser.get(demo.url() + "#/task");
      expect(".contrast h4", titles -> titles.hasSize(5).startsWith("thumb against rest"));
      expect(
          "h2.detail",
          detail ->
              detail
                  .singleElement()
                  .asString()
                  .matches("E5[1-4], thumb against rest: broadband ×[3-9].*"));
      assertThat(browser.manage().logs().get("browser")).isEmpty();

      demo.kill();
      expect("#connection", words -> words.singleElement().asString().startsWith("No connection"));
    }
  }
}
