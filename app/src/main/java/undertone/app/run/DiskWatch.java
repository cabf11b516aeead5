package undertone.app.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import undertone.app.stored.BackgroundWriter;

/** Tells when a recording's disk will soon be full, by how fast the recording has been growing. */
final class DiskWatch implements AutoCloseable {
  private static final int EVERY_S = 2;

  /** The rate is the mean of the last few minutes' steps, and needs a few of them. */
  private static final int MOST_STEPS = 150;

  private static final int FEWEST_STEPS = 3;

  /** The warning ends only once there is this much more room than its limit. */
  private static final double HYSTERESIS = 1.25;

  /** The folder, a patient's folder in it, and the tables in that. */
  private static final int DEPTH = 3;

  private final Path folder;
  private final double leastS;
  private final Consumer<String> tell;
  private final Deque<Long> grownBytes = new ArrayDeque<>();
  private final ScheduledExecutorService timer = BackgroundWriter.thread("undertone-disk");
  private Map<Path, Long> sizes = Map.of();
  private boolean low;

  /** Tells a sentence while there is room for less than {@code leastS}, and otherwise none. */
  DiskWatch(Path folder, double leastS, Consumer<String> tell) {
    this.folder = folder;
    this.leastS = leastS;
    this.tell = tell;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It repeats until close() and has no result.
  DiskWatch start() {
    tell.accept("");
    timer.scheduleWithFixedDelay(this::look, 0, EVERY_S, TimeUnit.SECONDS);
    return this;
  }

  private void look() {
    try {
      step(sizesNow(), Files.getFileStore(folder).getUsableSpace());
    } catch (IOException | UncheckedIOException unreadable) {
      // A file went as it was looked at; or the folder has gone, of which the recorder tells.
    }
  }

  private Map<Path, Long> sizesNow() throws IOException {
    Map<Path, Long> now = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder, DEPTH)) {
      files
          .filter(file -> file.toString().endsWith(".xdf") || file.toString().endsWith(".csv"))
          .forEach(file -> now.put(file, file.toFile().length()));
    }
    return now;
  }

  /** File by file, so that moving old files away does not hide the growth of the new. */
  void step(Map<Path, Long> now, long freeBytes) {
    long grown = 0;
    for (Map.Entry<Path, Long> file : now.entrySet()) {
      grown += Math.max(0, file.getValue() - sizes.getOrDefault(file.getKey(), file.getValue()));
    }
    sizes = now;
    // While nothing is recorded, the last rate stands: it is what a returning stream will need.
    if (grown > 0) {
      grownBytes.addLast(grown);
    }
    if (grownBytes.size() > MOST_STEPS) {
      grownBytes.removeFirst();
    }
    if (grownBytes.size() >= FEWEST_STEPS) {
      double stepBytes = grownBytes.stream().mapToLong(Long::longValue).average().orElseThrow();
      double roomS = EVERY_S * freeBytes / stepBytes;
      low = roomS < leastS * (low ? HYSTERESIS : 1);
      tell.accept(low ? warning(roomS, freeBytes) : "");
    }
  }

  private String warning(double roomS, long freeBytes) {
    return String.format(
        Locale.ROOT,
        "The disk of %s has room for about %d more minutes of recording (%d MB). Make room on it.",
        folder,
        (long) (roomS / 60),
        freeBytes / 1_000_000);
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
