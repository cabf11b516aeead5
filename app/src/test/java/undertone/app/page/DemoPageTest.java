package undertone.app.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.assertj.core.api.ListAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import undertone.app.Known;
import undertone.app.Launched;
import undertone.spectra.results.Marker;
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
  void aReviewShowsTheWholeTrendAndThenTheEegAndSpectrumOfAMarker(@TempDir Path folder)
      throws IOException {
    Known known = new Known(1, 120);
    for (int i = 60 * Known.RATE_HZ; i < known.uv[0].length; i++) {
      known.uv[0][i] += 40 * Math.sin(2 * Math.PI * 12 * i / Known.RATE_HZ);
    }
    known.markers.add(Marker.event(90, 0, "spindles"));
    try (Launched review = Launched.of("review", known.write(folder), "--port", 0)) {
      browser.get(review.url());
      expect(".state", state -> state.containsExactly("Review"));
      expect(
          ".board[data-drawn='0 120'] .axis-lane .unit",
          axis -> axis.containsExactly("Elapsed time"));
      expect(".events td", cells -> cells.containsExactly("marker", "", "spindles"));
      browser.executeScript("document.querySelector('.events a').click()");
      expect(".sheet:has([data-drawn='85.00']) .names span", names -> names.containsExactly("ch1"));
      expect("[aria-label='That moment'] h3", title -> title.containsExactly("ch1, 1:26 to 1:34"));
      expect(".past-numbers dd", numbers -> numbers.anyMatch(text -> text.contains("12.0")));
      new Actions(browser).sendKeys(Keys.ARROW_LEFT.toString().repeat(5)).perform();
      expect("[aria-label='That moment'] h3", title -> title.containsExactly("ch1, 0:36 to 0:44"));
      expect(".past-numbers dd", numbers -> numbers.noneMatch(text -> text.contains("12.0")));
      assertThat(browser.manage().logs().get("browser")).isEmpty();
      assertThat(review.terminate()).isZero();
    }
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
      browser.executeScript(
          "document.querySelector('.fold[aria-label^=Bedside] > summary').click()");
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
