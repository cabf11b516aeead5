package undertone.app;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import undertone.app.settings.Scenarios;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.simulated.SimulatedRecording;

/** A signal in memory whose broadband is 10 uV^2/Hz at 10 Hz, and falls as 1/f^2. */
public final class Known {
  public static final int RATE_HZ = 250;

  public final double[][] uv;
  public final List<String> labels = new ArrayList<>();
  public final List<Marker> markers = new ArrayList<>();

  public Known(int channels, double seconds) {
    String scenario =
        "rate = %d, channels = %d, background { set.exponent = 2, level = 10 }"
            .formatted(RATE_HZ, channels);
    uv = new double[channels][(int) (seconds * RATE_HZ)];
    try (Recording recording =
            new SimulatedRecording(
                Scenarios.of("known", ConfigFactory.parseString(scenario)).scenario(), 7, seconds);
        SampleSource source = recording.open(0, 0)) {
      int at = 0;
      for (SourceEvent event = source.next();
          event != SourceEvent.Pause.END;
          event = source.next()) {
        if (event instanceof SourceEvent.Samples samples) {
          for (int i = 0; i < channels * samples.count(); i++) {
            uv[i % channels][at + i / channels] = (float) samples.uv()[i % channels][i / channels];
          }
          at += samples.count();
        }
      }
    }
    IntStream.rangeClosed(1, channels).forEach(i -> labels.add("ch" + i));
  }

  /**
   * Two seconds of "rest" and two of "move", in which the first channel has four times the power.
   */
  public Known withTask() {
    for (int start = 0; start < uv[0].length; start += 2 * RATE_HZ) {
      boolean moving = markers.size() % 2 == 1;
      markers.add(Marker.event((double) start / RATE_HZ, 0, moving ? "move" : "rest"));
      for (int i = start; moving && i < Math.min(start + 2 * RATE_HZ, uv[0].length); i++) {
        uv[0][i] *= 2;
      }
    }
    return this;
  }

  public SignalInfo info(String name) {
    return SignalInfo.of(
        name,
        RATE_HZ,
        labels.stream().map(label -> ChannelInfo.of(label, ChannelInfo.Type.EEG, "uV")).toList());
  }

  /** Its events, in chunks of a size. */
  public List<SourceEvent> events(int chunk) {
    List<SourceEvent> events = new ArrayList<>(List.of(new SourceEvent.RunStart(0)));
    int marker = 0;
    for (int from = 0; from < uv[0].length; from += chunk) {
      int count = Math.min(chunk, uv[0].length - from);
      double[][] part = new double[uv.length][count];
      for (int channel = 0; channel < uv.length; channel++) {
        System.arraycopy(uv[channel], from, part[channel], 0, count);
      }
      events.add(new SourceEvent.Samples(part, count, Double.NaN, 0));
      while (marker < markers.size() && markers.get(marker).timeS() * RATE_HZ < from + count) {
        events.add(new SourceEvent.Marked(markers.get(marker++)));
      }
    }
    return events;
  }

  /** Writes it as BrainVision, and returns the header's path. */
  public Path write(Path folder) throws IOException {
    ByteBuffer data =
        ByteBuffer.allocate(Float.BYTES * uv.length * uv[0].length).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < uv[0].length; i++) {
      for (double[] channel : uv) {
        data.putFloat((float) channel[i]);
      }
    }
    Files.createDirectories(folder);
    Files.write(folder.resolve("known.eeg"), data.array());
    StringBuilder marks =
        new StringBuilder("Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n");
    for (int i = 0; i < markers.size(); i++) {
      marks.append(
          "Mk%d=Comment,%s,%d,1,0\n"
              .formatted(
                  i + 1, markers.get(i).label(), Math.round(markers.get(i).timeS() * RATE_HZ) + 1));
    }
    Files.writeString(folder.resolve("known.vmrk"), marks);
    StringBuilder header =
        new StringBuilder(
            """
            Brain Vision Data Exchange Header File Version 1.0
            [Common Infos]
            Codepage=UTF-8
            DataFile=known.eeg
            MarkerFile=known.vmrk
            DataFormat=BINARY
            DataOrientation=MULTIPLEXED
            NumberOfChannels=%d
            SamplingInterval=%d
            [Binary Infos]
            BinaryFormat=IEEE_FLOAT_32
            [Channel Infos]
            """
                .formatted(uv.length, 1_000_000 / RATE_HZ));
    for (int i = 0; i < uv.length; i++) {
      header.append("Ch%d=%s,,1,µV\n".formatted(i + 1, labels.get(i).replace(",", "\\1")));
    }
    return Files.writeString(folder.resolve("known.vhdr"), header);
  }
}
