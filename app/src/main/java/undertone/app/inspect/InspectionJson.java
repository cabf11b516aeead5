package undertone.app.inspect;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;

/** The output of {@code inspect --json}. It is all ASCII, and a value not known is null. */
public final class InspectionJson {
  private static final int VERSION = 1;

  private final JsonGenerator json;

  private InspectionJson(JsonGenerator json) {
    this.json = json;
  }

  public static void write(Inspection inspection, PrintWriter out) {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();
    try (JsonGenerator json = factory.createGenerator(out).useDefaultPrettyPrinter()) {
      new InspectionJson(json).write(inspection);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
    out.println();
  }

  private void write(Inspection inspection) throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", VERSION);
    json.writeStringField("format", inspection.format());
    json.writeArrayFieldStart("channels");
    for (Inspection.Signal signal : inspection.signals()) {
      for (int c = 0; c < signal.moments().size(); c++) {
        channel(signal, signal.info().channels().get(c), signal.moments().get(c));
      }
    }
    json.writeEndArray();
    markers("markers", inspection.markers());
    markers("sidecar_events", inspection.sidecarEvents());
    markers("extra_triggers", inspection.extraTriggers());
    json.writeArrayFieldStart("gaps");
    for (Inspection.Gap gap : inspection.gaps()) {
      json.writeStartObject();
      seconds("time_s", gap.timeS());
      seconds("duration_s", gap.durationS());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeFieldName("warnings");
    json.writeArray(inspection.warnings().toArray(String[]::new), 0, inspection.warnings().size());
    json.writeEndObject();
  }

  private void channel(Inspection.Signal signal, ChannelInfo channel, ChannelStatistics moments)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("label", channel.label());
    json.writeStringField("stream", signal.info().name());
    json.writeStringField("type", channel.type().name().toLowerCase(Locale.ROOT));
    json.writeStringField("unit", channel.unit());
    json.writeBooleanField("bad", channel.bad());
    number("rate_hz", signal.info().rateHz());
    json.writeNumberField("samples", signal.samples());
    number("mean_uv", moments.mean());
    number("sd_uv", moments.sd());
    json.writeEndObject();
  }

  private void markers(String name, List<Marker> markers) throws IOException {
    json.writeArrayFieldStart(name);
    for (Marker marker : markers) {
      json.writeStartObject();
      seconds("time_s", marker.timeS());
      seconds("duration_s", marker.durationS());
      json.writeStringField("label", marker.label());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** To a nanosecond: the digits beyond are only the arithmetic's. */
  private void seconds(String name, double value) throws IOException {
    number(name, Math.rint(value * 1e9) / 1e9);
  }

  private void number(String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }
}
