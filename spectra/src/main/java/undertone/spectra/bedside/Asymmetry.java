package undertone.spectra.bedside;

import java.util.Arrays;
import java.util.List;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/** Left against right, over a stream's homologous channels. A pair needs values on both sides. */
public final class Asymmetry {
  private final List<Homologues.Pair> pairs;

  public Asymmetry(StreamDescription stream) {
    this(stream.channels().stream().map(StreamDescription.Channel::label).toList());
  }

  Asymmetry(List<String> labels) {
    pairs = Homologues.of(labels);
  }

  public List<Homologues.Pair> pairs() {
    return pairs;
  }

  /** Gives both channels of each pair its asymmetry of power. */
  public void comparePower(List<BedsideEstimate> channels) {
    for (Homologues.Pair pair : pairs) {
      double left = totalUv2(channels.get(pair.left()));
      double right = totalUv2(channels.get(pair.right()));
      set(channels, pair, BedsideMeasure.POWER_ASYMMETRY, (left - right) / (left + right));
    }
  }

  /** Gives both channels of each pair the difference between their windows' exponents. */
  public void compareExponents(List<BedsideEstimate> channels, List<WindowEstimate> windows) {
    for (Homologues.Pair pair : pairs) {
      double left = windows.get(pair.left()).fit.exponent;
      double right = windows.get(pair.right()).fit.exponent;
      set(channels, pair, BedsideMeasure.EXPONENT_ASYMMETRY, left - right);
    }
  }

  /**
   * (left - right) / (left + right) at each of {@link BedsideEstimate#BINS}, as the mean over the
   * pairs, so that no one loud electrode decides it. NaN where no pair has values.
   */
  public void byFrequency(List<BedsideEstimate> channels, float[] asymmetry) {
    Arrays.fill(asymmetry, 0);
    int count = 0;
    for (Homologues.Pair pair : pairs) {
      BedsideEstimate left = channels.get(pair.left());
      BedsideEstimate right = channels.get(pair.right());
      if (left.hasSpectrum && right.hasSpectrum) {
        count++;
        for (int bin = 0; bin < asymmetry.length; bin++) {
          float l = left.spectrumUv2PerHz[bin];
          float r = right.spectrumUv2PerHz[bin];
          asymmetry[bin] += (l - r) / (l + r);
        }
      }
    }
    for (int bin = 0; bin < asymmetry.length; bin++) {
      asymmetry[bin] /= count;
    }
  }

  private static double totalUv2(BedsideEstimate channel) {
    return channel.hasSpectrum ? PlainSpectrum.power(channel.spectrumUv2PerHz, 1, 30) : Double.NaN;
  }

  private static void set(
      List<BedsideEstimate> channels, Homologues.Pair pair, BedsideMeasure measure, double value) {
    BedsideEstimate left = channels.get(pair.left());
    BedsideEstimate right = channels.get(pair.right());
    if (left.quality.hasValues() && right.quality.hasValues()) {
      left.set(measure, value);
      right.set(measure, value);
    }
  }
}
