package undertone.streams.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.results.StreamStatus.State.DOWN;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.ChannelInfo;
import undertone.streams.Heard;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.streams.files.Recordings;
import undertone.streams.recorder.Recorder;
import undertone.streams.recorder.RecorderSettings;
import undertone.streams.storage.ReadOptions;
import undertone.streams.time.Timeline.Run;
import undertone.testing.Tools;

/** What goes out over LSL, or into a recording, comes back the same. */
class RoundTripTest extends Loopback {
  private static final List<ChannelInfo> CHANNELS =
      List.of(
          new ChannelInfo("G1", ChannelInfo.Type.INTRACRANIAL, "microvolts", true, 1, 2.5, -3),
          ChannelInfo.of("Trigger", ChannelInfo.Type.OTHER, ""));
  private static final List<Marker> MARKERS =
      List.of(Marker.event(0.25, 1.5, "move"), Marker.event(500.5, 0, "rest"));

  private final SignalInfo info = new SignalInfo(name, 256, CHANNELS, 0.1, 100, 60, 2);

  /** Two runs far apart, then a loop back to the start, all at once. */
  private SampleSource scripted() {
    double[][] uv = {new Random(1).doubles(256).toArray(), new double[256]};
    uv[1][9] = 4;
    uv[0][5] = Double.NaN;
    SourceEvent second = new SourceEvent.Samples(uv, 256, Double.NaN, 0);
    Iterator<SourceEvent> events =
        List.of(
                new SourceEvent.RunStart(0),
                new SourceEvent.Marked(MARKERS.get(0)),
                second,
                new SourceEvent.RunStart(500),
                second,
                new SourceEvent.Marked(MARKERS.get(1)),
                new SourceEvent.Jumped(0),
                new SourceEvent.RunStart(0),
                second)
            .iterator();
    return new SampleSource() {
      @Override
      public SignalInfo info() {
        return info;
      }

      @Override
      public SourceEvent next() {
        return events.hasNext() ? events.next() : SourceEvent.Pause.END;
      }

      @Override
      public void close() {}
    };
  }

  private static RecorderSettings into(Path folder) {
    return new RecorderSettings(folder, 1, Long.MAX_VALUE, 1 << 24);
  }

  @Test
  void aSourceSentOutAtAnySpeedArrivesExactly() {
    SignalOutlet outlet = own(new SignalOutlet(lsl, scripted()));
    Outlet stranger = markerOutlet();
    LiveSource source = connect(null, LiveOptions.PLAIN);
    outlet.awaitReceivers(PATIENCE_S, PATIENCE_S, () -> false);
    outlet.run(() -> false);
    Heard heard = new Heard(source);
    heard.untilSamples(768).until(all -> all.markers.size() == 2);

    assertThat(source.info()).isEqualTo(info);
    assertThat(heard.samples)
        .containsExactlyElementsOf(new Heard(scripted()).untilSamples(768).samples);
    assertThat(heard.runs)
        .containsExactly(new Run(0, 0), new Run(256, 500), new Run(512, 501 + 2 / 256.0));
    assertThat(heard.markers).isEqualTo(MARKERS);
    assertThat(heard.warnings).isEmpty();
    assertThat(stranger.hasConsumers()).isFalse();
  }

  @Test
  void pylslReadsOurOutlet() throws Exception {
    String python = Tools.python("pylsl");
    SignalOutlet outlet = own(new SignalOutlet(lsl, scripted()));
    String script =
        """
        import sys, pylsl
        def inlet(name):
            found = pylsl.StreamInlet(pylsl.resolve_byprop('name', name, 1, 40)[0], recover=False)
            found.open_stream(40)
            return found
        markers, eeg = inlet(sys.argv[1] + '-markers'), inlet(sys.argv[1])
        info = eeg.info(40)
        samples = [eeg.pull_sample(40) for _ in range(257)]
        marker, stamp = markers.pull_sample(40)
        start = samples[0][1]
        print(info.desc().child('channels').child('channel').child_value('label'), info.nominal_srate())
        print(samples[0][0][0], round(samples[256][1] - start, 6), marker, round(stamp - start, 6))
        """;
    Process reader =
        new ProcessBuilder(python, "-c", script, name)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    own(reader::destroyForcibly);
    outlet.awaitReceivers(PATIENCE_S, PATIENCE_S, () -> false);
    outlet.run(() -> false);
    assertThat(reader.inputReader(StandardCharsets.UTF_8).lines())
        .containsExactly("G1 256.0", new Random(1).nextDouble() + " 500.0 ['move', '1.5'] 0.25");
  }

  @Test
  void aRecordingReadsBackAsTheEventsThatWereGivenLive(@TempDir Path folder) {
    takeSilenceForLoss();
    Outlet first = outlet(eeg(100));
    Outlet markers = markerOutlet();
    LiveSource source = connect(null, new LiveOptions("mV", Double.NaN, List.of(), into(folder)));
    Heard live = reach(new Heard(source), first, markers).untilWarned("markers are taken");
    Random random = new Random(2);
    double startS = Lsl.clockS() - 12;
    markers.pushTexts(startS + 2.345, "go");
    send(
        first, 0, 900, i -> startS + i / 100.3 + 0.004 * random.nextDouble() + (i < 600 ? 0 : 3.1));
    live.untilSamples(900).until(all -> all.markers.size() == 1);
    Marker action = new Marker(12.07, 0, "recalibrate", Marker.Kind.ACTION);
    source.keep(action);
    first.close();

    StreamHeader shorts = StreamHeader.of(name, "EEG", 1, 100, SampleFormat.INT16);
    shorts.desc().add("channels").add("channel").with("label", "Cz");
    Outlet second = outlet(shorts);
    reach(live, second);
    for (int i = 0; i < 150; i++) {
      second.values().putShort((short) -i);
      second.push(7 + i / 100.0, true);
    }
    live.untilSamples(1050).untilState(DOWN);
    source.close();

    Recording recording = Recordings.open(folder, ReadOptions.NONE);
    Heard read = Heard.of(recording, 0);
    assertThat(recording.signals()).extracting(SignalInfo::name).containsExactly(name);
    assertThat(read.samples).containsExactlyElementsOf(live.samples);
    assertThat(read.runs).hasSizeGreaterThanOrEqualTo(3).isEqualTo(live.runs);
    assertThat(read.markers).containsExactly(live.markers.get(0), action);
  }

  @Test
  void anySourceCanBeRecorded(@TempDir Path folder) {
    Heard given;
    try (SampleSource source = Recorder.tap(scripted(), into(folder))) {
      given = new Heard(source).untilSamples(512).until(all -> all.markers.size() == 2);
    }
    Recording recording = Recordings.open(folder, ReadOptions.NONE);
    Heard read = Heard.of(recording, 0);
    assertThat(recording.signals()).containsExactly(info);
    assertThat(read.samples).containsExactlyElementsOf(given.samples);
    assertThat(read.runs).isEqualTo(given.runs);
    assertThat(read.markers).isEqualTo(MARKERS);
  }

  @Test
  void resultsGoOutWithTheSourcesStampsAndNanWhereAbsent() {
    var channels =
        List.of(
            StreamDescription.Channel.unplaced("C3", 0),
            StreamDescription.Channel.unplaced("C4", 1));
    Bins bins = new Bins(1, 1, 0);
    ResultOutlet outlet =
        own(
            new ResultOutlet(
                lsl,
                new StreamDescription(
                    name, 250, channels, 0, 4, 0.5, 1, 0.1, 2, 40, 10, bins, bins, Map.of())));
    assertThat(Lsl.await(PATIENCE_S, () -> lsl.inReach().size() == 2)).isTrue();
    Inlet broadband = own(new Inlet(lsl.inReach().get(0), 10));
    Inlet fit = own(new Inlet(lsl.inReach().get(1), 10));
    assertThat(Lsl.await(PATIENCE_S, () -> broadband.ready() && fit.ready())).isTrue();
    assertThat(lsl.connect(null, LiveOptions.PLAIN))
        .as("results are no signal to monitor")
        .isNull();

    var readouts = new Frame<>(List.of(new ReadoutEstimate(0), new ReadoutEstimate(0)));
    readouts.channels.get(0).quality = Quality.OK;
    readouts.channels.get(0).broadbandDb = 3.5;
    readouts.sourceStampS = 77.25;
    var windows = new Frame<>(List.of(new WindowEstimate(0), new WindowEstimate(0)));
    windows.channels.get(1).quality = Quality.OK;
    windows.channels.get(1).fit.exponent = 2;
    windows.channels.get(1).fit.amplitudeLog10 = -1;
    windows.sourceStampS = 77.5;
    outlet.readouts(readouts);
    outlet.windows(windows);
    outlet.status(new StreamStatus(DOWN, ""));

    assertThat(broadband.pull(PATIENCE_S)).isEqualTo(77.25);
    assertThat(texts(broadband)).containsExactly("3.5", "NaN");
    assertThat(fit.pull(PATIENCE_S)).isEqualTo(77.5);
    assertThat(texts(fit)).containsExactly("NaN", "2", "NaN", "-1");
    assertThat(broadband.pull(PATIENCE_S)).isCloseTo(77.5, within(0.01));
    assertThat(texts(broadband)).containsOnly("NaN");
    assertThat(broadband.header().rateHz()).isEqualTo(10);
    assertThat(fit.header().desc().text("channels", "channel", "label")).isEqualTo("C3 exponent");
  }

  private static String[] texts(Inlet inlet) {
    return inlet.header().format().texts(inlet.values(), 0, inlet.header().channelCount());
  }
}
