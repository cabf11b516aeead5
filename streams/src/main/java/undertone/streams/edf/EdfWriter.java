package undertone.streams.edf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.storage.NewFiles;
import undertone.streams.storage.RecordingVisitor;

/** Writes EDF+ in one-second records, with each channel's 16 bits spread over its own range. */
public final class EdfWriter implements RecordingVisitor {
  private static final int FULL_SCALE = 32767;

  private final List<ChannelInfo> channels;
  private final EdfRanges survey;
  private final EdfAnnotationEncoder annotations;
  private final OutputStream out;
  private final double[] stepUv;
  private final int annotationSamples;
  private final ByteBuffer record;
  private int filled;
  private long second;

  private EdfWriter(Recording recording, EdfRanges survey, OutputStream out) {
    channels = recording.signals().get(0).channels();
    this.survey = survey;
    this.out = out;
    annotations = new EdfAnnotationEncoder(recording.markers(0));
    stepUv = new double[channels.size()];
    Arrays.setAll(stepUv, channel -> survey.limit(channel).doubleValue() / FULL_SCALE);
    annotationSamples = (survey.annotationBytes + 1) / 2;
    record = ByteBuffer.allocate(2 * (channels.size() * survey.recordSamples + annotationSamples));
    record.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns each channel's resolution, in microvolts. */
  public static double[] write(
      Recording recording, NewFiles files, Path file, DoubleConsumer progress) throws IOException {
    EdfRanges survey = new EdfRanges(recording);
    survey.over(recording, done -> progress.accept(done / 2));
    survey.finish();
    EdfWriter writer;
    try (OutputStream out = files.open(file)) {
      writer = new EdfWriter(recording, survey, out);
      // The header comes last, so that a draft left by a crash is no EDF file.
      out.write(new byte[writer.header().length]);
      writer.over(recording, done -> progress.accept((1 + done) / 2));
    }
    Files.write(files.draft(file), writer.header(), StandardOpenOption.WRITE);
    return writer.stepUv;
  }

  @Override
  public void runStart(double timeS) {
    second = (long) timeS;
  }

  @Override
  public void samples(double[][] uv, int count) throws IOException {
    for (int n = 0; n < count; n++) {
      for (int channel = 0; channel < uv.length; channel++) {
        int at = 2 * (channel * survey.recordSamples + filled);
        record.putShort(at, (short) Math.round(uv[channel][n] / stepUv[channel]));
      }
      if (++filled == survey.recordSamples) {
        filled = 0;
        byte[] text = Arrays.copyOf(annotations.record(second++), 2 * annotationSamples);
        out.write(record.put(record.capacity() - text.length, text).array());
      }
    }
  }

  private byte[] header() {
    StringBuilder text = new StringBuilder();
    text.append(padded("0", 8)).append(padded("X X X Simulated", 80));
    text.append(padded("Startdate 01-JAN-2000 X X Undertone", 80)).append("01.01.0000.00.00");
    text.append(padded(256 * (channels.size() + 2), 8));
    text.append(padded(survey.runs > 1 ? "EDF+D" : "EDF+C", 44));
    text.append(padded(survey.records, 8))
        .append(padded(1, 8))
        .append(padded(channels.size() + 1, 4));
    column(text, 16, i -> channels.get(i).label(), "EDF Annotations");
    column(text, 80, i -> "", "");
    column(text, 8, i -> channels.get(i).unit(), "");
    column(text, 8, i -> survey.limit(i).negate().toPlainString(), -1);
    column(text, 8, i -> survey.limit(i).toPlainString(), 1);
    column(text, 8, i -> -FULL_SCALE, -FULL_SCALE - 1);
    column(text, 8, i -> FULL_SCALE, FULL_SCALE);
    column(text, 80, i -> "", "");
    column(text, 8, i -> survey.recordSamples, annotationSamples);
    column(text, 32, i -> "", "");
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }

  private void column(StringBuilder text, int width, IntFunction<Object> cell, Object annotation) {
    for (int channel = 0; channel < channels.size(); channel++) {
      text.append(padded(cell.apply(channel), width));
    }
    text.append(padded(annotation, width));
  }

  private static String padded(Object value, int width) {
    String text = value.toString();
    return text + " ".repeat(width - text.length());
  }
}
