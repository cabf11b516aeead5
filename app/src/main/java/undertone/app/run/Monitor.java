package undertone.app.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import undertone.app.faults.FaultLog;
import undertone.app.pipeline.Ending;
import undertone.app.pipeline.Engine;
import undertone.app.pipeline.StreamJob;
import undertone.app.settings.ChannelChoice;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.stored.CalibrationFile;
import undertone.spectra.BadInputException;
import undertone.streams.SampleSource;
import undertone.streams.lsl.LiveOptions;
import undertone.streams.lsl.Lsl;

/**
 * Keeps live streams connected and analysed until the run is stopped, each apart from the others.
 */
public final class Monitor {
  private static final double RETRY_S = 3;

  private final Session session;
  private final Lsl lsl;
  private final Layers layers;
  private final LiveOptions options;
  private final List<String> selectors;
  private final Map<String, String> notices = new ConcurrentSkipListMap<>();

  /** With no selectors, it takes the only signal in reach. */
  public Monitor(
      Session session, Lsl lsl, Layers layers, LiveOptions options, List<String> selectors) {
    this.session = session;
    this.lsl = lsl;
    this.layers = layers;
    this.options = options;
    this.selectors = selectors.stream().distinct().toList();
  }

  public void run() {
    session.awaitWorkers();
    List<Runnable> jobs = new ArrayList<>();
    selectors.forEach(selector -> jobs.add(new Watch(selector)::run));
    if (jobs.isEmpty()) {
      jobs.add(new Watch(null)::run);
    }
    session.stopper().runAll(jobs);
  }

  private final class Watch {
    private final @Nullable String selector;
    private final String title;
    private boolean hasRun;

    Watch(@Nullable String selector) {
      this.selector = selector;
      title = selector == null ? "a signal stream" : "the stream " + selector;
    }

    void run() {
      String waiting = "Waiting for " + title + ". `undertone streams` lists those in reach.";
      notice(waiting);
      try (FaultLog faults = new FaultLog(title)) {
        while (!session.stopper().stopping()) {
          try (SampleSource source = lsl.connect(selector, options)) {
            if (source != null) {
              analyse(source);
            } else if (!hasRun) {
              session.console().sayOnce(waiting);
            }
          } catch (BadInputException refusal) {
            refuse(refusal);
          } catch (Engine.StoppedException fatal) {
            throw fatal;
          } catch (RuntimeException fault) {
            faults.add("its pipeline failed and was restarted", fault);
            notice("The analysis of " + title + " failed, and is starting again.");
            session.stopper().rest(RETRY_S);
          }
        }
      }
    }

    private void analyse(SampleSource source) {
      Ending ending = Ending.CHANGED;
      while (ending == Ending.CHANGED) {
        checkChannels(source);
        Plan plan =
            Planner.plan(layers, source.info(), source.info().name(), Planner.Spectra.FOR_THE_PAGE);
        var loaded = CalibrationFile.load(plan);
        hasRun = true;
        notice("");
        ending = session.watch(source, plan, loaded, StreamJob.Pace.LIVE, Optional.empty());
      }
    }

    /** With several streams, a name may belong to another. */
    private void checkChannels(SampleSource source) {
      try {
        ChannelChoice.check(layers.common(), source.info().channels());
      } catch (BadInputException refusal) {
        if (selectors.size() <= 1) {
          throw refusal;
        }
        session.console().warn(source.info().name() + ": " + refusal.getMessage());
      }
    }

    /** A run that has only this stream, and has not yet begun, ends here. Any other goes on. */
    private void refuse(BadInputException refusal) {
      if (selectors.size() <= 1 && !hasRun) {
        throw refusal;
      }
      String text = "Cannot analyse " + title + ": " + refusal.getMessage();
      session.console().sayOnce(text);
      notice(text);
      session.stopper().rest(RETRY_S);
    }

    private void notice(String text) {
      synchronized (notices) {
        notices.put(title, text);
        session.notice(String.join(" ", notices.values()).strip());
      }
    }
  }
}
