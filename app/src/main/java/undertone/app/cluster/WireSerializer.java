package undertone.app.cluster;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.SerializerWithStringManifest;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** CBOR for the messages of {@link Wire}. No other class can be made from what a peer sends. */
public final class WireSerializer extends SerializerWithStringManifest {
  private static final int IDENTIFIER = 0x556e64;
  private static final Map<String, Class<?>> TYPES =
      Arrays.stream(Wire.class.getDeclaredClasses())
          .filter(Class::isRecord)
          .collect(Collectors.toUnmodifiableMap(Class::getSimpleName, type -> type));

  private final ObjectMapper cbor;

  public WireSerializer(ExtendedActorSystem system) {
    SimpleModule actors = new SimpleModule();
    actors.addSerializer(
        ActorRef.class,
        new JsonSerializer<Object>() {
          @Override
          public void serialize(Object actor, JsonGenerator out, SerializerProvider provider)
              throws IOException {
            out.writeString(resolver(system).toSerializationFormat((ActorRef<?>) actor));
          }
        });
    actors.addDeserializer(
        ActorRef.class,
        new JsonDeserializer<ActorRef<?>>() {
          @Override
          public ActorRef<?> deserialize(JsonParser in, DeserializationContext context)
              throws IOException {
            return resolver(system).resolveActorRef(in.getText());
          }
        });
    cbor = new CBORMapper().registerModule(actors);
  }

  /** Asked for late: serializers are made before the system's extensions can be. */
  private static ActorRefResolver resolver(ExtendedActorSystem system) {
    return ActorRefResolver.get(Adapter.toTyped(system));
  }

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object message) {
    return message.getClass().getSimpleName();
  }

  @Override
  public byte[] toBinary(Object message) {
    try {
      return cbor.writeValueAsBytes(message);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    Class<?> type = TYPES.get(manifest);
    if (type == null) {
      throw new NotSerializableException(manifest);
    }
    try {
      return cbor.readValue(bytes, type);
    } catch (IOException malformed) {
      throw new NotSerializableException(manifest + ": " + malformed.getMessage());
    }
  }
}
