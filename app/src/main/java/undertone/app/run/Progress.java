package undertone.app.run;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.ResultListener;

/**
 * A bar of the seconds of signal analysed: redrawn on a terminal, and a line now and then in a log.
 */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final int TERMINAL_PERIOD_MS = 250;
  private static final int LOG_PERIOD_MS = 10_000;
  private static final double ROUNDING_S = 1e-6;

  private final Console console;
  private final long totalS;
  private @Nullable ProgressBar bar;
  private volatile String logged = "";

  public Progress(Console console, double totalS) {
    this.console = console;
    this.totalS = (long) Math.ceil(totalS - ROUNDING_S);
  }

  /** One recording's share of the bar. Several may advance at once. */
  public final class Part {
    private long doneS;

    /** Follows a signal that comes after so many seconds of the recording's others. */
    ResultListener after(double earlierS, double rateHz) {
      return new ResultListener() {
        @Override
        public void samples(double startS, double[][] uv, int count) {
          reach(earlierS + startS + count / rateHz);
        }
      };
    }

    /** So many of the recording's seconds are done, or will never be. */
    public void reach(double seconds) {
      long wholeS = (long) Math.ceil(seconds - ROUNDING_S);
      step(Math.max(0, wholeS - doneS));
      doneS = Math.max(doneS, wholeS);
    }
  }

  public Part part() {
    return new Part();
  }

  private synchronized void step(long seconds) {
    bar().stepTo(Math.min(totalS, bar().getCurrent() + seconds));
  }

  private synchronized ProgressBar bar() {
    if (bar == null) {
      boolean terminal = Console.isTerminal();
      bar =
          new ProgressBarBuilder()
              .setTaskName("analysing")
              .setInitialMax(totalS)
              .setUnit(" s", 1)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(terminal ? TERMINAL_PERIOD_MS : LOG_PERIOD_MS)
              .setConsumer(
                  new DelegatingProgressBarConsumer(terminal ? console::redraw : this::log, WIDTH))
              .build();
    }
    return bar;
  }

  /** The bar draws its last state twice. */
  private void log(String line) {
    if (!line.equals(logged)) {
      logged = line;
      console.say(line);
    }
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      console.endLine();
    }
  }
}
