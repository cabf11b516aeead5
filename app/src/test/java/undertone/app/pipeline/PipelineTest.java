package undertone.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.typed.Behavior;
import akka.actor.typed.BehaviorInterceptor;
import akka.actor.typed.TypedActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Known;
import undertone.app.Scripted;
import undertone.app.Tables;
import undertone.app.settings.Plan;
import undertone.app.slices.Slice;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Frame;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;
import undertone.streams.files.Recordings;
import undertone.streams.recorder.Recorder;
import undertone.streams.recorder.RecorderSettings;
import undertone.streams.replay.Replay;
import undertone.streams.storage.ReadOptions;

class PipelineTest {
  private static final String SETTINGS = "window = 4, hop = 1, calibrate = 4, max-lag = 60";
  private static final long SECOND_NANOS = 1_000_000_000L;

  @AutoClose static final Engine ENGINE = new Engine();
  @TempDir Path folder;
  private final Known known = new Known(2, 30);

  /** One event for each second, after the run's start. */
  private final List<SourceEvent> events = known.events(Known.RATE_HZ);

  private Tables run(Engine engine, String name, ResultListener... more) {
    return new Tables(folder.resolve(name))
        .fill(engine, new Scripted(known.info("s"), events), SETTINGS, more);
  }

  @Test
  void aReplayThatHasEndedShowsItsFinalMap() {
    List<SourceEvent> played = known.withTask().events(Known.RATE_HZ);
    played.add(new SourceEvent.Status(new StreamStatus(StreamStatus.State.ENDED, "")));
    List<Double> ratios = new ArrayList<>();
    List<Double> atTheEnd = new ArrayList<>();
    ResultListener page =
        new ResultListener() {
          @Override
          public void task(TaskMap map) {
            ratios.add(map.contrasts().get(0).channels().get(0).broadbandRatio());
          }

          @Override
          public void status(StreamStatus status) {
            if (status.state() == StreamStatus.State.ENDED && atTheEnd.isEmpty()) {
              atTheEnd.add(ratios.get(ratios.size() - 1));
            }
          }
        };
    new Tables(folder)
        .fill(
            ENGINE,
            new Scripted(known.info("s"), played),
            SETTINGS + ", contrast = [\"move:rest\"]",
            page);
    assertThat(atTheEnd).containsExactly(ratios.get(ratios.size() - 1));
  }

  @Test
  void noWindowSpansALongGapAndItsTimesGetARowWithTheReason() {
    events.add(11, new SourceEvent.RunStart(20));
    List<Double> gap = new ArrayList<>();
    ResultListener gaps =
        new ResultListener() {
          @Override
          public void gap(double timeS, double durationS) {
            gap.addAll(List.of(timeS, durationS));
          }
        };
    var tables = run(ENGINE, "out", gaps);
    assertThat(tables.cells("windows", "ch1", "time_s"))
        .isEqualTo(IntStream.rangeClosed(4, 40).mapToObj(String::valueOf).toList());
    assertThat(tables.cells("windows", "ch1", "rule").subList(6, 21))
        .isEqualTo(
            IntStream.rangeClosed(10, 24).mapToObj(t -> t > 10 && t < 24 ? "gap" : "").toList());
    assertThat(gap).containsExactly(10.0, 10.0);
  }

  @Test
  void windowsGoOnThroughAShortGapWhoseSamplesAreNotToldAsReceived() {
    events.add(11, new SourceEvent.RunStart(11));
    AtomicInteger received = new AtomicInteger();
    ResultListener counter =
        new ResultListener() {
          @Override
          public void samples(double startS, double[][] uv, int count) {
            received.addAndGet(count);
          }
        };
    assertThat(run(ENGINE, "out", counter).cells("windows", "ch1", "rule"))
        .hasSize(28)
        .doesNotContain("gap");
    assertThat(received).hasValue(30 * Known.RATE_HZ);
  }

  @Test
  void aLateStreamSkipsWindowsSaysSoAndRecovers() {
    for (int second : new int[] {10, 20}) {
      var samples = (SourceEvent.Samples) events.get(second);
      events.set(
          second,
          new SourceEvent.Samples(
              samples.uv(),
              samples.count(),
              Double.NaN,
              -(second == 10 ? 90 : 200) * SECOND_NANOS));
    }
    List<String> warnings = new ArrayList<>();
    AtomicInteger published = new AtomicInteger(3);
    ResultListener listener =
        new ResultListener() {
          @Override
          public void warning(String text) {
            warnings.add(text);
          }

          @Override
          public void windows(Frame<WindowEstimate> frame) {
            published.set((int) frame.timeS);
          }
        };
    // Each second waits for the one before, so that only the two late ones are behind.
    Scripted paced =
        new Scripted(
            known.info("s"),
            events,
            event -> {
              while (published.get() < events.indexOf(event) - 1) {
                Thread.onSpinWait();
              }
            });
    List<String> quality =
        new Tables(folder)
            .fill(ENGINE, paced, SETTINGS, listener)
            .cells("windows", "ch1", "quality");
    assertThat(quality).hasSize(27);
    // A skipped fit costs its own window; a dropped block costs every window that holds it.
    assertThat(quality.subList(5, 8)).containsExactly("ok", "skipped", "ok");
    assertThat(quality.subList(15, 21))
        .containsExactly("ok", "skipped", "skipped", "skipped", "skipped", "ok");
    assertThat(warnings).singleElement().asString().contains("skipping windows");
  }

  private static SourceEvent longAgo(SourceEvent event) {
    return event instanceof SourceEvent.Samples samples
        ? new SourceEvent.Samples(samples.uv(), samples.count(), Double.NaN, -200 * SECOND_NANOS)
        : event;
  }

  @Test
  void samplesThatWaitedThroughASilenceAreNoLag() {
    events.add(longAgo(known.events(3).get(1)));
    events.add(new SourceEvent.RunStart(300));
    List<String> warnings = new ArrayList<>();
    ResultListener listener =
        new ResultListener() {
          @Override
          public void warning(String text) {
            warnings.add(text);
          }
        };
    assertThat(run(ENGINE, "out", listener).rows("windows")).isNotEmpty();
    assertThat(warnings).noneMatch(text -> text.contains("keep up"));
  }

  @Test
  void skippedWindowsCostTheRecordingNothing() {
    Tables whole = run(ENGINE, "whole");
    events.replaceAll(PipelineTest::longAgo);
    RecorderSettings into = new RecorderSettings(folder.resolve("night"), 60, 1 << 30, 1 << 24);
    try (SampleSource late = Recorder.tap(new Scripted(known.info("s"), events), into)) {
      Tables live = new Tables(folder.resolve("live")).fill(ENGINE, late, SETTINGS);
      assertThat(live.cells("windows", "ch1", "quality")).containsOnly("skipped");
    }
    try (Recording night = Recordings.open(into.folder(), ReadOptions.NONE);
        Replay replay = new Replay(night, 0, 1000, false)) {
      assertThat(new Tables(folder.resolve("again")).fill(ENGINE, replay, SETTINGS).text("windows"))
          .isEqualTo(whole.text("windows"));
    }
  }

  @Test
  void aWorkerThatThrowsIsRestartedAloneAndKeepsItsCalibration() {
    Tables clean = run(ENGINE, "clean");
    try (Engine engine = new Engine(new Sabotaged())) {
      Tables hit = run(engine, "hit");
      assertThat(hit.cells("windows", "ch2", "exponent"))
          .isEqualTo(clean.cells("windows", "ch2", "exponent"));
      assertThat(hit.cells("windows", "ch1", "quality"))
          .hasSize(27)
          .contains("skipped")
          .endsWith("ok");
      List<String> readouts = hit.cells("broadband", "ch1", "quality");
      assertThat(readouts.subList(readouts.indexOf("skipped"), readouts.size()))
          .contains("ok")
          .doesNotContain("calibrating");
    }
  }

  /** Its first worker meets a block with no samples array, fifteen seconds in. */
  private static final class Sabotaged implements Workers {
    @Override
    public List<Slice> slices(int channels) {
      return Slice.cut(channels, channels);
    }

    @Override
    public Behavior<Batch> worker(Job job) {
      return Behaviors.intercept(
          () ->
              new BehaviorInterceptor<Batch, Batch>(Batch.class) {
                private boolean done = job.slice().index() > 0;

                @Override
                public Behavior<Batch> aroundReceive(
                    TypedActorContext<Batch> context, Batch batch, ReceiveTarget<Batch> target) {
                  if (done || batch.block.firstSample < 15 * Known.RATE_HZ) {
                    return target.apply(context, batch);
                  }
                  done = true;
                  while (job.calibrations().of(job.slice(), 0).isEmpty()) {
                    Thread.onSpinWait();
                  }
                  Batch broken = new Batch(0, 0, slices(2));
                  broken.block.count = batch.block.count;
                  broken.results[0] = batch.results[0];
                  return target.apply(context, broken);
                }
              },
          new LocalWorkers().worker(job));
    }
  }

  @Test
  void aListenerThatThrowsCostsTheOthersNothing() {
    ResultListener broken =
        new ResultListener() {
          @Override
          public void windows(Frame<WindowEstimate> frame) {
            throw new IllegalStateException("broken on purpose");
          }
        };
    assertThat(run(ENGINE, "out", broken).cells("windows", "ch1", "quality"))
        .hasSize(27)
        .containsOnly("ok");
  }

  @Test
  void aSourceThatFailsEndsOnlyItsOwnStream() {
    Scripted failing =
        new Scripted(
            known.info("s"),
            events,
            event -> {
              if (event.equals(events.get(12))) {
                throw new BadInputException("cut short");
              }
            });
    assertThatThrownBy(() -> new Tables(folder.resolve("failed")).fill(ENGINE, failing, SETTINGS))
        .hasMessage("cut short");
    assertThat(folder.resolve("failed")).doesNotExist();
    assertThat(run(ENGINE, "next").rows("windows")).hasSize(54);
  }

  @Test
  void thePagesButtonsTakeEffectBetweenTwoSamples() {
    Plan plan = Tables.plan(known.info("s"), SETTINGS);
    RunningStream running = new RunningStream(plan.labels(), Optional.empty());
    Scripted source =
        new Scripted(
            known.info("s"),
            events,
            event -> {
              if (event.equals(events.get(10))) {
                running.exclude(0, true);
                running.calibrate();
              } else if (event.equals(events.get(20))) {
                running.exclude(0, false);
              }
            });
    Tables tables = new Tables(folder).fill(ENGINE, source, plan, running);
    List<String> quality = tables.cells("windows", "ch1", "quality");
    assertThat(quality.subList(0, 7)).containsOnly("ok");
    assertThat(quality.subList(7, 17)).containsOnly("excluded");
    assertThat(quality).endsWith("ok");
    assertThat(tables.cells("broadband", "ch2", "quality").subList(90, 92))
        .containsExactly("ok", "calibrating");
  }
}
