package undertone.app.inspect;

/** The mean and spread of a channel's known values, merged block by block to keep precision. */
final class ChannelStatistics {
  private long count;
  private double mean;
  private double squares;

  void add(double[] values, int length) {
    int known = 0;
    double sum = 0;
    for (int i = 0; i < length; i++) {
      if (Double.isFinite(values[i])) {
        known++;
        sum += values[i] - mean;
      }
    }
    if (known == 0) {
      return;
    }
    double shift = sum / known;
    double blockMean = mean + shift;
    for (int i = 0; i < length; i++) {
      if (Double.isFinite(values[i])) {
        squares += (values[i] - blockMean) * (values[i] - blockMean);
      }
    }
    squares += shift * shift * count * known / (count + known);
    count += known;
    mean += shift * known / count;
  }

  long count() {
    return count;
  }

  double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  /** Of the values themselves: the divisor is their number. */
  double sd() {
    return Math.sqrt(squares / count);
  }
}
