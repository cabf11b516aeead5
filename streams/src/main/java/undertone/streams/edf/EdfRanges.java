package undertone.streams.edf;

import java.util.Arrays;
import java.util.List;
import undertone.spectra.BadInputException;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.storage.RecordingVisitor;

/** A first reading, for what an EDF header needs: each channel's range, and the records. */
final class EdfRanges implements RecordingVisitor {
  private static final int MOST_RECORDS = 99_999_999;
  private static final double MOST_UV = 9_999_999;

  private final List<ChannelInfo> channels;
  private final double[] peak;
  private final EdfAnnotationEncoder annotations;
  final int recordSamples;
  private int pending;
  private long second;
  long records;
  int runs;
  int annotationBytes;

  EdfRanges(Recording recording) {
    SignalInfo info = recording.signals().get(0);
    channels = info.channels();
    peak = new double[channels.size()];
    annotations = new EdfAnnotationEncoder(recording.markers(0));
    recordSamples = (int) info.rateHz();
    if (recordSamples != info.rateHz()) {
      throw refusal("a rate that is not a whole number");
    }
    double durationS = recording.durationS(0);
    if (durationS != Math.rint(durationS) || durationS > MOST_RECORDS) {
      throw refusal("a length that is not a whole number of seconds, or is over three years");
    }
    for (ChannelInfo channel : channels) {
      if (!channel.label().matches("[ -~]{1,16}")) {
        throw refusal(
            "the label " + channel.label() + ", which is not 16 ASCII characters or fewer");
      }
    }
    Arrays.fill(peak, 1e-5);
  }

  @Override
  public void runStart(double timeS) {
    if (pending != 0 || timeS != Math.rint(timeS)) {
      throw refusal("an outage that does not start and end on whole seconds");
    }
    second = (long) timeS;
    runs++;
  }

  @Override
  public void samples(double[][] uv, int count) {
    for (int channel = 0; channel < uv.length; channel++) {
      for (int n = 0; n < count; n++) {
        peak[channel] = Math.max(peak[channel], Math.abs(uv[channel][n]));
      }
      if (!(peak[channel] <= MOST_UV)) {
        throw refusal("the missing or huge samples of " + channels.get(channel).label());
      }
    }
    for (pending += count; pending >= recordSamples; pending -= recordSamples) {
      annotationBytes = Math.max(annotationBytes, annotations.record(second++).length);
      records++;
    }
  }

  void finish() {
    if (pending != 0) {
      throw refusal("an outage that does not start and end on whole seconds");
    }
  }

  /** A bound on a channel's size, in the seven characters that the header leaves beside a sign. */
  java.math.BigDecimal limit(int channel) {
    // Room to spare, since a sample at the very end of the range would read as clipping.
    double bound = Math.min(MOST_UV, 1.1 * peak[channel]);
    int digits = Math.max(1, (int) Math.log10(bound) + 1);
    return java.math.BigDecimal.valueOf(bound)
        .setScale(Math.max(0, 6 - digits - (digits > 1 ? 1 : 0)), java.math.RoundingMode.UP);
  }

  private static BadInputException refusal(String what) {
    return new BadInputException(
        "an EDF file cannot hold " + what + ": write a .vhdr file instead");
  }
}
