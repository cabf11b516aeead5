package undertone.models;

/** Derives independent seeds from one. */
public final class Seeds {
  private Seeds() {}

  public static long of(long seed, int index) {
    return new java.util.SplittableRandom(seed + 1_000_003L * index).nextLong();
  }
}
