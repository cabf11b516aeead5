package undertone.streams.simulated;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undertone.spectra.results.Marker;
import undertone.streams.simulated.Scenario.Step;

/** A scenario's endless row of steps, numbered from zero, and the samples at which they start. */
final class Schedule {
  private final List<Step> steps = new ArrayList<>();
  private final int introCount;
  private final int cycleCount;
  private final double rateHz;
  private final long[] starts;
  private final long cycleSamples;

  Schedule(List<Step> intro, List<Step> cycle, double rateHz) {
    steps.addAll(intro);
    steps.addAll(cycle);
    introCount = intro.size();
    cycleCount = cycle.size();
    this.rateHz = rateHz;
    starts = new long[steps.size() + 1];
    for (int i = 0; i < steps.size(); i++) {
      starts[i + 1] = starts[i] + Math.max(1, Math.round(steps.get(i).durationS() * rateHz));
    }
    cycleSamples = starts[steps.size()] - starts[introCount];
  }

  /** The intro's steps, then the cycle's. */
  List<Step> steps() {
    return steps;
  }

  /** Where a step lies in {@link #steps}. */
  int place(long number) {
    return (int) (number < introCount ? number : introCount + (number - introCount) % cycleCount);
  }

  Step step(long number) {
    return steps.get(place(number));
  }

  long start(long number) {
    long rounds = number < introCount ? 0 : (number - introCount) / cycleCount;
    return starts[place(number)] + rounds * cycleSamples;
  }

  /** The step that holds a sample; the first for any before the start. */
  long numberAt(long sample) {
    long rounds = Math.max(0, sample - starts[introCount]) / cycleSamples;
    int found = Arrays.binarySearch(starts, Math.max(0, sample) - rounds * cycleSamples);
    return (found >= 0 ? found : -found - 2) + rounds * cycleCount;
  }

  /** Half the length of the change into a step. Changes never overlap. */
  long halfRamp(long number) {
    if (number == 0) {
      return 0;
    }
    long shorter = Math.min(start(number) - start(number - 1), start(number + 1) - start(number));
    return Math.min(shorter, Math.round(step(number).rampS() * rateHz)) / 2;
  }

  /** A step's marker, cut at the recording's end. */
  Marker marker(long number, long endSample) {
    long length = Math.min(endSample, start(number + 1)) - start(number);
    return Marker.event(start(number) / rateHz, length / rateHz, step(number).marker());
  }

  /** The markers before a sample, made as they are asked for. */
  List<Marker> markers(long endSample) {
    int[] marked =
        IntStream.range(0, steps.size()).filter(i -> !step(i).marker().isEmpty()).toArray();
    int inIntro = (int) Arrays.stream(marked).filter(i -> i < introCount).count();
    int inCycle = marked.length - inIntro;
    long last = numberAt(endSample - 1);
    long rounds = last < introCount ? 0 : (last - introCount) / cycleCount;
    long count = rounds * inCycle + Arrays.stream(marked).filter(i -> i <= place(last)).count();
    return new AbstractList<>() {
      @Override
      public Marker get(int index) {
        java.util.Objects.checkIndex(index, size());
        long round = index < inIntro ? 0 : (index - inIntro) / inCycle;
        return marker(marked[(int) (index - round * inCycle)] + round * cycleCount, endSample);
      }

      @Override
      public int size() {
        return (int) Math.min(Integer.MAX_VALUE, count);
      }
    };
  }
}
