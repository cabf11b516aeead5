package undertone.app;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command in a JVM of its own, as a user would start it. Closing it ends that process. */
public final class Launched implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofSeconds(90);
  private static final Pattern URL = Pattern.compile("Dashboard: (\\S+)");
  private static final HttpClient HTTP =
      HttpClient.newBuilder().connectTimeout(Duration.ofSeconds(5)).build();

  private final List<String> prefix;
  private final Process process;
  private final Path log;

  /** Starts the command behind some other words, such as {@code ip netns exec NAME}. */
  public Launched(List<String> prefix, Object... args) {
    this(prefix, fromClasses(), args);
  }

  private Launched(List<String> prefix, List<String> program, Object[] args) {
    this.prefix = prefix;
    List<String> command = new ArrayList<>(prefix);
    command.addAll(program);

    for (Object arg : args) {
      command.add(String.valueOf(arg));
    }
    try {
      log = Files.createTempFile("undertone", ".log");
      process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static List<String> fromClasses() {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-Xmx512m",
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName());
  }

  /** Starts the command by a script, such as the package's. */
  public static Launched by(Path script, Object... args) {
    return new Launched(List.of(), List.of(script.toString()), args);
  }

  public static Launched of(Object... args) {
    return new Launched(List.of(), args);
  }

  /** Runs another program to its end. */
  public static String outputOf(List<String> command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(command + ": " + output);
      }
      return output;
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** Standard output and error so far. */
  public String output() {
    try {
      return Files.readString(log);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  public void awaitOutput(String text) {
    await().atMost(PATIENCE).until(() -> output().contains(text) || !process.isAlive());
    if (!output().contains(text)) {
      throw new AssertionError("it ended without saying \"" + text + "\":\n" + output());
    }
  }

  /** The dashboard's address, with its closing slash; waits until it is printed. */
  public String url() {
    awaitOutput("Dashboard: ");
    return URL.matcher(output()).results().findFirst().orElseThrow().group(1);
  }

  public String get(String path) {
    if (!prefix.isEmpty()) {
      // Its loopback may be another namespace's.
      return outputOf(
          Stream.concat(prefix.stream(), Stream.of("curl", "-sSm20", url() + path)).toList());
    }
    return send(HttpRequest.newBuilder(URI.create(url() + path)));
  }

  public String post(String path, String json) {
    return send(
        HttpRequest.newBuilder(URI.create(url() + path))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json)));
  }

  /** A metric's values, without its prefix, by their labels. */
  public Map<String, Double> metric(String name) {
    return metric(get("metrics"), name);
  }

  public static Map<String, Double> metric(String scrape, String name) {
    Map<String, Double> values = new LinkedHashMap<>();
    Matcher rows = Pattern.compile("(?m)^undertone_" + name + "\\{(.*)} (\\S+)").matcher(scrape);
    while (rows.find()) {
      values.put(rows.group(1), Double.parseDouble(rows.group(2)));
    }
    return values;
  }

  /** Sends SIGTERM, and returns the exit status. */
  public int terminate() {
    process.destroy();
    return exitStatus();
  }

  /** Sends a signal by its name, such as STOP. */
  public void signal(String name) {
    outputOf(List.of("sh", "-c", "kill -" + name + " " + process.pid()));
  }

  public void kill() {
    process.destroyForcibly();
    exitStatus();
  }

  public int exitStatus() {
    return process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  @Override
  public void close() {
    kill();
    log.toFile().delete();
  }

  private static String send(HttpRequest.Builder request) {
    return HTTP.sendAsync(
            request.timeout(Duration.ofSeconds(20)).build(), HttpResponse.BodyHandlers.ofString())
        .join()
        .body();
  }
}
