package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;
import static undertone.dashboards.web.Browser.card;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import undertone.dashboards.StreamControls;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Quality;
import undertone.spectra.results.QualityRule;
import undertone.spectra.results.StreamStatus;

/** Stale data never looks live. */
class PageLossTest extends BrowserCase {
  private static void noValueIsShown() {
    browser.sees(card("Median exponent") + " .value", "—");
    assertThat(browser.texts(".tile .value")).hasSize(LABELS.size()).containsOnly("no data");
    assertThat(browser.texts("table.channels td")).containsOnly("no data", "—");
  }

  private static void valuesAreBack() {
    browser.sees(".tile", "O1 2.00");
    browser.seesNo(".banner");
  }

  @Test
  void aLostStreamIsSaidInWordsAndReturns() {
    open("overview");
    valuesAreBack();
    rig.flowing = false;
    rig.tell(
        listener ->
            listener.status(new StreamStatus(StreamStatus.State.DOWN, "the outlet went away")));
    browser.sees(".banner", "Signal lost. The outlet went away. Values are withdrawn");
    noValueIsShown();
    assertThat(browser.driver.getTitle()).startsWith("Signal lost");

    rig.tell(listener -> listener.status(StreamStatus.UP));
    browser.sees(".tile", "O1 filling");
    rig.flowing = true;
    valuesAreBack();
  }

  @Test
  void aBadChannelLosesItsNumbersAndItsSpectrum() {
    open("channel?channel=O2");
    browser.seesChart("Spectrum");
    rig.feed.withhold(1, Quality.FLAT);
    browser.sees(".quality", "Flat: the signal does not change.");
    assertThat(browser.texts(".big .value")).containsExactly("—", "—", "—");
    assertThat(browser.texts(card("Spectrum") + " .empty"))
        .containsExactly("Not shown: the signal does not change.");
    browser.press("o");
    browser.sees(".tile", "O1 2.00", "O2 flat");
    browser.sees(card("Good channels"), "3/4 1 flat");
  }

  @Test
  void aLargeNumberCarriesItsCautionAndMuscleIsNotTheHighestBroadband() {
    open("overview");
    browser.sees(card("Highest broadband"), "at Fz");
    rig.feed.caution(3, Quality.MUSCLE);
    browser.sees(card("Highest broadband"), "at Cz");
    browser.seesNo(".big .caution");
    rig.feed.caution(2, Quality.MUSCLE);
    rig.feed.caution(1, Quality.MUSCLE);
    browser.sees(card("Median exponent"), "mostly values with a caution");
    open("channel?channel=Fz");
    browser.sees(card("Exponent"), "muscle", "2.30");
  }

  @Test
  void aFlagNamesItsRuleAndAHarmonicIsNoRhythmOfItsOwn() {
    open("channel?channel=O1");
    Fit fit = rig.feed.windows.channels.get(0).fit;
    synchronized (rig.feed) {
      rig.feed.caution(0, Quality.RHYTHMIC);
      fit.rule = QualityRule.WAVE_TRAIN;
      fit.harmonicOfHz[0] = 5;
      rig.feed.withhold(1, Quality.TRANSIENT);
      rig.feed.windows.channels.get(1).fit.rule = QualityRule.FEW_SEGMENTS;
    }
    browser.sees(".quality", "Rhythmic", "wave_train", QualityRule.WAVE_TRAIN.explanation());
    browser.sees(card("Rhythms"), "10.0, harmonic of 5.0");
    browser.press("o");
    browser.sees(
        card("Channels") + " tr",
        "O1 rhythmic (wave train)",
        "−2.00 —",
        "O2 transient (few segments) —");
    browser.sees(card("Good channels"), "3/4 1 rhythmic, 1 transient");
  }

  @Test
  void aLostServerIsSaidInWordsAndThePageReconnects() {
    open("overview");
    valuesAreBack();
    rig.dashboard.close();
    browser.sees("#connection", "No connection to the server since");
    noValueIsShown();
    rig.start(rig.port());
    valuesAreBack();
  }

  @Test
  void aHungServerCountsAsLost() {
    open("overview");
    valuesAreBack();
    rig.feed.responsive.acquireUninterruptibly();
    try {
      browser.sees("#connection", "No connection to the server");
      noValueIsShown();
    } finally {
      rig.feed.responsive.release();
    }
    valuesAreBack();
  }

  @Test
  void anAlarmIsShownAcknowledgedAndLogged() {
    open("overview");
    rig.feed.set(2, Rig.ALARM_EXPONENT + 1);
    browser.sees(".alarm.new", "Alarm", "Exponent above", "Cz");
    assertThat(browser.driver.getTitle()).startsWith("Alarm");
    browser.find(".alarm button").click();
    browser.sees(".alarm.acknowledged", "Acknowledged");
    assertThat(rig.alarms.active()).singleElement().matches(alarm -> alarm.acknowledged());

    rig.feed.set(2, 2);
    browser.seesNo(".alarm");
    browser.sees(card("Recent alarms"), "raised", "acknowledged", "cleared");
  }

  @Test
  void anAlarmThatClearedUnseenStaysUntilItIsAcknowledged() {
    open("overview");
    rig.feed.set(2, Rig.ALARM_EXPONENT + 1);
    browser.sees(".alarm.new", "Cz");
    rig.feed.set(2, 2);
    browser.sees(".alarm.unseen", "Past alarm", "Cz");
    browser.find(".alarm button").click();
    browser.seesNo(".alarm");
  }

  @Test
  void anAlarmSoundsOnceTheBrowserAllowsItAndANewOneEndsASilence() {
    open("overview");
    browser.driver.executeScript(
        "window.tones = []; const start = OscillatorNode.prototype.start;"
            + "OscillatorNode.prototype.start = function (at) {"
            + " tones.push(this.frequency.value); start.call(this, at); }");
    browser.sees("#sound-blocked", "Sound is blocked");
    rig.alarms.fault("", "disk-low", "Nearly full.");
    browser.sees(".alarm.new", "Nearly full.");
    assertThat(tones()).isEmpty();
    browser.find("#sound-blocked").click();
    browser.seesNo("#sound-blocked");
    Browser.soon().until(() -> tones().contains("587"));

    browser.press("s");
    browser.sees("#silence", "Silent for");
    // The page's clock is moved on, to just before the silence ends and then past it.
    browser.driver.executeScript(
        "return import('./page/sound.js').then(({ alarmSound }) => {"
            + " window.other = alarmSound(); window.now = Date.now;"
            + " window.after = (ms) => { tones = []; Date.now = () => now() + ms;"
            + "  other.update({ streams: [], alarms: [{ id: 1, kind: 'technical' }] }, false);"
            + "  Date.now = now; return tones.length; } })");
    Browser.soon().until(() -> !browser.driver.executeScript("return after(-20000)").equals(0L));
    assertThat(
            browser.driver.executeScript(
                "other.element.lastChild.click(); return [after(110000), after(121000)]"))
        .isEqualTo(List.of(0L, 2L));

    rig.feed.set(2, Rig.ALARM_EXPONENT + 1);
    Browser.soon().until(() -> tones().contains("1175"));
    browser.sees("#silence", "Silence for 2 min");
  }

  @Test
  void aResumedStreamSaysSoAndStartsAfreshOnlyOnceThatIsConfirmed() {
    open("overview");
    AtomicReference<String> resumed =
        new AtomicReference<>("Resumed the recording of <b>tonight</b>.");
    StreamControls.Patient patient =
        new StreamControls.Patient() {
          @Override
          public String resumed() {
            return resumed.get();
          }

          @Override
          public void discharge() {
            resumed.set("");
          }
        };
    rig.dashboard.add(
        rig.feed.description,
        (StreamControls)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {StreamControls.class},
                (proxy, method, arguments) ->
                    method.getName().equals("patient")
                        ? Optional.of(patient)
                        : method.invoke(rig.feed, arguments)));
    browser.sees(".resumed", "Resumed the recording of <b>tonight</b>.");
    browser.find(".resumed button").click();
    browser.seesNo(".resumed");
    browser.find(".new-patient").click();
    browser.sees("dialog", "Start bed 1 afresh");
    assertThat(patient.resumed()).isNotEmpty();
    browser.find(".start-afresh").click();
    Browser.soon().until(() -> patient.resumed().isEmpty());
  }

  private List<String> tones() {
    return ((List<?>) browser.driver.executeScript("return tones"))
        .stream().map(String::valueOf).toList();
  }
}
