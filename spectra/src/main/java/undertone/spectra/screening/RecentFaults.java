package undertone.spectra.screening;

import java.util.Arrays;
import java.util.List;
import undertone.spectra.results.Quality;
import undertone.spectra.signal.Block;

/** When each kind of fault last touched one channel, in samples of its run. */
public final class RecentFaults {
  /** Gravest first. A transient comes last, since it marks the edges of every other fault. */
  public static final List<Quality> KINDS =
      List.of(Quality.EXCLUDED, Quality.MISSING, Quality.CLIPPED, Quality.FLAT, Quality.TRANSIENT);

  private final long[] lastByCode = new long[Quality.values().length];
  private long last;
  private long streakStart;
  private byte lastCode;

  public RecentFaults() {
    clear();
  }

  public void clear() {
    Arrays.fill(lastByCode, Long.MIN_VALUE);
    last = Long.MIN_VALUE;
  }

  /** Notes the faults of samples {@code from} up to {@code to} of a block. */
  public void note(Block block, int channel, int from, int to) {
    if (!block.faulty[channel]) {
      return;
    }
    byte[] faults = block.faults[channel];
    for (int i = from; i < to; i++) {
      if (faults[i] != 0) {
        long sample = block.firstSample + i;
        if (sample != last + 1 || faults[i] != lastCode) {
          streakStart = sample;
        }
        last = sample;
        lastCode = faults[i];
        lastByCode[lastCode] = sample;
      }
    }
  }

  /** The gravest fault from a sample on, or OK. */
  public Quality since(long sample) {
    if (last >= sample) {
      for (Quality kind : KINDS) {
        if (lastByCode[kind.code()] >= sample) {
          return kind;
        }
      }
    }
    return Quality.OK;
  }

  /** The fault that has held without a break for {@code samples} up to {@code end}, or OK. */
  public Quality lasting(long end, long samples) {
    return last == end - 1 && end - streakStart >= samples ? Quality.ofCode(lastCode) : Quality.OK;
  }
}
