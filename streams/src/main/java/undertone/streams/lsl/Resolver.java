package undertone.streams.lsl;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import undertone.spectra.BadInputException;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;

/** The streams in reach, as liblsl finds them in the background. Thread-safe; never waits. */
final class Resolver implements AutoCloseable {
  /** liblsl asks every 1 to 1.75 s, so a stream may miss two rounds. */
  private static final double FORGET_AFTER_S = 5;

  private static final double REFRESH_S = 0.1;
  private static final int MAX_STREAMS = 2048;

  private final String prefix;
  private final Pointer handle = Liblsl.lsl_create_continuous_resolver(FORGET_AFTER_S);
  private final Memory infos = new Memory((long) MAX_STREAMS * Native.POINTER_SIZE);
  private Map<String, Advert> byXml = Map.of();
  private List<Advert> adverts = List.of();
  private double refreshedS = Double.NEGATIVE_INFINITY;
  private boolean closed;

  Resolver(String prefix) {
    this.prefix = prefix;
    if (handle == null) {
      throw new BadInputException(
          "liblsl cannot look for streams: check the network, and liblsl's configuration file");
    }
  }

  /** In the order of their names. One that has just gone is still among them for a few seconds. */
  synchronized List<Advert> inReach() {
    double nowS = Lsl.clockS();
    if (!closed && nowS - refreshedS >= REFRESH_S) {
      refreshedS = nowS;
      refresh(nowS);
    }
    return adverts;
  }

  private void refresh(double nowS) {
    Map<String, Advert> found = new HashMap<>();
    int count = Liblsl.lsl_resolver_results(handle, infos, MAX_STREAMS);
    for (int i = 0; i < count; i++) {
      Pointer info = infos.getPointer((long) i * Native.POINTER_SIZE);
      byte[] xml = Advert.xmlOf(info);
      String key = Xml.decode(xml);
      Advert known = byXml.get(key);
      if (known != null) {
        found.put(key, known);
        Liblsl.lsl_destroy_streaminfo(info);
        continue;
      }
      try {
        found.put(key, new Advert(StreamHeader.of(Xml.parse(xml)), info, nowS));
      } catch (BadInputException impossible) {
        // One sender's impossible header must not hide the other streams.
        Liblsl.lsl_destroy_streaminfo(info);
      }
    }
    byXml.forEach(
        (key, advert) -> {
          if (!found.containsKey(key)) {
            advert.free();
          }
        });
    byXml = found;
    List<Advert> seen = new ArrayList<>(found.values());
    seen.removeIf(advert -> !advert.header.name().startsWith(prefix));
    seen.sort(Comparator.comparing((Advert a) -> a.header.name()).thenComparing(Advert::uid));
    adverts = List.copyOf(seen);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      adverts = List.of();
      byXml.values().forEach(Advert::free);
      Liblsl.lsl_destroy_continuous_resolver(handle);
      infos.close();
    }
  }
}
