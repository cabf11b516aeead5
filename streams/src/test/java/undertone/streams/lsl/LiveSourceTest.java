package undertone.streams.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.results.StreamStatus.State.DOWN;
import static undertone.spectra.results.StreamStatus.State.UP;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.streams.ChannelInfo;
import undertone.streams.Heard;
import undertone.streams.Recording;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;
import undertone.streams.files.Recordings;
import undertone.streams.recorder.RecorderSettings;
import undertone.streams.storage.ReadOptions;
import undertone.streams.time.Timeline.Run;

class LiveSourceTest extends Loopback {
  @ParameterizedTest
  @EnumSource(names = "STRING", mode = EnumSource.Mode.EXCLUDE)
  void everyNumericFormatIsReadBackEqual(SampleFormat format) {
    Outlet outlet = outlet(StreamHeader.of(name, "EEG", 3, 100, format));
    Heard heard = listen(LiveOptions.PLAIN, outlet);
    for (int i = 0; i < 20; i++) {
      ByteBuffer values = outlet.values();
      List.of(-128, i, 127).forEach(value -> put(values, format, value));
      outlet.push(10 + i / 100.0, true);
    }
    assertThat(heard.untilSamples(20).samples.get(19)).containsExactly(-128, 19, 127);
    assertThat(heard.warnings).singleElement().asString().contains("ch1", "uV is assumed");
  }

  @Test
  void theDescriptionGivesChannelsAndWhatItLacksIsFilledIn() {
    StreamHeader header = StreamHeader.of(name, "EEG", 6, 100, SampleFormat.DOUBLE64);
    Xml list = header.desc().add("channels");
    Xml first = list.add("channel").with("label", "Cz").with("unit", "volts");
    first.add("location").with("X", 1).with("Y", 2).with("Z", 3);
    list.add("channel").with("label", "Cz").with("unit", "mV");
    list.add("channel").with("label", "Ö<&\1").with("unit", "µV").with("type", "ECoG");
    list.add("channel").with("label", "C4").with("unit", "0");
    list.add("channel").with("label", "n").with("type", "counter");
    header.desc().add("filtering").add("lowpass").with("cutoff", 40);
    Outlet outlet = outlet(header);
    LiveSource source = connect(name, LiveOptions.PLAIN);
    Heard heard = reach(new Heard(source), outlet);
    ByteBuffer values = outlet.values();
    List.of(2e-6, 2e-3, 2.0, 2e-6, 2.0, 2.0).forEach(values::putDouble);
    outlet.push(1, true);

    assertThat(heard.untilSamples(1).samples.get(0)).containsOnly(2);
    assertThat(source.info().channels())
        .extracting(ChannelInfo::label, ChannelInfo::type)
        .containsExactly(
            tuple("Cz", ChannelInfo.Type.EEG),
            tuple("Cz-2", ChannelInfo.Type.EEG),
            tuple("Ö<&", ChannelInfo.Type.INTRACRANIAL),
            tuple("C4", ChannelInfo.Type.EEG),
            tuple("n", ChannelInfo.Type.OTHER),
            tuple("ch6", ChannelInfo.Type.EEG));
    assertThat(source.info().channels().get(0).y()).isEqualTo(2);
    assertThat(source.info().lowPassHz()).isEqualTo(40);
    assertThat(heard.warnings).anyMatch(text -> text.startsWith("5 channels are described but 6"));
  }

  @Test
  void theUnitAndTheRateCanBeOverridden() {
    Outlet outlet = outlet(eeg(200));
    LiveSource source = connect(name, new LiveOptions("mV", 110, List.of(), null));
    Heard heard = reach(new Heard(source), outlet);
    send(outlet, 0, 1100, i -> 1 + i / 110.0);
    assertThat(heard.untilSamples(1100).channel(0)[7]).isEqualTo(7000);
    assertThat(source.info().rateHz()).isEqualTo(110);
    assertThat(heard.warnings).isEmpty();
  }

  @Test
  void gapsAndJumpsOfUnixEpochStampsStartRuns() {
    Outlet outlet = outlet(eeg(100));
    Heard heard = listen(LiveOptions.PLAIN, outlet);
    send(outlet, 0, 1800, i -> 1.7e9 + i / 100.0 + (i < 500 ? 0 : 10) - (i < 1000 ? 0 : 9000));
    heard.untilSamples(1800).untilWarned("jump back").until(all -> all.rates.size() >= 4);
    assertThat(heard.channel(0)).isEqualTo(IntStream.range(0, 1800).asDoubleStream().toArray());
    assertThat(heard.runs).extracting(Run::firstSample).containsExactly(0L, 500L, 1000L);
    assertThat(heard.runs.get(1).timeS()).isEqualTo(15);
    assertThat(heard.rates).allSatisfy(hz -> assertThat(hz).isCloseTo(100, within(1.0)));
  }

  @Test
  void aDroppedPacketIsAGapButUnevenStampsAreNot() {
    Outlet outlet = outlet(eeg(250));
    Heard heard = listen(LiveOptions.PLAIN, outlet);
    double[] lateS = new Random(1).doubles(300, 0, 0.015).toArray();
    IntToDoubleFunction inPackets = i -> 50 + i / 250.0 + lateS[i / 25];
    send(outlet, 0, 3000, inPackets);
    send(outlet, 3025, 6000, inPackets);

    heard.untilSamples(5500);
    assertThat(heard.runs).extracting(Run::firstSample).containsExactly(0L, 3000L);
    assertThat(heard.runs.get(1).timeS()).isCloseTo(12.1, within(0.015));
    assertThat(heard.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {110, 200})
  void aWrongRateIsToldHoweverItIsStamped(double stampedHz) {
    Outlet outlet = outlet(eeg(200));
    Heard heard = listen(LiveOptions.PLAIN, outlet);
    keepSending(outlet, 1, 110, stampedHz);
    heard.untilWarned("declared as 200.0 Hz but measures");
    assertThat(heard.rates.get(heard.rates.size() - 1)).isCloseTo(110, within(8.0));
    assertThat(heard.runs).hasSize(1);
  }

  @Test
  void aLostStreamIsDownAndResumesWithTheTimeCountedOn() {
    takeSilenceForLoss();
    Outlet first = outlet(eeg(100));
    Heard heard = listen(LiveOptions.PLAIN, first);
    send(first, 0, 100, i -> 5000 + i / 100.0);
    heard.untilSamples(100);
    first.close();
    heard.untilState(DOWN);
    double downS = Lsl.clockS();

    Outlet second = outlet(eeg(100));
    reach(heard, second);
    double outageS = Lsl.clockS() - downS;
    send(second, 100, 200, i -> i / 100.0);
    heard.untilSamples(200);
    assertThat(heard.states).endsWith(UP, DOWN, UP);
    assertThat(heard.runs).extracting(Run::firstSample).containsExactly(0L, 100L);
    assertThat(heard.runs.get(1).timeS()).isBetween(0.98 + outageS, 1 + PATIENCE_S);
  }

  @Test
  void aSilentStreamIsDownAndLosesNothingWhenItGoesOn() {
    takeSilenceForLoss();
    Outlet outlet = outlet(eeg(100));
    Heard heard = listen(LiveOptions.PLAIN, outlet);
    send(outlet, 0, 100, i -> 1 + i / 100.0);
    heard.untilSamples(100).untilState(DOWN);
    send(outlet, 100, 200, i -> 1 + i / 100.0);
    assertThat(heard.untilSamples(200).runs).containsExactly(new Run(0, 0), new Run(100, 1));
    assertThat(heard.states).endsWith(UP, DOWN, UP);
  }

  @Test
  void aStreamThatComesBackWithAnotherRateStartsAgain() {
    takeSilenceForLoss();
    Outlet first = outlet(eeg(100));
    Heard heard = listen(LiveOptions.PLAIN, first);
    send(first, 0, 10, i -> 1 + i / 100.0);
    heard.untilSamples(10);
    first.close();
    Outlet second = outlet(eeg(500));
    reach(heard, second);
    send(second, 0, 10, i -> 9 + i / 500.0);
    assertThat(heard.untilSamples(20).runs).containsExactly(new Run(0, 0), new Run(10, 0));
    assertThat(heard.changes).extracting(info -> info.rateHz()).containsExactly(500.0);
  }

  @Test
  void aNamesakeWithAnotherSourceIdGetsATimeAxisAndAFileOfItsOwn(@TempDir Path folder) {
    takeSilenceForLoss();
    Outlet first = outlet(eeg(100));
    LiveSource source =
        connect(
            null,
            new LiveOptions(
                null, Double.NaN, List.of(), new RecorderSettings(folder, 60, 1 << 24, 1 << 24)));
    Heard heard = reach(new Heard(source), first);
    send(first, 0, 10, i -> 1 + i / 100.0);
    heard.untilSamples(10);
    first.close();
    Outlet second = own(lsl.announce(eeg(100), "another"));
    reach(heard, second);
    send(second, 10, 30, i -> 9 + i / 100.0);
    assertThat(heard.untilSamples(30).runs).containsExactly(new Run(0, 0), new Run(10, 0));
    assertThat(heard.changes).hasSize(1);
    assertThat(heard.warnings).singleElement().asString().contains("another person", "new file");
    assertThat(source.sourceId()).isEqualTo("another");
    source.close();
    try (Recording recording = Recordings.open(folder, ReadOptions.NONE)) {
      assertThat(
              IntStream.range(0, recording.signals().size())
                  .mapToObj(i -> recording.sourceId(i) + " " + recording.durationS(i)))
          .containsExactly("id 0.1", "another 0.2");
    }
  }

  @Test
  void samplesThatWereNotYetAskedForOutliveTheirOutlet() {
    Outlet outlet = outlet(eeg(100));
    assertThat(Lsl.await(PATIENCE_S, () -> !lsl.inReach().isEmpty())).isTrue();
    Inlet inlet = own(new Inlet(lsl.inReach().get(0), 30));
    assertThat(Lsl.await(PATIENCE_S, () -> inlet.ready() && outlet.hasConsumers())).isTrue();
    send(outlet, 0, 500, i -> 1 + i);
    assertThat(Lsl.await(PATIENCE_S, () -> inlet.available() == 500)).isTrue();
    outlet.close();
    awaitGone(inlet);
    for (int i = 0; i < 500; i++) {
      assertThat(inlet.pull(0)).isEqualTo(1 + i);
    }
  }

  @Test
  void anUnlabelledCounterIsLeftOutLiveAndInTheRecording(@TempDir Path folder) {
    Outlet outlet = outlet(StreamHeader.of(name, "EEG", 2, 100, SampleFormat.FLOAT32));
    assertThat(Lsl.await(PATIENCE_S, () -> !lsl.inReach().isEmpty())).isTrue();
    Inlet inlet = own(new Inlet(lsl.inReach().get(0), 30));
    assertThat(Lsl.await(PATIENCE_S, () -> inlet.ready() && outlet.hasConsumers())).isTrue();
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      outlet.values().putFloat((float) i).putFloat(random.nextFloat());
      outlet.push(1 + i / 100.0, true);
    }
    assertThat(Lsl.await(PATIENCE_S, () -> inlet.available() == 100)).isTrue();
    LiveSource source =
        own(
            new LiveSource(
                lsl,
                inlet,
                name,
                new LiveOptions(
                    null,
                    Double.NaN,
                    List.of(),
                    new RecorderSettings(folder, 60, 1 << 24, 1 << 24))));
    assertThat(new Heard(source).untilSamples(100).channel(0)).startsWith(0, 1);
    assertThat(source.info().channels())
        .extracting(ChannelInfo::neural)
        .containsExactly(false, true);
    source.close();
    try (Recording recording = Recordings.open(folder, ReadOptions.NONE)) {
      assertThat(recording.signals()).containsExactly(source.info());
    }
  }

  @Test
  void samplesThatFindNoRoomAreToldOf() {
    lsl = own(Lsl.load(new LslSettings(null, name, PATIENCE_S, 1)));
    Outlet outlet = outlet(eeg(100));
    Heard heard = listen(LiveOptions.PLAIN, outlet);
    int[] sent = {0};
    heard.until(
        all -> {
          // In pieces that the sender's own queue can hold, faster than blocks are taken.
          send(outlet, sent[0], sent[0] + 50, i -> 1 + i / 100.0);
          sent[0] += 50;
          Lsl.pause(0.005);
          return all.warnings.stream().anyMatch(text -> text.contains("some are lost"));
        });
  }

  @Test
  void aDescriptionIsTakenAtOnceThoughEarlierAsksTimedOut() {
    outlet(eeg(100));
    assertThat(Lsl.await(PATIENCE_S, () -> !lsl.inReach().isEmpty())).isTrue();
    Inlet inlet = own(new Inlet(lsl.inReach().get(0), 1));
    assertThat(Lsl.await(PATIENCE_S, inlet::describe)).isTrue();
    assertThat(inlet.header().desc().text("channels", "channel", "label")).isEqualTo("Cz");
  }

  @Test
  @Tag("slow")
  void twentyRestartsGiveTwentyOneRuns() {
    takeSilenceForLoss();
    Outlet outlet = outlet(eeg(100));
    Heard heard = listen(LiveOptions.PLAIN);
    for (int run = 0; run <= 20; run++) {
      reach(heard, outlet);
      double startS = Lsl.clockS() - run * 0.1;
      send(outlet, 10 * run, 10 * run + 10, i -> startS + i / 100.0);
      heard.untilSamples(10 * run + 10);
      outlet.close();
      outlet = outlet(eeg(100));
    }
    assertThat(heard.runs)
        .hasSize(21)
        .isSortedAccordingTo((a, b) -> Double.compare(a.timeS(), b.timeS()));
    assertThat(heard.channel(0)).isEqualTo(IntStream.range(0, 210).asDoubleStream().toArray());
  }

  @Test
  void twoHundredInletsAreMadeAndDestroyed() {
    Outlet outlet = outlet(eeg(500));
    keepSending(outlet, 7, 500, 500);
    assertThat(Lsl.await(PATIENCE_S, () -> !lsl.inReach().isEmpty())).isTrue();
    Advert advert = lsl.inReach().get(0);
    for (int cycle = 0; cycle < 200; cycle++) {
      try (Inlet inlet = new Inlet(advert, 1)) {
        inlet.ready();
        if (cycle % 2 == 0) { // The others are destroyed while they connect.
          assertThat(inlet.pull(PATIENCE_S)).isPositive();
          assertThat(inlet.values().getFloat(0)).isEqualTo(7);
        }
      }
    }
    assertThat(Lsl.await(PATIENCE_S, () -> !outlet.hasConsumers())).isTrue();
  }
}
