package undertone.dashboards.alarms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.WindowEstimate;

/** Feeds one stream's results to its watches. Its lock is only ever held for work in memory. */
public final class StreamAlarms implements ResultListener {
  /** A stream that is said to be up, and sends nothing for this long, is lost all the same. */
  private static final double SILENCE_S = 3;

  /** A skipped window takes this many analysed ones to make up for. */
  private static final double BEHIND_DRAIN = 4;

  private static final String WITHDRAWN = " It was standing, and can no longer be judged.";

  private final StreamDescription stream;
  private final AlarmSettings settings;
  private final AlarmLog log;
  private final SetFaults setFaults;
  private final LongSupplier nanos;
  private final Consumer<StreamAlarms> onClose;
  private final StreamFault lost = new StreamFault(AlarmSettings.SIGNAL_LOST);
  private final StreamFault behind = new StreamFault(AlarmSettings.FALLING_BEHIND);
  private final StreamFault recorder = new StreamFault(AlarmSettings.RECORDER_FAULT);
  private final QualityWatch quality;
  private final List<RuleWatch> rules = new ArrayList<>();
  private final List<Annunciator> annunciators = new ArrayList<>();

  /** The quality of each channel's latest window. */
  private final Quality[] latest;

  private final Map<String, Map<String, SavedAlarms.Baseline>> earlierBaselines;
  private final boolean[] calibrated;
  private StreamStatus status = new StreamStatus(StreamStatus.State.WAITING, "");
  private long downSinceNanos;
  private volatile long heardNanos;
  private double behindS;
  private double runStartS;
  private boolean recorderHeard;
  private volatile double latestS = Double.NaN;

  StreamAlarms(
      StreamDescription stream,
      AlarmSettings settings,
      SavedAlarms saved,
      AlarmLog log,
      SetFaults setFaults,
      LongSupplier nanos,
      Consumer<StreamAlarms> onClose) {
    this.stream = stream;
    this.settings = settings;
    this.log = log;
    this.setFaults = setFaults;
    this.nanos = nanos;
    this.onClose = onClose;
    List<String> labels = stream.channels().stream().map(StreamDescription.Channel::label).toList();
    quality = new QualityWatch(labels, settings.poorQualityS());
    latest = new Quality[labels.size()];
    Arrays.fill(latest, Quality.SKIPPED);
    calibrated = new boolean[labels.size()];
    settings.rules().forEach(rule -> rules.add(new RuleWatch(rule, labels)));
    StreamFault unknown = new StreamFault(AlarmSettings.UNKNOWN_CHANNEL);
    List<Watch> watches = new ArrayList<>(rules);
    watches.addAll(List.of(lost, quality, behind, recorder, unknown));
    for (Watch watch : watches) {
      annunciators.add(new Annunciator(watch, stream.name(), log, () -> latestS));
    }
    earlierBaselines = saved.baselines();
    restore(saved);
    unknown.set(labels.isEmpty() ? "" : unknownChannels(rules));
    announce();
  }

  private void restore(SavedAlarms saved) {
    rules.forEach(watch -> watch.restoreBaselines(saved.baselines()));
    saved.unseen().forEach(log::restoreUnseen);
    for (SavedAlarms.Raised raised : saved.standing()) {
      Alarm alarm = raised.alarm();
      if (annunciators.stream().noneMatch(annunciator -> annunciator.restore(raised))
          && setFaults.active().stream().noneMatch(now -> now.rule().equals(alarm.rule()))) {
        log.add(Alarm.Change.WITHDRAWN, alarm.ended(alarm.message() + WITHDRAWN, latestS));
      }
    }
  }

  /** All that another watch of this stream needs to carry on, the whole monitor's alarms too. */
  public synchronized SavedAlarms saved() {
    Map<String, Map<String, SavedAlarms.Baseline>> baselines = new TreeMap<>(earlierBaselines);
    rules.forEach(watch -> watch.saveBaselines(baselines));
    return new SavedAlarms(
        Stream.concat(
                annunciators.stream().flatMap(annunciator -> annunciator.saved().stream()),
                setFaults.saved().stream().filter(raised -> concerns(raised.alarm())))
            .toList(),
        log.unseen().stream().filter(this::concerns).toList(),
        baselines);
  }

  synchronized void withdrawAll() {
    active()
        .forEach(
            alarm ->
                log.add(Alarm.Change.WITHDRAWN, alarm.ended(alarm.message() + WITHDRAWN, latestS)));
    close();
  }

  private boolean concerns(Alarm alarm) {
    return alarm.stream().isEmpty() || alarm.stream().equals(stream.name());
  }

  /** After a restart, says again what stands: the word of it may never have left. */
  public synchronized void announceResumed() {
    active().forEach(alarm -> log.add(Alarm.Change.RESUMED, alarm));
  }

  /** Learns baselines from a past window, where none were saved. It raises nothing. */
  public synchronized void learn(Frame<WindowEstimate> frame) {
    for (RuleWatch watch : rules) {
      for (int c : watch.covered) {
        WindowEstimate window = frame.channels.get(c);
        if (window.quality == Quality.OK) {
          watch.learn(c, watch.rule.value().in(window.fit), stream.hopS());
        }
      }
    }
  }

  /** A rule that watches nothing must not pass for one that finds nothing. */
  private static String unknownChannels(List<RuleWatch> rules) {
    List<String> sentences = new ArrayList<>();
    for (RuleWatch watch : rules) {
      if (!watch.missing.isEmpty()) {
        sentences.add(
            "The rule "
                + watch.name
                + " cannot watch "
                + Watch.some(watch.missing)
                + ": no such channel is analysed.");
      }
    }
    return String.join(" ", sentences);
  }

  @Override
  public synchronized void status(StreamStatus newStatus) {
    heardNanos = nanos.getAsLong();
    if (status.state() != StreamStatus.State.DOWN) {
      downSinceNanos = heardNanos;
    }
    status = newStatus;
    tick();
  }

  @Override
  public void samples(double startS, double[][] uv, int count) {
    latestS = startS + count / stream.rateHz();
    heardNanos = nanos.getAsLong();
  }

  /** Looks at the clock, which is all that moves while no samples come. */
  synchronized void tick() {
    long now = nanos.getAsLong();
    double lostS =
        switch (status.state()) {
          case DOWN -> (now - downSinceNanos) / 1e9;
          case UP -> (now - heardNanos) / 1e9 - SILENCE_S - stream.hopS();
          case WAITING, PAUSED, ENDED -> -1;
        };
    boolean stillLost = status.state() == StreamStatus.State.DOWN && !lost.broken.isEmpty();
    // While it is waited for, an alarm from before a restart stands as it was.
    if (status.state() != StreamStatus.State.WAITING) {
      lost.set(lostS >= settings.signalLostS() || stillLost ? "Signal lost: " + whyLost() : "");
    }
    if (lostS >= 0) {
      rules.forEach(watch -> watch.interrupted(0));
    }
    announce();
  }

  private String whyLost() {
    String detail = status.state() == StreamStatus.State.DOWN ? status.detail() : "";
    String why = detail.isEmpty() ? "no samples are reaching the analysis" : detail;
    return why.endsWith(".") ? why : why + ".";
  }

  @Override
  public synchronized void windows(Frame<WindowEstimate> frame) {
    heardNanos = nanos.getAsLong();
    latestS = frame.timeS;
    if (!recorderHeard) {
      recorder.set(""); // One from before a restart would have come again by now.
    }
    boolean skipped = false;
    for (int c = 0; c < latest.length; c++) {
      latest[c] = frame.channels.get(c).quality;
      quality.accept(c, latest[c], stream.hopS());
      skipped |= latest[c] == Quality.SKIPPED || latest[c] == Quality.DOWN;
    }
    for (RuleWatch watch : rules) {
      for (int c : watch.covered) {
        if (latest[c] == Quality.EXCLUDED) {
          watch.forget(c);
        } else if (watch.rule.value() != AlarmValue.BROADBAND && !watch.rule.value().isBedside()) {
          if (isGood(latest[c])) {
            watch.accept(c, watch.rule.value().in(frame.channels.get(c).fit), stream.hopS());
          } else {
            watch.accept(c, Double.NaN, stream.hopS());
          }
        }
      }
    }
    keepUp(skipped);
    announce();
  }

  /** Suppression and rhythmic trains are the brain's doing, and no fault of the signal. */
  private static boolean isGood(Quality quality) {
    return quality == Quality.OK || quality.isPattern();
  }

  @Override
  public synchronized void bedside(Frame<BedsideEstimate> frame) {
    for (RuleWatch watch : rules) {
      if (watch.rule.value().isBedside()) {
        for (int c : watch.covered) {
          watch.accept(c, watch.rule.value().in(frame.channels.get(c)), BedsideEstimate.PERIOD_S);
        }
      }
    }
    announce();
  }

  private void keepUp(boolean skipped) {
    double forS = settings.fallingBehindS();
    behindS += skipped ? stream.hopS() : -stream.hopS() / BEHIND_DRAIN;
    behindS = Math.max(0, Math.min(behindS, Math.max(forS, stream.hopS())));
    if (behindS < RuleWatch.ROUNDING_S) {
      behind.set("");
    } else if (behindS >= forS - RuleWatch.ROUNDING_S) {
      behind.set(
          "The analysis is not keeping up, and windows are skipped. Lengthen --hop, or analyse fewer channels.");
    }
  }

  @Override
  public synchronized void readouts(Frame<ReadoutEstimate> frame) {
    heardNanos = nanos.getAsLong();
    for (int c = 0; c < calibrated.length; c++) {
      Quality now = frame.channels.get(c).quality;
      if (now == Quality.CALIBRATING) {
        for (RuleWatch watch : rules) {
          // The readout is told against its calibration, so its baseline never outlasts one.
          if (calibrated[c] || watch.rule.value() == AlarmValue.BROADBAND) {
            watch.rebase(c);
          }
        }
      }
      calibrated[c] = now.hasValues() || (calibrated[c] && now != Quality.CALIBRATING);
    }
    for (RuleWatch watch : rules) {
      if (watch.rule.value() == AlarmValue.BROADBAND) {
        for (int c : watch.covered) {
          ReadoutEstimate readout = frame.channels.get(c);
          boolean good = isGood(readout.quality) && isGood(latest[c]);
          watch.accept(c, good ? readout.broadbandDb : Double.NaN, stream.readoutHopS());
        }
      }
    }
    announce();
  }

  @Override
  public synchronized void gap(double timeS, double durationS) {
    if (durationS * stream.rateHz() >= 0.5 && durationS < stream.windowS()) {
      // The windows go on through a short gap, and their qualities tell of it.
      return;
    }
    rules.forEach(watch -> watch.interrupted(durationS));
    // Gaps that come faster than a window fills give no windows at all, and must not pass for calm.
    double unjudgedS = Math.max(0, Math.min(stream.windowS(), timeS - runStartS));
    runStartS = timeS + durationS;
    for (int c = 0; c < latest.length; c++) {
      if (latest[c] != Quality.EXCLUDED) {
        latest[c] = Quality.MISSING;
        quality.accept(c, Quality.MISSING, unjudgedS);
      }
    }
    announce();
  }

  @Override
  public synchronized void jumped(double timeS) {
    rules.forEach(Watch::reset);
    quality.reset();
    runStartS = timeS;
    announce();
    log.forgetUnseen(stream.name());
  }

  @Override
  public synchronized void recorderFault(String text) {
    recorderHeard = true;
    recorder.set(text.isEmpty() ? "" : "Recorder: " + text);
    announce();
  }

  @Override
  public synchronized void close() {
    // Not logged as cleared: nothing showed that the conditions had ended.
    annunciators.clear();
    onClose.accept(this);
  }

  synchronized List<Alarm> active() {
    return annunciators.stream().flatMap(annunciator -> annunciator.alarm().stream()).toList();
  }

  synchronized List<Alarm.Standing> standings() {
    return annunciators.stream().map(Annunciator::standing).toList();
  }

  synchronized boolean acknowledge(long id) {
    return annunciators.stream().anyMatch(annunciator -> annunciator.acknowledge(id));
  }

  private void announce() {
    annunciators.forEach(Annunciator::update);
  }
}
