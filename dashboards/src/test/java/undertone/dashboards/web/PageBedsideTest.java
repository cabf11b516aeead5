package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.dashboards.web.Browser.card;
import static undertone.dashboards.web.Browser.soon;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamStatus;

/** The Trends and EEG views, judged by their pixels, and the steps between them. */
class PageBedsideTest extends BrowserCase {
  private static final double PX_PER_MM = 96 / 25.4;

  /** Chromium complains of a canvas that is read often. */
  private static final String COPY =
      """
      const copyOf = (selector) => {
        const shown = document.querySelector(selector);
        const copy = new OffscreenCanvas(shown.width, shown.height);
        copy.getContext('2d').drawImage(shown, 0, 0);
        return copy;
      };
      """;

  /**
   * So many seconds of a live stream, at once; it then stands still until the test lets it flow.
   */
  private void live(List<String> labels, int seconds, Consumer<Feed> eachHop) {
    rig = new Rig("bed 1", labels);
    rig.flowing = false;
    rig.feed.replay = false;
    rig.tell(
        listener -> {
          if (listener instanceof StreamPage page) {
            page.startedAt(LocalDateTime.parse("2027-01-05T23:58:00"));
            while (rig.feed.timeS < seconds) {
              eachHop.accept(rig.feed);
              rig.feed.step(page);
            }
          }
        });
    rig.flowing = true;
  }

  private static double number(String script, Object... arguments) {
    return ((Number) browser.driver.executeScript(COPY + script, arguments)).doubleValue();
  }

  private static double drawnFromS() {
    return Double.parseDouble(
        browser.find(".sheet [data-drawn]:not([data-drawn=''])").getDomAttribute("data-drawn"));
  }

  /** The sum of red, green and blue at a share of a row's width, half way up. */
  private static double brightness(String row, double share) {
    return number(
        """
        const canvas = copyOf(arguments[0] + ' .plot');
        const [r, g, b] = canvas.getContext('2d').getImageData(arguments[1] * canvas.width, canvas.height / 2, 1, 1).data;
        return r + g + b;""",
        card(row),
        share);
  }

  /** How far the only trace reaches above its line, and how far below. */
  private static List<Double> reachPx() {
    List<?> found =
        (List<?>)
            browser.driver.executeScript(
                COPY
                    + """
        const canvas = copyOf('.sheet canvas');
        const ink = getComputedStyle(document.body).getPropertyValue('--ink').trim();
        const red = parseInt(ink.slice(1, 3), 16);
        const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width / 2, canvas.height - 22);
        const rows = [];
        for (let i = 0; i < data.length; i += 4)
          if (data[i + 3] > 60 && Math.abs(data[i] - red) < 20) rows.push(Math.floor(i / 4 / width));
        return [canvas.height / 2 - rows[0], rows.at(-1) + 1 - canvas.height / 2];""");
    return found.stream().map(px -> px instanceof Number n ? n.doubleValue() : Double.NaN).toList();
  }

  private static void seesReach(double aboveMm, double belowMm) {
    drawnFromS();
    soon()
        .untilAsserted(
            () ->
                assertThat(reachPx())
                    .satisfiesExactly(
                        above -> assertThat(above).isCloseTo(aboveMm * PX_PER_MM, within(2.0)),
                        below -> assertThat(below).isCloseTo(belowMm * PX_PER_MM, within(2.0))));
  }

  private static void choose(String setting, String value) {
    browser
        .find("select[aria-label='" + setting + "']")
        .findElement(By.cssSelector("[value='" + value + "']"))
        .click();
  }

  @Test
  void scalpEegOpensOnItsTrendsWhereAPressLeadsToThatMomentAndOneKeyLeadsBack() {
    live(
        LABELS,
        200,
        feed -> {
          BedsideEstimate left = feed.bedside.channels.get(0);
          left.set(BedsideMeasure.SUPPRESSION_RATIO, feed.timeS < 100 ? 0 : 0.8);
          Arrays.fill(
              feed.windows.channels.get(0).spectrumUv2PerHz, feed.timeS < 100 ? 100 : 0.01f);
        });
    rig.tell(listener -> listener.marker(new Marker(42.5, 0, "<b>dose</b>", Marker.Kind.NOTE)));
    open("?last=600");
    browser.sees("nav [aria-current=page]", "Trends");
    browser.sees(card("Suppression") + " .aside", "80% 0%");
    browser.sees(card("aEEG") + " .aside", "8–20 8–20");
    browser.sees(card("Exponent") + " .aside", "2.00 2.10");
    browser.sees(".axis-lane", "Clock time, 2027-01-05");
    assertThat(brightness("Spectrogram, left", 50 / 600.0))
        .isGreaterThan(brightness("Spectrogram, left", 150 / 600.0) + 300);
    assertThat(brightness("Spectrogram, right", 50 / 600.0))
        .isPositive()
        .isEqualTo(brightness("Spectrogram, right", 150 / 600.0));

    WebElement surface = browser.find(".surface");
    int width = surface.getSize().getWidth();
    new Actions(browser.driver)
        .moveToElement(surface, (int) (width * (60 / 600.0 - 0.5)), 0)
        .perform();
    browser.sees(card("Suppression") + " .aside", "0% 0%");
    new Actions(browser.driver).click().perform();
    browser.sees(".when", "Not live: 2027-01-05 23:5", "ago");
    assertThat(drawnFromS()).isCloseTo(55, within(1.5));
    double fromS = drawnFromS();
    browser.press(Keys.ARROW_RIGHT);
    soon().untilAsserted(() -> assertThat(drawnFromS()).isCloseTo(fromS + 10, within(0.02)));

    browser.press("l");
    soon().until(() -> drawnFromS() > 185);
    browser.seesNo(".to-live");
    double liveS = drawnFromS();
    soon().until(() -> drawnFromS() > liveS + 0.3);

    browser.press("r");
    browser.sees(".events td", "<b>dose</b>");
    browser.find(".events a").click();
    browser.sees(".when", "Not live: 2027-01-05 23:58:42");
    soon().until(() -> drawnFromS() == 37.5);

    browser.press("r");
    browser.sees(card("Suppression") + " .aside", "80%");
    rig.flowing = false;
    rig.tell(listener -> listener.status(new StreamStatus(StreamStatus.State.DOWN, "")));
    new Actions(browser.driver).moveToLocation(0, 0).perform();
    soon().until(() -> String.join("", browser.texts(".lane .value")).matches("—*"));
  }

  @Test
  void anAlarmLeadsToItsMomentAndADragZooms() {
    live(List.of("Fpz"), 100, feed -> {});
    open("trends?last=600");
    WebElement surface = browser.find(".board[data-drawn='0 600'] .surface");
    int width = surface.getSize().getWidth();
    assertThat(browser.texts(".lane h3"))
        .contains("Spectrogram", "Rhythms", "aEEG")
        .doesNotContain("Asymmetry");
    new Actions(browser.driver)
        .moveToElement(surface, -width / 2 + width / 30, 0)
        .clickAndHold()
        .moveByOffset(width / 15, 0)
        .release()
        .perform();
    soon()
        .until(
            () ->
                browser
                    .find(".board")
                    .getDomAttribute("data-drawn")
                    .matches("(19|20|21) (59|60|61)"));

    rig.feed.set(0, Rig.ALARM_EXPONENT + 1);
    open("trends");
    browser.sees(".events td", "alarm", "Exponent above");
    browser.find(".events a").click();
    browser.sees(".when", "Not live: 2027-01-0");
    assertThat(browser.driver.getCurrentUrl())
        .contains("at=" + (int) rig.alarms.active().get(0).timeS());
  }

  @Test
  void theEegIsDrawnToScaleAndItsSettingsReachNoFurtherThanThePage() {
    // Pulses of 70 µV for a quarter of the time: 52.5 µV above their mean, and 17.5 µV below.
    live(List.of("Fpz"), 60, feed -> Arrays.setAll(feed.uv[0], i -> 1000 + (i < 25 ? 70 : 0)));
    open("eeg?at=30&low=0&high=0");
    seesReach(17.5 / 7, 52.5 / 7);
    browser.find(".toggle").click();
    seesReach(52.5 / 7, 17.5 / 7);
    choose("Sensitivity", "5");
    seesReach(52.5 / 5, 17.5 / 5);
    choose("Page", "30");
    soon().until(() -> drawnFromS() == 15);
    assertThat(rig.feed.commands).isEmpty();

    String shaded =
        """
        const canvas = copyOf('.sheet canvas');
        return canvas.getContext('2d').getImageData(arguments[0] * canvas.width, 130, 1, 1).data[3];""";
    rig.tell(listener -> listener.leftOut(0, 2, 4, Quality.TRANSIENT));
    open("eeg?at=5");
    soon().until(() -> drawnFromS() == 0 && number(shaded, 0.31) > 0);
    assertThat(number(shaded, 0.51)).isZero();
  }

  @Test
  void manyChannelsArePagedAndAScalpCapIsChained() {
    live(IntStream.range(0, 256).mapToObj(i -> "G" + i).toList(), 3, feed -> {});
    open("eeg?montage=analysed&rows=32");
    browser.sees(".names span", "G0\n", "G31");
    browser.press(Keys.PAGE_DOWN);
    browser.sees(".names span", "G32\n", "G63");
    assertThat(drawnFromS()).isNotNegative();

    Feed cap = new Feed("bed 2", List.of("Fp1 F7 T3 T5 O1 Fp2 F8 T4 T6 O2".split(" ")));
    cap.step(rig.dashboard.add(cap.description, cap));
    open("eeg?stream=bed+2");
    browser.sees(".names .left", "Fp1-F7\nF7-T3\nT3-T5\nT5-O1");
    choose("Montage", "average");
    browser.sees(".names .right", "Fp2-Avg");
  }
}
