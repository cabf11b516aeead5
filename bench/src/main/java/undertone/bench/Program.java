package undertone.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** The real program in a process of its own, started from the project's root by its launcher. */
public final class Program implements AutoCloseable {
  private static final Pattern URL = Pattern.compile("Dashboard: (\\S+)");

  /** Long enough for the launcher to build. */
  private static final double PATIENCE_S = 300;

  private final Process process;
  private final Path log;

  public Program(Object... args) {
    List<String> command = new ArrayList<>(List.of("./undertone"));
    for (Object arg : args) {
      command.add(String.valueOf(arg));
    }
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LSLAPICFG", Path.of("config/lsl-loopback.cfg").toString());
    try {
      log = Files.createTempFile("undertone", ".log");
      process = builder.redirectOutput(log.toFile()).start();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  public String output() {
    try {
      return Files.readString(log);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** Waits for something; fails with the program's output if it ends first, or takes too long. */
  public void until(BooleanSupplier condition) {
    long endNanos = System.nanoTime() + (long) (PATIENCE_S * 1e9);
    while (!condition.getAsBoolean()) {
      if (!process.isAlive() || System.nanoTime() - endNanos > 0) {
        throw new IllegalStateException("waited in vain for:\n" + output());
      }
      rest(0.2);
    }
  }

  /** The dashboard's address; waits until it is printed. */
  public String url() {
    until(() -> URL.matcher(output()).find());
    return URL.matcher(output()).results().findFirst().orElseThrow().group(1);
  }

  public ScrapeClient scrape() {
    return ScrapeClient.of(url());
  }

  /** The JVM's own, since the launcher replaces itself. */
  public long pid() {
    return process.pid();
  }

  public double cpuS() {
    return process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
  }

  public static void rest(double seconds) {
    long endNanos = System.nanoTime() + (long) (seconds * 1e9);
    while (endNanos - System.nanoTime() > 0) {
      LockSupport.parkNanos(endNanos - System.nanoTime());
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join().destroyForcibly();
    log.toFile().delete();
  }
}
