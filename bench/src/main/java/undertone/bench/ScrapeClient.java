package undertone.bench;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;

/** One reading of a dashboard's metrics. */
public record ScrapeClient(List<String> series) {
  public static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** From the dashboard at an address that ends in a slash. */
  public static ScrapeClient of(String url) {
    return new ScrapeClient(
        get(url + "metrics").lines().filter(line -> !line.startsWith("#")).toList());
  }

  public static String get(String url) {
    HttpRequest request = HttpRequest.newBuilder(URI.create(url)).timeout(PATIENCE).build();
    return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join().body();
  }

  /** The values of a metric, named without Undertone's prefix. */
  public DoubleStream values(String name) {
    String full = "undertone_" + name;
    return series.stream()
        .filter(line -> line.startsWith(full + "{") || line.startsWith(full + " "))
        .mapToDouble(ScrapeClient::value);
  }

  public double sum(String name) {
    return values(name).sum();
  }

  /** How much a counter has grown. */
  public double since(ScrapeClient earlier, String name) {
    return sum(name) - earlier.sum(name);
  }

  private static double value(String line) {
    return Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1));
  }
}
