package undertone.streams.brainvision;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.storage.NewFiles;
import undertone.streams.storage.RecordingVisitor;

/** Writes 32-bit floats. A gap is a new segment, whose date tells how long the gap was. */
public final class BrainVisionWriter implements RecordingVisitor {
  private static final LocalDateTime START = LocalDateTime.of(2000, 1, 1, 0, 0);
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSSSSS", Locale.ROOT);

  private final double rateHz;
  private final List<Marker> markers;
  private final OutputStream data;
  private final Writer marks;
  private final ByteBuffer row;
  private long written;
  private long sample;
  private long marksWritten;
  private int nextMarker;

  private BrainVisionWriter(Recording recording, OutputStream data, Writer marks) {
    SignalInfo info = recording.signals().get(0);
    rateHz = info.rateHz();
    markers = recording.markers(0);
    this.data = data;
    this.marks = marks;
    row = ByteBuffer.allocate(Float.BYTES * info.channels().size()).order(ByteOrder.LITTLE_ENDIAN);
  }

  public static void write(
      Recording recording,
      NewFiles files,
      Path header,
      Path eeg,
      Path vmrk,
      DoubleConsumer progress)
      throws IOException {
    String common =
        "\r\n\r\n[Common Infos]\r\nCodepage=UTF-8\r\nDataFile=" + eeg.getFileName() + "\r\n";
    try (OutputStream data = files.open(eeg);
        Writer marks = new OutputStreamWriter(files.open(vmrk), UTF_8)) {
      marks.write("Brain Vision Data Exchange Marker File, Version 1.0" + common);
      marks.write("\r\n[Marker Infos]\r\n");
      new BrainVisionWriter(recording, data, marks).over(recording, progress);
    }
    try (Writer out = new OutputStreamWriter(files.open(header), UTF_8)) {
      out.write("Brain Vision Data Exchange Header File Version 1.0" + common);
      out.write(description(recording.signals().get(0), vmrk).replace("\n", "\r\n"));
    }
  }

  private static String description(SignalInfo info, Path vmrk) {
    StringBuilder text = new StringBuilder("MarkerFile=" + vmrk.getFileName());
    text.append("\nDataFormat=BINARY\nDataOrientation=MULTIPLEXED");
    text.append("\nNumberOfChannels=").append(info.channels().size());
    text.append("\nSamplingInterval=");
    text.append(BigDecimal.valueOf(1e6 / info.rateHz()).stripTrailingZeros().toPlainString());
    text.append("\n\n[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n\n[Channel Infos]\n");
    int number = 1;
    for (ChannelInfo channel : info.channels()) {
      text.append("Ch").append(number++).append('=').append(field(channel.label())).append(",,1,");
      text.append(channel.neural() ? "µV" : channel.unit()).append('\n');
    }
    return text.append("\n[Comment]\nSimulated by Undertone.\n").toString();
  }

  private static String field(String text) {
    return text.replaceAll("\\p{Cc}", " ").replace(",", "\\1");
  }

  @Override
  public void runStart(double timeS) throws IOException {
    sample = Math.round(timeS * rateHz);
    String date = DATE.format(START.plus(Math.round(timeS * 1e6), ChronoUnit.MICROS));
    mark("New Segment,," + (written + 1) + ",1,0," + date);
  }

  @Override
  public void samples(double[][] uv, int count) throws IOException {
    for (; nextMarker < markers.size(); nextMarker++) {
      Marker marker = markers.get(nextMarker);
      long ahead = Math.round(marker.timeS() * rateHz) - sample;
      if (ahead >= count) {
        break;
      }
      // The format has no position for a marker inside a gap.
      if (ahead >= 0) {
        long length = Math.max(1, Math.round(marker.durationS() * rateHz));
        mark(
            "Stimulus,"
                + field(marker.label())
                + ","
                + (written + ahead + 1)
                + ","
                + length
                + ",0");
      }
    }
    for (int n = 0; n < count; n++) {
      for (int channel = 0; channel < uv.length; channel++) {
        row.putFloat(Float.BYTES * channel, (float) uv[channel][n]);
      }
      data.write(row.array());
    }
    written += count;
    sample += count;
  }

  private void mark(String fields) throws IOException {
    marks.write("Mk" + ++marksWritten + "=" + fields + "\r\n");
  }
}
