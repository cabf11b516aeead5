package undertone.spectra.welch;

import undertone.spectra.signal.WindowGrid;

/**
 * Where the segments of a run end: {@code perHop} of them in every hop, as evenly as whole samples
 * allow, and one exactly at the end of every window.
 *
 * @param perWindow how many consecutive segments make a window
 */
public record SegmentGrid(WindowGrid windows, int perHop, int perWindow) {
  /** The share of a window, at its old end, that may lie outside all of its segments. */
  private static final double MAX_UNUSED_SHARE = 0.1;

  /** Keeps a window that rounding left a few samples short from losing a segment. */
  private static final double ROUNDING_SLACK = 0.05;

  /** Each segment is a window of its own. */
  static SegmentGrid regular(WindowGrid segments) {
    return new SegmentGrid(segments, 1, 1);
  }

  /** The sparsest lattice whose segments overlap by half or more, and fill the window. */
  public static SegmentGrid welch(WindowGrid windows, int segmentSamples) {
    long hop = windows.hopSamples();
    long room = (long) windows.lengthSamples() - segmentSamples;
    long usualSteps = (long) (2.0 * room / segmentSamples + ROUNDING_SLACK);
    long half = (segmentSamples + 1L) / 2;
    long perHop = room == 0 ? 1 : (hop + half - 1) / half;
    while (true) {
      long steps = room * perHop / hop;
      double unused = room - (double) steps * hop / perHop;
      if (steps >= usualSteps && unused <= MAX_UNUSED_SHARE * windows.lengthSamples()) {
        return new SegmentGrid(windows, (int) perHop, (int) steps + 1);
      }
      perHop++;
    }
  }

  double strideSamples() {
    return (double) windows.hopSamples() / perHop;
  }

  /** How many samples the run holds when a segment, counted from 0, is complete. */
  public long endOf(long segment) {
    long fromFirstWindow = segment - (perWindow - 1);
    return windows.lengthSamples() + Math.floorDiv(fromFirstWindow * windows.hopSamples(), perHop);
  }

  /** The first segment that is still incomplete once the run holds this many samples. */
  public long firstAfter(long samples) {
    long scaled = (samples + 1 - windows.lengthSamples()) * perHop;
    return Math.max(0, perWindow - 1 - Math.floorDiv(-scaled, windows.hopSamples()));
  }

  /** False for a segment that falls between two windows. */
  public boolean isUsed(long segment) {
    return perHop <= perWindow || segment % perHop < perWindow;
  }

  /** The window that a segment completes, or -1. */
  public long windowEndedBy(long segment) {
    long fromFirstWindow = segment - (perWindow - 1);
    return fromFirstWindow >= 0 && fromFirstWindow % perHop == 0 ? fromFirstWindow / perHop : -1;
  }
}
