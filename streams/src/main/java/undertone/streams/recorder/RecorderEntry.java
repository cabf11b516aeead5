package undertone.streams.recorder;

import java.time.Instant;
import undertone.spectra.results.Marker;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.StreamHeader;

/** Something that waits to be recorded. */
@SuppressWarnings("ArrayRecordComponent") // Encoded once, handed over, and never compared.
sealed interface RecorderEntry {
  /** Roughly the memory that it holds. */
  default int bytes() {
    return 128;
  }

  /**
   * The signal that the following samples belong to. It begins a new file.
   *
   * @param session shared by the files on one time axis
   */
  record Signal(StreamHeader header, SignalLayout layout, String session)
      implements RecorderEntry {}

  /** Stamped samples, {@code intoRun} samples into their run, in a session of a date. */
  record Samples(byte[] encoded, int count, double runS, long intoRun, Instant zero)
      implements RecorderEntry {
    @Override
    public int bytes() {
      return 128 + encoded.length;
    }
  }

  /**
   * A marker as the analysis was given it.
   *
   * @param sentS the stamp that a marker stream sent it with; NaN where it came from none
   */
  record Placed(Marker marker, double sentS) implements RecorderEntry {
    @Override
    public int bytes() {
      return 128 + 2 * marker.label().length();
    }
  }

  /** A marker stream's marker, as one text with the stamp that it was sent with. */
  record Sent(StreamHeader stream, byte[] encoded) implements RecorderEntry {
    @Override
    public int bytes() {
      return 128 + encoded.length;
    }
  }

  /** A clock offset of a marker stream. */
  record MarkerOffset(StreamHeader stream, double atS, double offsetS) implements RecorderEntry {}

  record SignalOffset(double atS, double offsetS) implements RecorderEntry {}
}
