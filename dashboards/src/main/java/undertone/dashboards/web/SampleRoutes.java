package undertone.dashboards.web;

import com.fasterxml.jackson.databind.node.TextNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.samples.SamplePiece;
import undertone.dashboards.samples.StreamSamples;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Packed;
import undertone.spectra.results.StreamDescription;

/** Serves samples, and the spectra of past moments, on the threads of those who ask. */
final class SampleRoutes {
  /** What the page asks for in place of JSON. It is no part of the API. */
  private static final String FOR_THE_PAGE = "application/x-undertone-page";

  /** Faster samples are thinned to about this rate for the page, which has fewer pixels. */
  private static final double PAGE_RATE_HZ = 500;

  private static final double LATEST_S = 1e9;
  private static final long PATIENCE_S = 10;

  @SuppressWarnings("ArrayRecordComponent") // Built for one reader, and never compared.
  record ChannelSamples(String channel, float[] microvolts) {}

  record Samples(double rateHz, double fromS, List<ChannelSamples> channels) {}

  record Stretch(int channel, double fromS, double toS, String reason) {}

  record PastWindow(
      double fromS,
      double toS,
      boolean screened,
      ChannelReading reading,
      @Nullable WindowSpectrum spectrum) {}

  private final Streams streams;

  /** One at a time, so that readers take one core and one piece's memory at most. */
  private final Semaphore turn = new Semaphore(1, true);

  SampleRoutes(Streams streams) {
    this.streams = streams;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/api/samples", context -> inTurn(() -> samples(context)));
    routes.get("/live/moment", context -> inTurn(() -> moment(context)));
  }

  /** How many samples make one on the page. */
  static int pageGroup(double rateHz) {
    return (int) Math.max(1, Math.round(rateHz / PAGE_RATE_HZ));
  }

  private void inTurn(Runnable answer) throws InterruptedException {
    if (!turn.tryAcquire(PATIENCE_S, TimeUnit.SECONDS)) {
      throw new ServiceUnavailableResponse("too many are asking for samples at once: try again");
    }
    try {
      answer.run();
    } finally {
      turn.release();
    }
  }

  private void samples(Context context) {
    StreamView view = viewOf(context);
    StreamDescription stream = view.description;
    double fromS = seconds(context, "from_s");
    double toS = seconds(context, "to_s");
    double longestS = StreamSamples.longestS(stream);
    if (!(toS > fromS && toS - fromS <= longestS + 1e-6)) {
      throw new BadInputException(
          "to_s must lie after from_s, by at most "
              + longestS
              + " s for this stream: ask for more in pieces");
    }
    boolean forPage = FOR_THE_PAGE.equals(context.header("Accept"));
    int group = forPage ? pageGroup(stream.rateHz()) : 1;
    SamplePiece piece = view.samples.read(fromS, toS, group, view.timeS(), view.actions());
    if (forPage) {
      context.contentType(FOR_THE_PAGE).result(packed(piece.thinned(group)));
      return;
    }
    List<ChannelSamples> channels =
        IntStream.range(0, piece.uv.length)
            .mapToObj(c -> new ChannelSamples(stream.channels().get(c).label(), piece.uv[c]))
            .toList();
    Api.answer(context, "samples", new Samples(piece.rateHz, piece.fromS(), channels));
  }

  /** Little-endian: the rate, the first sample's number, the counts, the samples, and then JSON. */
  private static byte[] packed(SamplePiece piece) {
    byte[] leftOut =
        Json.write(
                piece.leftOut.stream()
                    .map(s -> new Stretch(s.channel(), s.fromS(), s.toS(), s.reason().word()))
                    .toList())
            .getBytes(StandardCharsets.UTF_8);
    int sampleBytes = Float.BYTES * piece.count * piece.uv.length;
    ByteBuffer out =
        ByteBuffer.allocate(2 * Double.BYTES + 2 * Integer.BYTES + sampleBytes + leftOut.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    out.putDouble(piece.rateHz)
        .putDouble((double) piece.first)
        .putInt(piece.count)
        .putInt(piece.uv.length);
    for (float[] channel : piece.uv) {
      out.asFloatBuffer().put(channel);
      out.position(out.position() + Float.BYTES * channel.length);
    }
    return out.put(leftOut).array();
  }

  private void moment(Context context) {
    StreamView view = viewOf(context);
    String label = Objects.requireNonNullElse(context.queryParam("channel"), "");
    StreamSamples.Moment moment =
        view.samples.moment(
            Streams.channelOf(view, label),
            seconds(context, "time_s"),
            view.timeS(),
            view.actions());
    Api.answer(
        context, "moment", moment == null ? null : pastWindow(view.description, label, moment));
  }

  private static PastWindow pastWindow(
      StreamDescription stream, String label, StreamSamples.Moment moment) {
    LatestResults results = new LatestResults(label, stream.spectrumBins(), new Packed());
    results.set(moment.toS(), moment.estimate());
    Supplier<WindowSpectrum> spectrum = results.spectrum();
    return new PastWindow(
        moment.fromS(),
        moment.toS(),
        moment.screened(),
        results.reading(true, false, false, new Fit()),
        spectrum == null ? null : spectrum.get());
  }

  private StreamView viewOf(Context context) {
    StreamView view = streams.named(Objects.requireNonNullElse(context.queryParam("stream"), ""));
    if (Double.isNaN(view.description.rateHz())) {
      throw new NotFoundResponse("that stream has not come yet, so it has no samples");
    }
    view.controls.lookedAt();
    return view;
  }

  private static double seconds(Context context, String name) {
    double value =
        TextNode.valueOf(Objects.requireNonNullElse(context.queryParam(name), ""))
            .asDouble(Double.NaN);
    if (!(value >= 0 && value <= LATEST_S)) {
      throw new BadInputException(
          name + " must be a number of seconds from the stream's first sample");
    }
    return value;
  }
}
