package undertone.dashboards.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import undertone.dashboards.report.ConditionDigest;

/** The recordings of one task and method, in one condition: values that can be compared. */
final class Cohort {
  private static final int MAX_CHANNELS = 512;

  /** All that is kept of each recording. */
  record Member(
      String name, double exponent, double amplitudeLog10, double alphaHz, double cleanShare) {}

  private static final class Sum {
    double total;
    int count;
  }

  final List<Member> members = new ArrayList<>();
  final double[] hz;

  /** Set once it is known what tells it from the others. */
  String label = "";

  private final double[] logPowerSums;
  private final Map<String, Sum> exponents = new LinkedHashMap<>();
  private int spectra;

  /** Its spectrum is given at these frequencies. */
  Cohort(double[] hz) {
    this.hz = hz;
    logPowerSums = new double[hz.length];
  }

  void add(String name, ConditionDigest digest) {
    members.add(
        new Member(
            name,
            digest.exponent(),
            digest.amplitudeLog10(),
            digest.alphaHz(),
            digest.cleanShare()));
    if (digest.exponents().isEmpty()) {
      return;
    }
    spectra++;
    for (int i = 0; i < hz.length; i++) {
      logPowerSums[i] += logPowerAt(digest, hz[i]);
    }
    digest
        .exponents()
        .forEach(
            (channel, exponent) -> {
              if (exponents.size() < MAX_CHANNELS || exponents.containsKey(channel)) {
                Sum sum = exponents.computeIfAbsent(channel, key -> new Sum());
                sum.total += exponent;
                sum.count++;
              }
            });
  }

  /** Recordings of other rates have their bins elsewhere. */
  private static double logPowerAt(ConditionDigest digest, double frequencyHz) {
    double[] own = digest.hz();
    int found = Arrays.binarySearch(own, frequencyHz);
    int above = Math.max(1, Math.min(own.length - 1, found >= 0 ? found : -found - 1));
    double share = (frequencyHz - own[above - 1]) / (own[above] - own[above - 1]);
    return (1 - share) * Math.log(digest.uv2PerHz()[above - 1])
        + share * Math.log(digest.uv2PerHz()[above]);
  }

  /** The geometric mean over the recordings. */
  double[] uv2PerHz() {
    return Arrays.stream(logPowerSums).map(sum -> Math.exp(sum / spectra)).toArray();
  }

  /** The mean over the recordings, for the channels that at least half of them have. */
  Map<String, Double> exponents() {
    Map<String, Double> means = new LinkedHashMap<>();
    exponents.forEach(
        (channel, sum) -> {
          if (2 * sum.count >= spectra) {
            means.put(channel, sum.total / sum.count);
          }
        });
    return means;
  }
}
