package undertone.app.run;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import undertone.app.faults.TerminalText;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamStatus;

/** What a run tells its user. Results go to standard output, and all else to standard error. */
public final class Console {
  private static final int WARNINGS_REMEMBERED = 256;

  private final PrintWriter out;
  private final PrintWriter err;
  private final Set<String> said =
      Collections.newSetFromMap(
          new LinkedHashMap<>() {
            @Override
            protected boolean removeEldestEntry(Map.Entry<String, Boolean> eldest) {
              return size() > WARNINGS_REMEMBERED;
            }
          });
  private boolean midLine;

  public Console(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /** Whether a person is at a terminal. Some JDKs give a console even without one, but say so. */
  @SuppressWarnings("SystemConsoleNull")
  public static boolean isTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  public synchronized void result(String line) {
    out.println(TerminalText.oneLine(line));
  }

  public synchronized void say(String line) {
    endLine();
    err.println(TerminalText.oneLine(line));
  }

  /** A line that repeats is said once. */
  synchronized void sayOnce(String line) {
    if (said.add(line)) {
      say(line);
    }
  }

  public void warn(String text) {
    sayOnce("warning: " + text);
  }

  /** Draws over the last line. */
  synchronized void redraw(String line) {
    err.print("\r" + line);
    err.flush();
    midLine = true;
  }

  synchronized void endLine() {
    if (midLine) {
      err.println();
      midLine = false;
    }
  }

  /** Tells a live stream's changes of state and its warnings. */
  ResultListener listener(String stream) {
    return new ResultListener() {
      @Override
      public void status(StreamStatus status) {
        say(
            stream
                + ": "
                + status.state().word()
                + (status.detail().isEmpty() ? "" : ". " + status.detail()));
      }

      /** The alarm is logged once, but its cause may grow worse while it stands. */
      @Override
      public void recorderFault(String text) {
        if (!text.isEmpty()) {
          warn(stream + ": " + text);
        }
      }

      @Override
      public void warning(String text) {
        warn(stream + ": " + text);
      }
    };
  }
}
