package undertone.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import undertone.spectra.results.Marker;
import undertone.spectra.results.StreamStatus;
import undertone.streams.time.Timeline;

/** All that a source has told, with its samples copied and their chunking forgotten. */
public final class Heard {
  public final List<Timeline.Run> runs = new ArrayList<>();
  public final List<double[]> samples = new ArrayList<>();
  public final List<Marker> markers = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final List<String> faults = new ArrayList<>();
  public final List<StreamStatus.State> states = new ArrayList<>();
  public final List<Double> rates = new ArrayList<>();
  public final List<SignalInfo> changes = new ArrayList<>();
  public double lastStampS = Double.NaN;
  private final SampleSource source;
  private boolean ended;

  public Heard(SampleSource source) {
    this.source = source;
  }

  /** One signal of a recording, with its markers. */
  public static Heard of(Recording recording, int signal) {
    try (SampleSource source = recording.open(signal, 0)) {
      Heard heard = new Heard(source).until(all -> all.ended);
      heard.markers.addAll(recording.markers(signal));
      return heard;
    }
  }

  /** Takes events until a condition holds, and fails after 40 s. */
  public Heard until(Predicate<Heard> done) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(40);
    while (!done.test(this)) {
      assertThat(System.nanoTime() < deadline)
          .as(
              "in time: %s samples, %s, %s, %s, %s",
              samples.size(), runs, states, markers, warnings)
          .isTrue();
      take(source.next());
    }
    return this;
  }

  public Heard untilSamples(int count) {
    return until(heard -> heard.samples.size() >= count);
  }

  public Heard untilState(StreamStatus.State state) {
    return until(heard -> !states.isEmpty() && states.get(states.size() - 1) == state);
  }

  public Heard untilWarned(String part) {
    return until(heard -> warnings.stream().anyMatch(text -> text.contains(part)));
  }

  public double[] channel(int channel) {
    return samples.stream().mapToDouble(sample -> sample[channel]).toArray();
  }

  private void take(SourceEvent event) {
    if (event instanceof SourceEvent.RunStart run) {
      runs.add(new Timeline.Run(samples.size(), run.timeS()));
    } else if (event instanceof SourceEvent.Samples block) {
      lastStampS = block.lastStampS();
      for (int i = 0; i < block.count(); i++) {
        double[] sample = new double[block.uv().length];
        for (int c = 0; c < sample.length; c++) {
          sample[c] = block.uv()[c][i];
        }
        samples.add(sample);
      }
    } else if (event instanceof SourceEvent.Marked marked) {
      markers.add(marked.marker());
    } else if (event instanceof SourceEvent.Warning warning) {
      warnings.add(warning.text());
    } else if (event instanceof SourceEvent.RecorderFault fault) {
      faults.add(fault.text());
    } else if (event instanceof SourceEvent.Status status) {
      states.add(status.status().state());
    } else if (event instanceof SourceEvent.MeasuredRate rate) {
      rates.add(rate.rateHz());
    } else if (event instanceof SourceEvent.Changed changed) {
      changes.add(changed.info());
    }
    ended |= event == SourceEvent.Pause.END;
  }
}
