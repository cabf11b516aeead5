package undertone.streams.lsl;

import java.nio.ByteBuffer;
import java.util.UUID;
import undertone.spectra.results.Frame;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;

/**
 * Publishes one stream's results over LSL: NAME-broadband at the readout's rate, and NAME-fit at
 * the windows'. Each sample has the stamp of its window's last sample. An absent value is NaN.
 */
public final class ResultOutlet implements ResultListener {
  static final String TYPE = "Features";
  private static final int FORMAT = 1;

  private record Measure(String name, String unit) {}

  private final int channels;
  private final Outlet broadband;
  private final Outlet fit;
  private double lastStampS = Double.NaN;

  public ResultOutlet(Lsl lsl, StreamDescription stream) {
    channels = stream.channels().size();
    String id = "undertone-" + UUID.randomUUID().toString().substring(0, 8);
    Measure level = new Measure("broadband_db", "dB");
    Measure exponent = new Measure("exponent", "none");
    Measure amplitude = new Measure("amplitude_log10", "log10(uV^2/Hz)");
    broadband =
        lsl.announce(
            describe(stream, "-broadband", stream.readoutS(), stream.readoutHopS(), level),
            id + "-broadband");
    fit =
        lsl.announce(
            describe(stream, "-fit", stream.windowS(), stream.hopS(), exponent, amplitude),
            id + "-fit");
  }

  /** All channels for the first measure, then all for the next. */
  private static StreamHeader describe(
      StreamDescription stream, String suffix, double windowS, double hopS, Measure... measures) {
    int count = measures.length * stream.channels().size();
    StreamHeader header =
        StreamHeader.of(stream.name() + suffix, TYPE, count, 1 / hopS, SampleFormat.FLOAT32);
    Xml list = header.desc().add("channels");
    for (Measure measure : measures) {
      for (StreamDescription.Channel channel : stream.channels()) {
        String label = channel.label() + (measures.length > 1 ? " " + measure.name() : "");
        Xml entry = list.add("channel").with("label", label);
        entry.with("type", measure.name()).with("unit", measure.unit());
        if (!Double.isNaN(channel.x())) {
          entry
              .add("location")
              .with("X", channel.x())
              .with("Y", channel.y())
              .with("Z", channel.z());
        }
      }
    }
    Xml own = header.desc().add("undertone").with("format", FORMAT).with("source", stream.name());
    own.with("window_s", windowS).with("amplitude_at_hz", stream.amplitudeAtHz());
    own.with("band_low_hz", stream.bandLowHz()).with("band_high_hz", stream.bandHighHz());
    return header;
  }

  @Override
  public void readouts(Frame<ReadoutEstimate> frame) {
    ByteBuffer values = broadband.values();
    for (ReadoutEstimate estimate : frame.channels) {
      values.putFloat(estimate.quality.hasValues() ? (float) estimate.broadbandDb : Float.NaN);
    }
    broadband.push(stampS(frame), true);
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    ByteBuffer values = fit.values();
    for (WindowEstimate estimate : frame.channels) {
      values.putFloat(estimate.quality.hasValues() ? (float) estimate.fit.exponent : Float.NaN);
    }
    for (WindowEstimate estimate : frame.channels) {
      boolean known = estimate.quality.hasValues();
      values.putFloat(known ? (float) estimate.fit.amplitudeLog10 : Float.NaN);
    }
    fit.push(stampS(frame), true);
  }

  /** A replay has no stamps, so the arrival of the window's last sample stands in. */
  private double stampS(Frame<?> frame) {
    lastStampS =
        Double.isNaN(frame.sourceStampS)
            ? Lsl.clockS() - (System.nanoTime() - frame.arrivalNanos) / 1e9
            : frame.sourceStampS;
    return lastStampS;
  }

  /** A program that acts on the latest value must not be left with a stale one. */
  @Override
  public void status(StreamStatus status) {
    if (status.state() != StreamStatus.State.UP && !Double.isNaN(lastStampS)) {
      withdraw(broadband, channels);
      withdraw(fit, 2 * channels);
      lastStampS = Double.NaN;
    }
  }

  private void withdraw(Outlet outlet, int count) {
    ByteBuffer values = outlet.values();
    for (int c = 0; c < count; c++) {
      values.putFloat(Float.NaN);
    }
    // Just after the last result, and so before any that follow, whatever the source's clock.
    outlet.push(lastStampS + 1e-3, true);
  }

  @Override
  public void close() {
    broadband.close();
    fit.close();
  }
}
