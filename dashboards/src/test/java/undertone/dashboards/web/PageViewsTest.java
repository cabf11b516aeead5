package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;
import static undertone.dashboards.web.Browser.card;
import static undertone.dashboards.web.Browser.soon;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import undertone.spectra.results.Fit;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Model;
import undertone.spectra.results.Motif;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.TaskMap;

class PageViewsTest extends BrowserCase {
  private static TaskMap taskMap(String a, int channels) {
    List<TaskMap.RhythmChange> beta = List.of(new TaskMap.RhythmChange("beta", 13, 30, -4, -5, -3));
    List<TaskMap.Effect> effects =
        IntStream.range(0, channels)
            .mapToObj(
                c ->
                    c == 1
                        ? new TaskMap.Effect(
                            4,
                            3,
                            5,
                            0.02,
                            -0.1,
                            0.14,
                            0.001,
                            true,
                            beta,
                            List.of(0.0, 6.0),
                            List.of(0.5, 0.5),
                            20,
                            20)
                        : new TaskMap.Effect(
                            1,
                            0.8,
                            1.2,
                            0,
                            -0.1,
                            0.1,
                            0.9,
                            false,
                            beta,
                            List.of(0.0, 0.0),
                            List.of(0.5, 0.5),
                            20,
                            20))
            .toList();
    return new TaskMap(
        List.of(new TaskMap.Contrast(a, "rest", 7, 8, "", List.of(0.0, 1.0), effects)));
  }

  @Test
  void theOverviewShowsEveryStreamAndLeadsToAChannelByKeyboard() {
    open("overview");
    browser.sees(".map.round .tile", "O1 2.00", "O2 2.10", "Fz 2.30");
    browser.sees(card("Median exponent"), "2.15");
    browser.sees(
        card("Channels") + " tr", "Cz good 2.20 ± 0.05 1.50 ± 0.02 +2.0 — −2.00 10.0 Hz, +9 dB");
    browser.sees("header", "not a medical device");
    browser.find("[aria-label=Rhythm]").findElement(By.cssSelector("[value=alpha]")).click();
    browser.sees(".tile", "O1 9", "Fz 9");
    browser.find("[aria-label=Rhythm]").findElement(By.cssSelector("[value=theta]")).click();
    browser.sees(".tile", "O1 0", "Fz 0");
    open("overview");

    Feed large = new Feed("bed 2", IntStream.range(0, 256).mapToObj(i -> "G" + i).toList());
    rig.dashboard
        .add(large.description, large)
        .status(new StreamStatus(StreamStatus.State.WAITING, ""));
    soon().until(() -> browser.texts(".map.grid .tile").size() == 256);
    browser.sees(".stream-bar", "Playing bed 1", "Waiting bed 2");

    browser.find(".tile").sendKeys(Keys.ARROW_RIGHT);
    browser.press(Keys.ENTER);
    browser.sees(card("Exponent"), "2.10 ± 0.05");
    assertThat(browser.driver.getCurrentUrl()).endsWith("#/channel?stream=bed+1&channel=O2");
    browser.press("]");
    browser.sees(card("Exponent"), "2.20");
  }

  @Test
  void aLateBrowserGetsTheChannelsHistoryAndCanLayAModelOverIt() throws IOException {
    rig = new Rig("bed 1", LABELS);
    rig.tell(
        listener ->
            IntStream.range(0, 8000)
                .forEach(
                    i -> {
                      if (listener instanceof StreamView) {
                        rig.feed.step(listener);
                      }
                    }));
    rig.tell(
        listener ->
            listener.motifs(
                1, List.of(new Motif(20, Collections.nCopies(Feed.BINS.count(), 1.0)))));
    rig.tell(
        listener ->
            listener.longRange(List.of(new LongRangeMeasure(1, "exponent", "dfa", 0.72, 8, 240))));
    open("channel?channel=O2&span=3600&overlay=plain");
    browser.seesChart("Spectrum");
    assertThat(browser.texts(card("Broadband trend"))).isEmpty();
    browser.unfold("Broadband readout");
    List.of(
            "Spectrum",
            "Detrended spectrum",
            "Signal",
            "Spectrogram",
            "Exponent trend",
            "Amplitude trend",
            "Broadband trend",
            "Rhythm trends",
            "Rhythm motifs")
        .forEach(browser::seesChart);
    browser.sees(card("Rhythm trends") + " .legend", "20 Hz rhythm");
    browser.sees(card("Long-range measures"), "exponent 0.72 8 s to 4 min");
    browser.sees(card("Local slopes") + " tr", "Broadband 2.10 2.10 2.10", "plain model 3.00 3.00");
    assertThat(browser.texts(card("Synaptic amplitudes"))).isEmpty();

    List<String> trend = browser.download("Exponent trend", "undertone-exponent-trend.csv");
    assertThat(trend)
        .startsWith("channel,time_s,exponent,exponent_low,exponent_high")
        .hasSizeGreaterThan(400);
    assertThat(trend.get(1)).startsWith("O2,4.75,2.1,2.002");

    browser.find(card("Local slopes") + " summary").click();
    browser.find("input[name=x]").sendKeys("-1", Keys.ENTER);
    browser.sees(".trouble", "x must not be negative");
    browser.find("input[name=x]").sendKeys(Keys.HOME, Keys.DELETE, Keys.ENTER);
    browser.sees(card("Local slopes") + " tr", "plain model 1.00 1.00");

    String theme = browser.find("html").getDomAttribute("data-theme");
    browser.find("#theme").click();
    assertThat(browser.find("html").getDomAttribute("data-theme")).isNotEqualTo(theme);
    browser.seesChart("Spectrum");
  }

  @Test
  void theSynapticRatioIsGivenOnlyWhereTheBandCanTell() {
    open("channel?channel=O1");
    browser.unfold("More of the fit");
    Fit fit = rig.feed.windows.channels.get(0).fit;
    synchronized (rig.feed) {
      fit.model = Model.SYNAPTIC;
      fit.inhibitoryLog10 = 3.6;
      fit.excitatoryLog10 = 4.6;
      fit.inhibitorySe = fit.excitatorySe = 0.1;
    }
    browser.seesChart("Synaptic amplitudes");
    browser.sees(
        card("Excitation over inhibition") + " .empty", "cannot tell excitation from inhibition");
    synchronized (rig.feed) {
      fit.eiRatioLog10 = 1;
      fit.eiRatioSe = 0.14;
    }
    browser.sees(card("Excitation over inhibition"), "1.00 ± 0.14");
    browser.seesChart("Excitation over inhibition");
  }

  @Test
  void theTaskViewShowsTheMapAndTakesMarkersAndCalibration() {
    open("task");
    browser.sees(card("Task map"), "No trials yet");
    rig.tell(listener -> listener.task(taskMap("move", LABELS.size())));
    browser.sees(".contrast", "move against rest", "7 and 8 trials · 1 active");
    assertThat(browser.texts(".contrast .tile[data-kind=flagged]")).containsExactly("O2 4.0");
    browser.sees("h2.detail", "O2, move against rest: broadband ×4.00, active, q = 0.001");
    browser.sees(
        card("Broadband and rhythm changes") + " tr",
        "broadband +6.0 +4.8 to +7.0",
        "beta (13–30 Hz) −4.0");
    browser.seesChart("Event-locked average");
    open("task?rhythm=beta");
    browser.sees(".contrast .tile", "O1 0.4", "O2 0.4");
    browser.seesNo(".contrast .tile[data-kind=flagged]");

    browser.press("2");
    soon().until(() -> rig.feed.commands.contains("mark rest"));
    browser.find("progress ~ button").click();
    soon().until(() -> rig.feed.commands.contains("calibrate"));
    synchronized (rig.feed) {
      rig.feed.readouts.channels.forEach(readout -> readout.calibrated = 0.4);
    }
    browser.sees(".calibration", "Calibrating: 40%");
  }

  @Test
  void theControlsReachTheStream() {
    open("channel?channel=Cz");
    browser.find(".exclude").click();
    soon().until(() -> rig.feed.commands.contains("exclude 2"));
    rig.feed.withhold(2, Quality.EXCLUDED);
    browser.sees(".exclude", "Include again");
    browser.find(".exclude").click();
    browser.press("n");
    browser.press("eyes closed" + Keys.ENTER);
    browser.sees("#toast", "Note added");
    browser.find("[aria-label=Speed]").findElement(By.cssSelector("[value='5']")).click();
    browser.find("[aria-label=Position]").sendKeys(Keys.END);
    browser.press("p");
    soon()
        .untilAsserted(
            () ->
                assertThat(rig.feed.commands)
                    .containsExactlyInAnyOrder(
                        "exclude 2",
                        "include 2",
                        "note eyes closed",
                        "speed 5.0",
                        "seek 600.0",
                        "pause"));

    rig.flowing = false;
    rig.tell(listener -> listener.status(new StreamStatus(StreamStatus.State.PAUSED, "")));
    browser.sees(".banner", "Paused.", "not live");
    browser.find(".pause").click();
    soon().until(() -> rig.feed.commands.contains("resume"));
  }

  @Test
  void hostileTextStaysText() throws IOException {
    String markup = "<img src=x onerror=alert(1)><script>alert(1)</script>";
    rig = new Rig(markup, List.of("=1+1", markup, "a&b=#/?%", "__proto__"));
    rig.feed.set(1, Rig.ALARM_EXPONENT + 1);
    rig.tell(
        listener -> {
          listener.warning(markup);
          listener.task(taskMap(markup, 4));
          listener.marker(new Marker(0.1, 0, "=cmd|" + markup, Marker.Kind.NOTE));
        });
    open("overview");
    for (String place :
        List.of(".stream-bar", ".warnings", ".alarm", card("Channels"), card("Recent alarms"))) {
      browser.sees(place, markup);
    }
    assertThat(browser.download("Channels", "undertone-channels.csv").get(1))
        .contains(",'=1+1,ok,2,");
    browser.find(".tile:nth-of-type(3)").click();
    browser.sees(card("Exponent"), "2.20");
    browser.unfold("Bedside measures");
    browser.sees(card("Notes, gaps and markers"), markup);
    assertThat(browser.download("Notes, gaps and markers", "undertone-notes-and-markers.csv"))
        .contains("0.1,0,note,'=cmd|" + markup);
    browser.press("t");
    browser.sees(".contrast h4", markup);
    assertThat(
            browser.driver.executeScript(
                "return document.querySelectorAll('body script, img[onerror]').length"))
        .isEqualTo(0L);
  }
}
