package undertone.streams.simulated;

/** Makes every channel's samples, a fixed number at a time. One thread at a time. */
interface SampleGenerator {
  int hopSamples();

  /** The samples of a hop, lent until the next call. Hops are asked for in rising order. */
  double[][] hop(long number);
}
