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
final class Progress implements AutoCloseable {
  private static final int WIDTH = 79;
  private static final int TERMINAL_PERIOD_MS = 250;
  private static final int LOG_PERIOD_MS = 10_000;

  private final Console console;
  private final long totalS;
  private @Nullable ProgressBar bar;
  private volatile String logged = "";

  Progress(Console console, double totalS) {
    this.console = console;
    this.totalS = (long) Math.ceil(totalS);
  }

  /** Follows a signal that comes after so many seconds of others. */
  ResultListener after(double earlierS, double rateHz) {
    return new ResultListener() {
      @Override
      public void samples(double startS, double[][] uv, int count) {
        bar().stepTo(Math.min(totalS, (long) Math.ceil(earlierS + startS + count / rateHz)));
      }
    };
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
