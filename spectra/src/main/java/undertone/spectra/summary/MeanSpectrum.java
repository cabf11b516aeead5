package undertone.spectra.summary;

import java.util.ArrayList;
import java.util.List;

/**
 * The mean of any number of segments' spectra, kept as a few consecutive parts so that drift can be
 * seen. It averages amplitudes, not powers, so that a few loud segments do not set the result.
 */
final class MeanSpectrum {
  /** When there are this many parts, neighbours are joined in pairs. */
  static final int MAX_PARTS = 12;

  /** For Gaussian noise, the square of the mean amplitude is this share of the mean power. */
  private static final double RAYLEIGH_SHARE = Math.PI / 4;

  /** Consecutive segments. */
  static final class Part {
    private final double[] amplitudeSums;
    private long segments;
    private double seconds;

    private Part(int bins) {
      amplitudeSums = new double[bins];
    }

    private Part add(Part other) {
      for (int i = 0; i < amplitudeSums.length; i++) {
        amplitudeSums[i] += other.amplitudeSums[i];
      }
      segments += other.segments;
      seconds += other.seconds;
      return this;
    }

    /** The time that its segments cover. */
    double seconds() {
      return seconds;
    }

    /** Without bias for steady noise, given how many independent segments it is worth. */
    double[] uv2PerHz(double independent) {
      double share = RAYLEIGH_SHARE + (1 - RAYLEIGH_SHARE) / independent;
      double[] power = new double[amplitudeSums.length];
      for (int i = 0; i < power.length; i++) {
        double amplitude = amplitudeSums[i] / (double) segments;
        power[i] = amplitude * amplitude / share;
      }
      return power;
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private double partS;
  private double coveredToS = Double.NEGATIVE_INFINITY;

  MeanSpectrum(double shortestPartS) {
    partS = shortestPartS;
  }

  /** Adds the next segment, which covers a stretch of time. */
  void add(double fromS, double toS, double[] uv2PerHz) {
    if (parts.isEmpty() || last().seconds >= partS) {
      if (parts.size() == MAX_PARTS) {
        joinPairs();
      }
      parts.add(new Part(uv2PerHz.length));
    }
    Part part = last();
    double[] sums = part.amplitudeSums;
    for (int i = 0; i < sums.length; i++) {
      sums[i] += Math.sqrt(uv2PerHz[i]);
    }
    part.segments++;
    part.seconds += Math.max(0, toS - Math.max(fromS, coveredToS));
    coveredToS = toS;
  }

  private Part last() {
    return parts.get(parts.size() - 1);
  }

  private void joinPairs() {
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).add(parts.remove(i + 1));
    }
    partS *= 2;
  }

  double seconds() {
    double seconds = 0;
    for (Part part : parts) {
      seconds += part.seconds;
    }
    return seconds;
  }

  /** All the segments; there must be one. */
  Part whole() {
    Part whole = new Part(last().amplitudeSums.length);
    parts.forEach(whole::add);
    return whole;
  }

  /** Parts of about equal length, in time order. A last one that has hardly begun is left out. */
  List<Part> parts() {
    return parts.subList(0, parts.size() - (last().seconds < partS / 2 ? 1 : 0));
  }
}
