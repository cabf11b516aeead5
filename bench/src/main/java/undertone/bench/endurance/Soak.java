package undertone.bench.endurance;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import undertone.app.pipeline.StreamJob;
import undertone.app.settings.LslSettingsReader;
import undertone.bench.Program;
import undertone.bench.ScrapeClient;
import undertone.streams.recorder.Recorder;

/**
 * Days of 64 channels at full speed, with dropouts, clients and recording. The argument is the
 * hours of signal. It fails where anything grows, or the last results differ from fresh ones.
 */
public final class Soak {
  static final int CHANNELS = 64;
  static final double RATE_HZ = 250;
  private static final double HOUR_S = 3600;
  private static final double DROPOUT_EVERY_S = 1200;
  private static final double DROPOUT_S = 20;
  private static final double VISIT_S = 2;
  private static final double MOST_GROWTH = 1.1;

  private record Reading(double hours, double heapMb, int threads, long files, int series) {}

  private final List<Reading> readings = new ArrayList<>();
  private long prunedBytes;
  private int visits;

  private Soak() {}

  public static void main(String[] args) throws IOException {
    double endS = HOUR_S * (args.length > 0 ? Double.parseDouble(args[0]) : 72);
    Path folder = Files.createTempDirectory("undertone-soak");
    boolean holds = new Soak().run(folder, endS);
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
    System.exit(holds ? 0 : 1);
  }

  private boolean run(Path folder, double endS) throws IOException {
    // A dropout starts every sum afresh, so the second half has none.
    LoopedSignal signal =
        new LoopedSignal(
            CHANNELS,
            RATE_HZ,
            endS,
            timeS -> timeS < endS / 2 && timeS % DROPOUT_EVERY_S > DROPOUT_EVERY_S - DROPOUT_S);
    try (Bedside bedside = new Bedside("", folder)) {
      var recorder = LslSettingsReader.recorder(bedside.layers.common(), folder);
      CompletableFuture<?> watching =
          bedside.watch(Recorder.tap(signal, recorder), StreamJob.Pace.REPLAY);
      System.out.println("hours,heap_mb,threads,open_files,series");
      while (!watching.isDone() && !Drift.isAtEnd(bedside)) {
        visit(bedside.url());
        prune(folder, ".xdf");
        prune(folder, ".csv");
        if (signal.timeS() > (readings.size() + 0.5) * endS / 36 && signal.timeS() < endS) {
          read(bedside.url(), signal.timeS());
        }
      }
      boolean steady = Drift.isNone(bedside, endS);
      bedside.stop();
      watching.join();
      System.out.printf(Locale.ROOT, "%d clients, %.1f GB pruned%n", visits, prunedBytes / 1e9);
      bedside.said().lines().filter(line -> line.startsWith("warn")).forEach(System.out::println);
      return isFlat() && steady;
    }
  }

  /** A page that opens, asks for a day's history, reads next to nothing and vanishes. */
  private void visit(String url) {
    WebSocket socket =
        ScrapeClient.HTTP
            .newWebSocketBuilder()
            .buildAsync(URI.create(url.replace("http", "ws") + "live"), new WebSocket.Listener() {})
            .join();
    socket.sendText("{}", true).join();
    ScrapeClient.get(url + "api/trend?span_s=86400&channel=E" + (1 + visits++ % CHANNELS));
    ScrapeClient.of(url);
    Program.rest(VISIT_S);
    socket.abort();
  }

  /** Deletes each part that a later one has replaced. */
  private void prune(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> parts = files.filter(file -> file.toString().endsWith(ending)).toList();
      for (Path part : parts) {
        if (parts.stream().anyMatch(other -> follows(other, part))) {
          prunedBytes += Files.size(part);
          Files.delete(part);
        }
      }
    }
  }

  /** Whether one file is a later part of the other's table or recording, by a minute or more. */
  private static boolean follows(Path later, Path earlier) {
    return stem(later).equals(stem(earlier))
        && later.toFile().lastModified() - earlier.toFile().lastModified() > 60_000;
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceAll("[^a-z]", "");
  }

  private void read(String url, double timeS) {
    int series = ScrapeClient.of(url).series().size();
    ManagementFactory.getMemoryMXBean().gc();
    Reading reading =
        new Reading(
            timeS / HOUR_S,
            ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6,
            ManagementFactory.getThreadMXBean().getThreadCount(),
            ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                .getOpenFileDescriptorCount(),
            series);
    readings.add(reading);
    System.out.printf(
        Locale.ROOT,
        "%.1f,%.1f,%d,%d,%d%n",
        reading.hours,
        reading.heapMb,
        reading.threads,
        reading.files,
        reading.series);
  }

  private boolean isFlat() {
    return Stream.of(
            isFlat("heap", Reading::heapMb),
            isFlat("threads", Reading::threads),
            isFlat("open files", Reading::files),
            isFlat("series", Reading::series))
        .allMatch(flat -> flat);
  }

  /** The last third against the middle one: in the first, the page's day of history fills. */
  private boolean isFlat(String name, ToDoubleFunction<Reading> measure) {
    int third = readings.size() / 3;
    double before = median(readings.subList(third, 2 * third), measure);
    double after = median(readings.subList(2 * third, readings.size()), measure);
    System.out.printf(
        Locale.ROOT, "%s: %.1f, then %.1f (x %.3f)%n", name, before, after, after / before);
    return after <= MOST_GROWTH * before;
  }

  private static double median(List<Reading> some, ToDoubleFunction<Reading> measure) {
    return some.stream().mapToDouble(measure).sorted().toArray()[some.size() / 2];
  }
}
