package undertone.spectra.results;

import java.util.List;

/** Every channel's result at one moment. Lent for the length of a call: copy what you keep. */
public final class Frame<T> {
  /** The end of the window, in seconds from the first sample, gaps included. */
  public double timeS;

  /** The source's own time stamp of the window's last sample; NaN where it has none. */
  public double sourceStampS = Double.NaN;

  /** When the window's last sample arrived, on {@link System#nanoTime}. */
  public long arrivalNanos;

  /** In the order of the stream's channels. */
  public final List<T> channels;

  public Frame(List<T> channels) {
    this.channels = List.copyOf(channels);
  }

  /** An empty frame of a stream's windows. */
  public static Frame<WindowEstimate> ofWindows(StreamDescription stream) {
    int bins = stream.spectrumBins().count();
    return new Frame<>(
        stream.channels().stream().map(channel -> new WindowEstimate(bins)).toList());
  }

  /** An empty frame of a stream's bedside measures. */
  public static Frame<BedsideEstimate> ofBedside(StreamDescription stream) {
    return new Frame<>(stream.channels().stream().map(channel -> new BedsideEstimate()).toList());
  }

  /** An empty frame of a stream's readouts. */
  public static Frame<ReadoutEstimate> ofReadouts(StreamDescription stream) {
    int bins = stream.readoutBins().count();
    return new Frame<>(
        stream.channels().stream().map(channel -> new ReadoutEstimate(bins)).toList());
  }
}
