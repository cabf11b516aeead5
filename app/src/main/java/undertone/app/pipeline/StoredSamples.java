package undertone.app.pipeline;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import undertone.app.settings.AnalysisSpec;
import undertone.app.settings.Plan;
import undertone.dashboards.samples.Lookback;
import undertone.spectra.bedside.BedsideEstimator;
import undertone.spectra.montage.Montage;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Packed;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.Block;
import undertone.spectra.window.WindowEstimator;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;
import undertone.streams.recorder.RecordedFolder;

/**
 * A stream's past samples, read from its recording and put through a montage of their own. It
 * shares nothing with the running pipeline, so looking back cannot hold that up.
 */
public final class StoredSamples implements Lookback {
  /** Screening and the common average learn from this much before the samples that are wanted. */
  private static final double LEAD_S = 10;

  private static final int BLOCK_SAMPLES = 256;

  /** A stored signal, whose own time zero lies at this time of the stream. */
  private record Shelved(Recording recording, int signal, double startS) {}

  private interface Shelf {
    List<Shelved> between(double fromS, double toS);
  }

  private final Plan plan;
  private final double durationS;
  private final Shelf shelf;

  private StoredSamples(Plan plan, double durationS, Shelf shelf) {
    this.plan = plan;
    this.durationS = durationS;
    this.shelf = shelf;
  }

  /** For a stream that is not recorded: only the page's memory holds its samples. */
  public static StoredSamples none(Plan plan) {
    return new StoredSamples(plan, Double.NaN, (fromS, toS) -> List.of());
  }

  /** For a signal that is replayed. */
  public static StoredSamples of(Plan plan, SampleSource.Stored stored) {
    Shelved whole = new Shelved(stored.recording(), stored.signal(), 0);
    return new StoredSamples(
        plan, stored.recording().durationS(stored.signal()), (fromS, toS) -> List.of(whole));
  }

  /**
   * For a stream that is being recorded, and whose time was zero at an instant, once it is known.
   */
  public static StoredSamples in(
      Plan plan, RecordedFolder folder, Supplier<Optional<Instant>> zero) {
    return new StoredSamples(
        plan,
        Double.NaN,
        (fromS, toS) ->
            zero.get().stream()
                .flatMap(start -> folder.between(start, fromS, toS).stream())
                .map(part -> new Shelved(part.recording(), 0, part.startS()))
                .toList());
  }

  @Override
  public double durationS() {
    return durationS;
  }

  @Override
  public void read(double fromS, double toS, List<Marker> actions, ResultListener listener) {
    Reading reading = new Reading(actions, listener);
    for (Shelved stored : shelf.between(fromS - LEAD_S, toS)) {
      if (stored.recording().signals().get(stored.signal()).rateHz() == plan.spec().rateHz()) {
        try (SampleSource source =
            stored
                .recording()
                .open(stored.signal(), Math.max(0, fromS - LEAD_S - stored.startS()))) {
          reading.take(source, stored.startS(), toS);
        }
      }
    }
  }

  @Override
  public WindowEstimate estimate(Block block) {
    WindowEstimate last = new WindowEstimate(plan.description().spectrumBins().count());
    Packed packed = new Packed();
    last.write(packed);
    AnalysisSpec spec = plan.spec();
    BedsideEstimator patterns =
        spec.bedside().apply()
            ? new BedsideEstimator(spec.bedside(), spec.windows().grid(), 1)
            : null;
    if (patterns != null) {
      patterns.push(0, block, 0, true, unused -> {});
    }
    new WindowEstimator(spec.windows(), spec.fitSettings(), 1)
        .push(
            block,
            0,
            true,
            window -> {
              if (patterns != null) {
                patterns.annotate(window);
              }
              window.write(packed.at(0));
            });
    last.read(packed.at(0));
    return last;
  }

  private final class Reading {
    private final double rateHz = plan.spec().rateHz();
    private final Montage montage = plan.newMontage();
    private final Block block = new Block(plan.labels().size(), BLOCK_SAMPLES);
    private final double[][] electrodes = new double[plan.electrodes().size()][BLOCK_SAMPLES];
    private final Deque<Marker> actions;
    private final ResultListener listener;
    private double nowS = Double.NEGATIVE_INFINITY;

    Reading(List<Marker> actions, ResultListener listener) {
      this.actions = new ArrayDeque<>(actions);
      this.listener = listener;
    }

    /** Electrodes go by label: an earlier file may have had others. */
    void take(SampleSource source, double startS, double toS) {
      List<String> labels = source.info().channels().stream().map(ChannelInfo::label).toList();
      int[] places = plan.electrodes().stream().mapToInt(e -> labels.indexOf(e.label())).toArray();
      for (SourceEvent event = source.next();
          event != SourceEvent.Pause.END && nowS < toS;
          event = source.next()) {
        if (event instanceof SourceEvent.RunStart run) {
          if (Math.abs(startS + run.timeS() - nowS) * rateHz > 0.5) {
            montage.restart();
          }
          nowS = startS + run.timeS();
        } else if (event instanceof SourceEvent.Samples samples) {
          for (int from = 0; from < samples.count(); from += block.count) {
            pass(samples.uv(), places, from, Math.min(samples.count() - from, untilAction()));
          }
        }
      }
    }

    /** Carries out the actions that are due, and says how many samples may pass before the next. */
    private int untilAction() {
      while (!actions.isEmpty()) {
        long samples = Math.round((actions.getFirst().timeS() - nowS) * rateHz);
        if (samples > 0) {
          return (int) Math.min(BLOCK_SAMPLES, samples);
        }
        Actions.excludeOrInclude(actions.removeFirst().label(), plan.labels(), montage);
      }
      return BLOCK_SAMPLES;
    }

    private void pass(double[][] uv, int[] places, int from, int count) {
      for (int e = 0; e < places.length; e++) {
        if (places[e] < 0) {
          Arrays.fill(electrodes[e], Double.NaN);
        } else {
          System.arraycopy(uv[places[e]], from, electrodes[e], 0, count);
        }
      }
      montage.apply(electrodes, count, block);
      LeftOutStretches.tell(block, nowS, rateHz, listener);
      listener.samples(nowS, block.uv, count);
      nowS += count / rateHz;
    }
  }
}
