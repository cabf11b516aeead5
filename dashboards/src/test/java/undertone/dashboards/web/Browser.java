package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import undertone.testing.Tools;

/** Headless Chromium. Both programs are named, so Selenium never looks for any to download. */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;
  private final Path downloads;

  Browser(Path downloads) {
    this.downloads = downloads;
    ChromeOptions options = new ChromeOptions();
    options.setBinary(Tools.program("chromium", "chromium-browser", "google-chrome").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--window-size=1400,1000");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox"); // Chromium will not start as root with it.
    }
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Tools.program("chromedriver").toFile())
            .build();
    driver = new ChromeDriver(service, options);
  }

  static ConditionFactory soon() {
    return await()
        .atMost(Duration.ofSeconds(30))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(50))
        .pollInSameThread();
  }

  /** The text of each visible element that matches, in one look, with its white space folded. */
  List<String> texts(String selector) {
    String script =
        "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())"
            + ".map(e => e.innerText.replace(/\\s+/g, ' ').trim())";
    return ((List<?>) driver.executeScript(script, selector))
        .stream().map(String::valueOf).toList();
  }

  /** Waits until what matches holds each of these texts. */
  void sees(String selector, String... parts) {
    soon()
        .untilAsserted(
            () -> assertThat(String.join("\n", texts(selector))).as(selector).contains(parts));
  }

  void seesNo(String selector) {
    soon().untilAsserted(() -> assertThat(texts(selector)).as(selector).isEmpty());
  }

  /** The selector of the card with this title. */
  static String card(String title) {
    return "section[aria-label='" + title + "']";
  }

  /** Waits until a chart has been drawn. */
  void seesChart(String title) {
    soon().until(() -> !texts(card(title) + " .plot:not(.blank) canvas").isEmpty());
  }

  WebElement find(String selector) {
    soon().until(() -> !texts(selector).isEmpty());
    WebElement element = driver.findElement(By.cssSelector(selector));
    driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
    return element;
  }

  /** Opens the folded panels whose title begins so. */
  void unfold(String title) {
    find(".fold[aria-label^='" + title + "']:not([open]) > summary").click();
  }

  void press(CharSequence keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Presses a card's CSV button, and gives the lines of the file. */
  List<String> download(String title, String fileName) throws IOException {
    find(card(title) + " .csv").click();
    Path file = downloads.resolve(fileName);
    soon().until(() -> Files.exists(file) && Files.size(file) > 0);
    List<String> lines = Files.readAllLines(file);
    Files.delete(file);
    return lines;
  }

  /** The console's warnings and errors since the last call. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
