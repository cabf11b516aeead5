package undertone.app.cluster;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Feed entries as bytes: a type, a length, and CBOR. A reader takes the bytes in any pieces. */
final class FeedCodec {
  private static final List<Class<?>> TYPES = List.of(FeedEntry.class.getPermittedSubclasses());
  private static final int HEADER_BYTES = 1 + Integer.BYTES;
  private static final ObjectMapper CBOR =
      new CBORMapper()
          .registerModule(
              new SimpleModule()
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addDeserializer(
                      Instant.class,
                      new JsonDeserializer<>() {
                        @Override
                        public Instant deserialize(JsonParser in, DeserializationContext context)
                            throws IOException {
                          return Instant.parse(in.getText());
                        }
                      }));

  private final ByteArrayOutputStream unread = new ByteArrayOutputStream();

  static byte[] encode(FeedEntry entry) {
    try {
      byte[] body = CBOR.writeValueAsBytes(entry);
      return ByteBuffer.allocate(HEADER_BYTES + body.length)
          .put((byte) TYPES.indexOf(entry.getClass()))
          .putInt(body.length)
          .put(body)
          .array();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** The entries that these bytes complete. */
  List<FeedEntry> decode(byte[] bytes) throws IOException {
    unread.writeBytes(bytes);
    ByteBuffer in = ByteBuffer.wrap(unread.toByteArray());
    List<FeedEntry> entries = new ArrayList<>();
    while (in.remaining() >= HEADER_BYTES
        && in.remaining() - HEADER_BYTES >= in.getInt(in.position() + 1)) {
      Class<?> type = TYPES.get(in.get());
      int length = in.getInt();
      entries.add((FeedEntry) CBOR.readValue(in.array(), in.position(), length, type));
      in.position(in.position() + length);
    }
    unread.reset();
    unread.write(in.array(), in.position(), in.remaining());
    return entries;
  }

  void restart() {
    unread.reset();
  }
}
