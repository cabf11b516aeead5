package undertone.app.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import undertone.app.faults.FaultLog;
import undertone.app.faults.FileFaults;
import undertone.app.pipeline.Ending;
import undertone.app.pipeline.Engine;
import undertone.app.resume.PatientFolders;
import undertone.app.settings.ChannelChoice;
import undertone.app.settings.Layers;
import undertone.app.stored.LiveResults;
import undertone.spectra.BadInputException;
import undertone.streams.SampleSource;
import undertone.streams.lsl.LiveOptions;
import undertone.streams.lsl.LiveSource;
import undertone.streams.lsl.Lsl;
import undertone.streams.recorder.RecorderSettings;

/**
 * Keeps live streams connected and analysed until the run is stopped, each apart from the others.
 */
public final class Monitor {
  private static final double RETRY_S = 3;

  /** Each takes about two seconds. A stream that is there is not always found by the first. */
  private static final int LOOKS_BEFORE_LOST = 3;

  private final WarmUp warmUp = new WarmUp();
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

    /** Null until the stream's name is known. */
    private @Nullable Bed bed;

    private boolean hasRun;
    private int looksInVain;

    Watch(@Nullable String selector) {
      this.selector = selector;
      title = selector == null ? "a signal stream" : "the stream " + selector;
    }

    void run() {
      notice(waiting());
      try (FaultLog faults = new FaultLog(title)) {
        Optional.ofNullable(selector)
            .or(
                () ->
                    Optional.ofNullable(options.recorder())
                        .flatMap(into -> LiveResults.firstStream(into.folder())))
            .ifPresent(name -> admit(name, false));
        while (!session.stopper().stopping()) {
          if (bed != null && bed.isDischarged()) {
            admit(bed.name, true);
          }
          try {
            connect();
          } catch (BadInputException refusal) {
            refuse(refusal);
          } catch (Engine.StoppedException fatal) {
            throw fatal;
          } catch (RuntimeException fault) {
            faults.add("its pipeline failed and was restarted", fault);
            notice("The analysis of " + title + " failed, and is starting again.");
            down("its analysis failed, and is starting again");
            session.stopper().rest(RETRY_S);
          }
        }
      } finally {
        Optional.ofNullable(bed).ifPresent(Bed::close);
      }
    }

    private String waiting() {
      return "Waiting for " + title + ". `undertone streams` lists those in reach.";
    }

    private Bed admit(String name, boolean newPatient) {
      Optional.ofNullable(bed).ifPresent(Bed::vacate);
      bed = null;
      looksInVain = 0;
      Bed next = new Bed(session, layers, name, folderOf(name, newPatient));
      try {
        next.open();
      } catch (RuntimeException fault) {
        next.close();
        throw fault;
      }
      if (newPatient) {
        next.forNewPatient();
      }
      bed = next;
      return next;
    }

    private @Nullable Path folderOf(String name, boolean newPatient) {
      RecorderSettings into = options.recorder();
      if (into == null) {
        return null;
      }
      try {
        return new PatientFolders(into.folder(), name).current(newPatient);
      } catch (IOException fault) {
        throw new BadInputException(
            "cannot record into %s (%s): choose another folder"
                .formatted(into.folder(), FileFaults.cause(fault)),
            fault);
      }
    }

    private void connect() {
      Path folder = bed == null ? options.folder() : bed.recording;
      LiveSource source =
          lsl.connect(
              selector,
              options.into(folder),
              samplesPerS -> warmUp.before(samplesPerS, session.console()::sayOnce));
      if (source == null) {
        if (!hasRun) {
          session.console().sayOnce(waiting());
        }
        if (++looksInVain >= LOOKS_BEFORE_LOST) {
          down("the stream is not in reach; waiting for it");
        }
        return;
      }
      looksInVain = 0;
      String name = source.info().name();
      try (source) {
        Bed own = bed != null && bed.name.equals(name) ? bed : admit(name, false);
        // Only now is it known whose folder it is. If that is another, the next connection has it.
        Ending ending = Objects.equals(folder, own.recording) ? Ending.CHANGED : Ending.STOPPED;
        while (ending == Ending.CHANGED && !own.isDischarged()) {
          checkChannels(source);
          ending = own.analyse(source, this::begun);
        }
      } finally {
        session.lost(name, source.unrecorded());
      }
    }

    private void begun() {
      hasRun = true;
      notice("");
    }

    private void down(String why) {
      Optional.ofNullable(bed).ifPresent(own -> own.down(why));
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
      down("it cannot be analysed: " + refusal.getMessage());
      session.stopper().rest(RETRY_S);
    }

    private void notice(String text) {
      synchronized (notices) {
        notices.put(title, text);
        session.dashboard().notice(String.join(" ", notices.values()).strip());
      }
    }
  }
}
