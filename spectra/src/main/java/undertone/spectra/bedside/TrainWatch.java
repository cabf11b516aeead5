package undertone.spectra.bedside;

import java.util.Arrays;

/** One channel's last seconds of filtered signal, and whether a train of like waves fills them. */
final class TrainWatch {
  /**
   * A train is told once it is found in so many looks in a row, and until it is missed in so many.
   */
  private static final int LOOKS_TO_TELL = 2;

  private static final int LOOKS_TO_DROP = 3;

  /** The ring holds this much beyond a look's span: more than the time between two looks. */
  private static final double SPARE_S = 1.1;

  private static final long NONE = -1;

  private final float[] ringUv;
  private long written;
  private int head;
  private int looksAgainst;
  private double trainHz;

  /** Where the look that was put off ended. */
  private long owed;

  private boolean mayPutOff;

  /** Channels that differ in their turn do their costly looks in different seconds. */
  TrainWatch(double rateHz, int turn) {
    ringUv = new float[TrainFinder.length(rateHz) + (int) (SPARE_S * rateHz)];
    mayPutOff = turn % 2 == 0;
    forgetLooks();
  }

  void add(double[] uv, int count) {
    for (int done = 0; done < count; ) {
      int some = Math.min(count - done, ringUv.length - head);
      for (int i = 0; i < some; i++) {
        ringUv[head + i] = (float) uv[done + i];
      }
      head = (head + some) % ringUv.length;
      done += some;
    }
    written += count;
  }

  /** Fills an array with the signal up to now. */
  void copyLatest(float[] out) {
    copyUntil(written, out);
  }

  private void copyUntil(long end, float[] out) {
    int from = Math.floorMod(end - out.length, ringUv.length);
    int unwrapped = Math.min(out.length, ringUv.length - from);
    System.arraycopy(ringUv, from, out, 0, unwrapped);
    System.arraycopy(ringUv, 0, out, unwrapped, out.length - unwrapped);
  }

  /**
   * Takes this second's look, and returns the waves a second of the train that is told; NaN for
   * none. After a miss, a look matters only if the next one finds a train, so it is put off.
   *
   * @param latest from {@link #copyLatest}, and spent
   */
  double look(TrainFinder finder, float[] latest) {
    boolean putOff = mayPutOff && Double.isNaN(trainHz) && looksAgainst == 0;
    if (!putOff) {
      double foundHz = finder.trainHz(latest);
      if (owed != NONE && !Double.isNaN(foundHz)) {
        copyUntil(owed, latest);
        follow(finder.trainHz(latest));
      }
      follow(foundHz);
    }
    owed = putOff ? written : NONE;
    mayPutOff = !mayPutOff;
    return trainHz;
  }

  private void follow(double foundHz) {
    boolean told = !Double.isNaN(trainHz);
    boolean found = !Double.isNaN(foundHz);
    if (found == told || ++looksAgainst == (told ? LOOKS_TO_DROP : LOOKS_TO_TELL)) {
      trainHz = foundHz;
      looksAgainst = 0;
    }
  }

  void forgetLooks() {
    looksAgainst = 0;
    trainHz = Double.NaN;
    owed = NONE;
  }

  void reset() {
    Arrays.fill(ringUv, 0);
    forgetLooks();
  }
}
