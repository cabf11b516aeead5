package undertone.dashboards.web;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import undertone.spectra.BadInputException;

/** JSON with the tables' snake_case names, and null for a number that is not known. */
final class Json {
  /** Ordinary numbers get five decimals, which keeps a day's times exact and messages short. */
  private static final double DECIMALS = 1e5;

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .addModule(
              new SimpleModule()
                  .addSerializer(Double.class, serializer(Json::writeNumber))
                  .addSerializer(double.class, serializer(Json::writeNumber))
                  .addSerializer(double[].class, serializer(Json::writeDoubles))
                  .addSerializer(float[].class, serializer(Json::writeFloats)))
          .build();

  private Json() {}

  static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode readObject(String text) {
    try {
      JsonNode node = MAPPER.readTree(text);
      if (node.isObject()) {
        return node;
      }
    } catch (JsonProcessingException e) {
      throw new BadInputException("the body is not valid JSON: send one JSON object");
    }
    throw new BadInputException("the body must be one JSON object");
  }

  private interface Writer<T> {
    void write(T value, JsonGenerator out) throws IOException;
  }

  private static <T> JsonSerializer<T> serializer(Writer<T> writer) {
    return new JsonSerializer<>() {
      @Override
      public void serialize(T value, JsonGenerator out, SerializerProvider unused)
          throws IOException {
        writer.write(value, out);
      }
    };
  }

  private static void writeNumber(double value, JsonGenerator out) throws IOException {
    double size = Math.abs(value);
    if (!Double.isFinite(value)) {
      out.writeNull();
    } else if (size >= 0.1 && size < 1e9) {
      out.writeNumber(Math.rint(value * DECIMALS) / DECIMALS);
    } else if (size > Float.MIN_NORMAL && size < Float.MAX_VALUE) {
      out.writeNumber((float) value);
    } else {
      out.writeNumber(value);
    }
  }

  private static void writeDoubles(double[] values, JsonGenerator out) throws IOException {
    out.writeStartArray();
    for (double value : values) {
      writeNumber(value, out);
    }
    out.writeEndArray();
  }

  private static void writeFloats(float[] values, JsonGenerator out) throws IOException {
    out.writeStartArray();
    for (float value : values) {
      writeNumber(value, out);
    }
    out.writeEndArray();
  }
}
