package undertone.spectra.readout;

import java.util.Arrays;
import undertone.spectra.readout.PromptDesign.Section;
import undertone.spectra.signal.SampleRing;
import undertone.spectra.welch.SegmentSpectra;

/**
 * One channel's high gamma under a nearly flat taper, in which the newest samples count in full.
 *
 * <p>A Hann taper wastes half of a segment, and answers late. But a flat one leaks, so the mains
 * and the low frequencies are filtered out first. The Hann spectrum is rid of the mains too.
 */
final class PromptSpectrum implements SegmentSpectra.Filter {
  /** In power, over the rest of its segment. */
  private static final double BURST = 10;

  private final PromptDesign design;
  private final MainsCanceller mains;

  /** Two for each section of the high-pass. */
  private final double[] state = new double[4];

  // The last segment.
  private final SampleRing withoutMains;
  private final SampleRing highPassed;
  private long nextEnd = -1;

  PromptSpectrum(PromptDesign design) {
    this.design = design;
    mains = new MainsCanceller(design.rateHz, design.cancelledHz);
    withoutMains = new SampleRing(design.grid.lengthSamples());
    highPassed = new SampleRing(design.grid.lengthSamples());
  }

  /** After a segment that was left out, the filters start afresh: no artefact rings on in them. */
  @Override
  public SampleRing apply(long endSample, SampleRing segment) {
    if (isConstant(segment.uv)) {
      return segment;
    }
    int hop = design.grid.hopSamples();
    if (endSample == nextEnd && Double.isFinite(state[0]) && !burstIsLeaving(hop)) {
      take(segment, hop);
    } else {
      double[] uv = new double[segment.uv.length];
      segment.copyInOrder(uv);
      mains.startAt(uv);
      Arrays.fill(state, 0);
      take(segment, uv.length);
    }
    withoutMains.resumeAt(endSample);
    highPassed.resumeAt(endSample);
    nextEnd = endSample + hop;
    return withoutMains;
  }

  /** A burst that the screening let through would ring on in the notches after it has gone. */
  private boolean burstIsLeaving(int hop) {
    int length = highPassed.uv.length;
    double room = highPassed.energy(0, hop) / hop * (length - hop) / BURST;
    // The rest of a steady segment outweighs it long before its end.
    int step = length / 8 + 1;
    for (int from = hop; from < length && room > 0; from += step) {
      room -= highPassed.energy(from, Math.min(length, from + step));
    }
    return room > 0;
  }

  private static boolean isConstant(double[] segment) {
    for (double sample : segment) {
      if (sample != segment[0]) {
        return false;
      }
    }
    return true;
  }

  /** Filters the latest samples. Each has the same place in all three rings. */
  private void take(SampleRing segment, int count) {
    int end = segment.oldest();
    if (count > end) {
      filter(segment.uv, segment.uv.length - (count - end), segment.uv.length);
    }
    filter(segment.uv, Math.max(0, end - count), end);
  }

  /**
   * The two sections side by side, with their state in registers: each sample waits for the last.
   */
  private void filter(double[] uv, int from, int to) {
    double[] clean = withoutMains.uv;
    double[] passed = highPassed.uv;
    Section first = design.first;
    Section second = design.second;
    double a = state[0];
    double b = state[1];
    double c = state[2];
    double d = state[3];
    for (int i = from; i < to; i++) {
      clean[i] = mains.cancel(uv[i]);
      double in = first.gain() * clean[i];
      double between = in + a;
      a = (b - 2 * in) - first.near() * between;
      b = in - first.far() * between;
      in = second.gain() * between;
      double out = in + c;
      c = (d - 2 * in) - second.near() * out;
      d = in - second.far() * out;
      passed[i] = out;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  /**
   * Both densities of the segment that was last filtered.
   *
   * @param hann its Hann periodogram, in which the notches are made up for
   * @param prompt receives the density under the flat taper
   */
  void densities(double[] hann, double[] prompt) {
    double[] power = design.transforms.get().power(highPassed, 0, design.taper);
    double[] overMainsGain = design.overMainsGain;
    double[] toDensity = design.toDensity;
    System.arraycopy(power, design.bins.first(), prompt, 0, hann.length);
    for (int bin = 0; bin < hann.length; bin++) {
      hann[bin] *= overMainsGain[bin];
      prompt[bin] *= toDensity[bin];
    }
    System.arraycopy(hann, 0, prompt, 0, design.lowBins);
  }
}
