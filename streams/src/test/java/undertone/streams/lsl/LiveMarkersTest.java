package undertone.streams.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.Heard;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;
import undertone.testing.Tools;

class LiveMarkersTest extends Loopback {
  @Test
  void aStreamThatAppearsLaterIsTakenAndLateMarkersCount() {
    Outlet signal = outlet(eeg(100));
    Heard heard = listen(LiveOptions.PLAIN, signal);
    double startS = Lsl.clockS() - 20;
    send(signal, 0, 2000, i -> startS + i / 100.0);
    heard.untilSamples(2000);
    Outlet markers = markerOutlet();
    reach(heard, markers);
    markers.pushTexts(startS + 3, "späť");
    send(signal, 2000, 2001, i -> startS + i / 100.0);
    assertThat(heard.until(all -> !all.markers.isEmpty()).markers)
        .containsExactly(Marker.event(3, 0, "späť"));
  }

  @Test
  void namedStreamsOfNumbersSeveralChannelsOrARegularRateAreRead() {
    Outlet signal = outlet(eeg(100));
    Outlet pairs = outlet(StreamHeader.of(name + "-p", "Markers", 2, 0, SampleFormat.STRING));
    Outlet codes = outlet(StreamHeader.of(name + "-c", "Markers", 1, 10, SampleFormat.INT32));
    Outlet unnamed = markerOutlet();
    List<String> named = List.of(name + "-p", name + "-c");
    Heard heard = listen(new LiveOptions(null, Double.NaN, named, null), signal, pairs, codes);
    double startS = Lsl.clockS() - 1;
    pairs.pushTexts(startS + 0.75, "left", "hand");
    int[] values = {0, 4, 4, 0, 0, 9};
    for (int i = 0; i < values.length; i++) {
      codes.values().putInt(values[i]);
      codes.push(startS + i / 10.0, true);
    }
    send(signal, 0, 100, i -> startS + i / 100.0);
    assertThat(heard.until(all -> all.markers.size() == 3).markers)
        .containsExactlyInAnyOrder(
            Marker.event(0.1, 0, "4"),
            Marker.event(0.5, 0, "9"),
            Marker.event(0.75, 0, "left/hand"));
    assertThat(unnamed.hasConsumers()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1.7e9, 0", "0, 1.7e9", "-30, 0"})
  void markersOnAnotherClockGiveAWarningAndNoMarkers(double signalLeadS, double markerLeadS) {
    Outlet signal = outlet(eeg(100));
    Outlet markers = markerOutlet();
    Heard heard = listen(LiveOptions.PLAIN, signal, markers).untilWarned("markers are taken");
    double startS = Lsl.clockS() + signalLeadS;
    markers.pushTexts(Lsl.clockS() + markerLeadS, "go");
    int[] sent = {0};
    heard.until(
        all -> {
          int due = (int) ((Lsl.clockS() + signalLeadS - startS) * 100);
          send(signal, sent[0], due, i -> startS + i / 100.0);
          sent[0] = due;
          return all.warnings.stream().anyMatch(text -> text.contains("another clock"));
        });
    assertThat(heard.markers).isEmpty();
    assertThat(heard.samples).isNotEmpty();
  }

  @Test
  void aMarkerIsKeptThoughItsOutletClosesBeforeTheSignalIsReadAgain() {
    Outlet signal = outlet(eeg(100));
    Outlet markers = markerOutlet();
    Heard heard = listen(LiveOptions.PLAIN, signal, markers).untilWarned("markers are taken");
    Inlet witness = own(new Inlet(lsl.inReach().get(1), 1));
    assertThat(Lsl.await(PATIENCE_S, witness::ready)).isTrue();
    double startS = Lsl.clockS() - 1;
    markers.pushTexts(startS + 0.5, "the end");
    assertThat(witness.pull(PATIENCE_S)).isPositive();
    // liblsl sends to each inlet on a thread of its own, and does not wait for them as it closes.
    Lsl.pause(1);
    markers.close();
    awaitGone(witness);
    send(signal, 0, 100, i -> startS + i / 100.0);
    assertThat(heard.until(all -> !all.markers.isEmpty()).markers)
        .containsExactly(Marker.event(0.5, 0, "the end"));
  }

  @Test
  void theRealPlayerOfMneLslIsRead() throws IOException {
    String script =
        """
        import sys, mne, numpy as np
        from mne_lsl.player import PlayerLSL
        info = mne.create_info(['C3', 'X1'], 200, ['eeg', 'eog'])
        with info._unlock():
            info['highpass'] = 0.5
        raw = mne.io.RawArray(np.full((2, 400), 25e-6), info)
        raw.set_annotations(mne.Annotations([0.5, 1.25], [0.75, 0], ['move', 'beep']))
        with PlayerLSL(raw, name=sys.argv[1]):
            sys.stdin.read()
        """;
    Process player =
        new ProcessBuilder(Tools.python("mne_lsl"), "-c", script, name)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    own(player::destroyForcibly);
    LiveSource source = connect(null, LiveOptions.PLAIN);
    Heard heard = new Heard(source).until(all -> all.markers.size() >= 3);
    assertThat(heard.samples.get(0)[0]).isCloseTo(25, within(1e-9));
    assertThat(source.info().channels())
        .extracting(ChannelInfo::neural)
        .containsExactly(true, false);
    assertThat(source.info().highPassHz()).isEqualTo(0.5);
    List<Marker> pair =
        heard.markers.stream().dropWhile(m -> !m.label().equals("move")).limit(2).toList();
    assertThat(pair)
        .extracting(Marker::label, Marker::durationS)
        .containsExactly(tuple("move", 0.75), tuple("beep", 0.0));
    assertThat(pair.get(1).timeS() - pair.get(0).timeS()).isCloseTo(0.75, within(0.005));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, 255})
  void aTriggerChannelGivesMarkers(int idle) {
    StreamHeader header = StreamHeader.of(name, "EEG", 2, 100, SampleFormat.FLOAT32);
    Xml list = header.desc().add("channels");
    list.add("channel").with("label", "Cz");
    list.add("channel").with("label", "Trigger");
    Outlet signal = outlet(header);
    Heard heard = listen(LiveOptions.PLAIN, signal);
    for (int i = 0; i < 100; i++) {
      ByteBuffer values = signal.values().putFloat(1);
      values.putFloat(i >= 50 && i < 60 ? 12 : idle);
      signal.push(1 + i / 100.0, true);
    }
    assertThat(heard.untilSamples(100).until(all -> !all.markers.isEmpty()).markers)
        .containsExactly(Marker.event(0.5, 0, "12"));
  }
}
