package undertone.streams.storage;

/** Reads any stretch of one signal's stored samples. Used by one thread at a time. */
public interface SampleReader {
  /** Fills the start of each channel's array with microvolts. */
  void read(long firstSample, int count, double[][] uv);
}
