package undertone.dashboards.samples;

import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/**
 * One stream's samples, and what screening left out of them. The pipeline writes, and any thread
 * may read: no lock that the pipeline needs is held while a recording is read.
 */
public final class StreamSamples {
  /** The longest piece, in seconds and in values. */
  private static final double LONGEST_S = 60;

  private static final double MOST_VALUES = 4e6;

  /** A time within this share of a sample of one counts as on it. */
  private static final double ROUNDING = 0.05;

  /**
   * The analysis of one past window.
   *
   * @param screened false where screening withheld it, and it is given with its artefacts
   */
  public record Moment(double fromS, double toS, WindowEstimate estimate, boolean screened) {}

  private final StreamDescription stream;
  private final double rateHz;
  private final RecentSamples recent;
  private LeftOutLog log = new LeftOutLog();
  private volatile @Nullable Lookback lookback;

  public StreamSamples(StreamDescription stream) {
    this.stream = stream;
    rateHz = stream.rateHz();
    recent = new RecentSamples(stream.channels().size(), rateHz);
  }

  public void lookBackIn(Lookback stored) {
    lookback = stored;
  }

  public void add(double startS, double[][] uv, int count) {
    recent.add(startS, uv, count);
  }

  public synchronized void leftOut(int channel, double fromS, double toS, Quality reason) {
    log.add(channel, fromS, toS, reason);
  }

  public synchronized void clear() {
    recent.clear();
    log = new LeftOutLog();
  }

  /** The most that is given at once. */
  public static double longestS(StreamDescription stream) {
    return Math.min(
        LONGEST_S,
        Math.floor(10 * MOST_VALUES / (stream.channels().size() * stream.rateHz())) / 10);
  }

  /** From memory alone. */
  public Trace trace(int channel) {
    RecentSamples.Span seen = recent.seen();
    long first = Math.max(seen.from(), seen.to() - Math.round(Trace.LENGTH_S * rateHz));
    SamplePiece piece = piece(first, seen.to(), channel);
    recent.copyTo(piece);
    return Trace.of(piece, channel);
  }

  /**
   * The samples from one time up to another, or up to the last there is, in whole groups.
   *
   * @param nowS the stream's time, for one that has had no samples since it was resumed
   */
  public SamplePiece read(double fromS, double toS, int group, double nowS, List<Marker> actions) {
    long first = (long) Math.ceil(fromS * rateHz / group - ROUNDING) * group;
    long end =
        Math.min((long) Math.ceil(toS * rateHz / group - ROUNDING), end(nowS) / group) * group;
    return filled(piece(first, end, SamplePiece.EVERY_CHANNEL), actions);
  }

  /** The window whose middle is nearest to a time; null where none can be analysed. */
  public @Nullable Moment moment(int channel, double timeS, double nowS, List<Marker> actions) {
    Lookback stored = lookback;
    long length = Math.round(stream.windowS() * rateHz);
    long hop = Math.round(stream.hopS() * rateHz);
    long window =
        Math.min(
            Math.max(0, Math.round((timeS * rateHz - length / 2.0) / hop)),
            Math.floorDiv(end(nowS) - length, Math.max(1, hop)));
    if (stored == null || window < 0) {
      return null;
    }
    // The cautions look back a minute, and the fit learns its floor and lines from earlier windows.
    long first = hop * Math.max(0, window - (long) (longestS(stream) / stream.hopS()));
    SamplePiece piece = filled(piece(first, window * hop + length, channel), actions);
    WindowEstimate estimate = stored.estimate(piece.block(channel, true));
    boolean screened = estimate.quality != Quality.TRANSIENT;
    return new Moment(
        piece.toS() - stream.windowS(),
        piece.toS(),
        screened ? estimate : stored.estimate(piece.block(channel, false)),
        screened);
  }

  private long end(double nowS) {
    Lookback stored = lookback;
    if (stored != null && Double.isFinite(stored.durationS())) {
      return Math.round(stored.durationS() * rateHz);
    }
    long heard = recent.seen().to();
    return heard > 0 ? heard : Math.round(nowS * rateHz);
  }

  private SamplePiece piece(long first, long end, int only) {
    return new SamplePiece(
        rateHz, first, (int) Math.max(0, end - first), stream.channels().size(), only);
  }

  private SamplePiece filled(SamplePiece piece, List<Marker> actions) {
    RecentSamples.Span held = recent.copyTo(piece);
    double judgedFromS;
    double judgedToS = held.to() / rateHz;
    synchronized (this) {
      judgedFromS = Math.min(judgedToS, Math.max(log.wholeFromS(), recent.seen().from() / rateHz));
      piece.leftOut.addAll(
          log.between(Math.max(piece.fromS(), judgedFromS), Math.min(piece.toS(), judgedToS)));
    }
    Lookback stored = lookback;
    if (stored != null
        && piece.count > 0
        && (piece.first < held.from() || piece.first + piece.count > held.to())) {
      Filling filling = new Filling(piece, held);
      stored.read(piece.fromS(), piece.toS(), actions, filling);
      filling.join();
      // The verdicts made live stand wherever they are still known.
      piece.leftOut.addAll(
          0, filling.again.between(piece.fromS(), Math.min(piece.toS(), judgedFromS)));
      piece.leftOut.addAll(filling.again.between(Math.max(piece.fromS(), judgedToS), piece.toS()));
    }
    return piece;
  }

  /** Puts stored samples wherever memory had none. */
  private static final class Filling implements ResultListener {
    final LeftOutLog again = new LeftOutLog();
    private final SamplePiece piece;
    private final RecentSamples.Span held;
    private final float[] liveLessStored;
    private long next;

    Filling(SamplePiece piece, RecentSamples.Span held) {
      this.piece = piece;
      this.held = held;
      liveLessStored = new float[piece.uv.length];
    }

    /**
     * A common average keeps a constant from its past, which a second reading cannot know. Left in,
     * it would be a step in the trace where memory begins.
     */
    void join() {
      for (int channel = 0; channel < piece.uv.length; channel++) {
        for (int i = 0;
            Float.isFinite(liveLessStored[channel]) && i < piece.uv[channel].length;
            i++) {
          piece.uv[channel][i] += isHeld(piece.first + i) ? 0 : liveLessStored[channel];
        }
      }
    }

    private boolean isHeld(long sample) {
      return sample >= held.from() && sample < held.to();
    }

    @Override
    public void samples(double startS, double[][] uv, int count) {
      long first = SamplePiece.numberOf(startS, piece.rateHz, next);
      next = first + count;
      for (int channel = 0; channel < piece.uv.length; channel++) {
        long end = Math.min(next, piece.first + piece.uv[channel].length);
        for (long n = Math.max(first, piece.first); n < end; n++) {
          int place = (int) (n - piece.first);
          float stored = (float) uv[channel][(int) (n - first)];
          if (!isHeld(n)) {
            piece.uv[channel][place] = stored;
          } else if (n == held.from() || (n == held.to() - 1 && piece.first >= held.from())) {
            liveLessStored[channel] = piece.uv[channel][place] - stored;
          }
        }
      }
    }

    @Override
    public void leftOut(int channel, double fromS, double toS, Quality reason) {
      again.add(channel, fromS, toS, reason);
    }
  }
}
