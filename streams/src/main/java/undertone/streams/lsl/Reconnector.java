package undertone.streams.lsl;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import undertone.streams.description.StreamHeader;

/**
 * Finds a stream again after an outage, without ever waiting.
 *
 * <p>Its successor has the same name and type, on the same computer. A namesake that was in reach
 * while the stream was sending is another device, perhaps another person's, and is never taken.
 */
final class Reconnector implements AutoCloseable {
  /** A connection that a network fault left half open is silent for ever, so it is made anew. */
  private static final double RENEW_AFTER_S = 10;

  private static final double RETRY_AFTER_S = 1;

  /** A restarting sender may open its new outlet a moment before it closes the old one. */
  private static final double OVERLAP_S = 3;

  private final Lsl lsl;
  private final Map<String, Inlet> trying = new HashMap<>();
  private final Map<String, Double> retryAtS = new HashMap<>();
  private final Set<String> otherOutlets = new HashSet<>();
  private final Set<String> otherSourceIds = new HashSet<>();
  private StreamHeader own;

  Reconnector(Lsl lsl, Inlet first) {
    this.lsl = lsl;
    own = first.header();
    giveBack(first);
    noteNamesakes(Double.POSITIVE_INFINITY);
  }

  /** Call it now and then while samples arrive. */
  void sending() {
    noteNamesakes(Lsl.clockS() - OVERLAP_S);
  }

  private void noteNamesakes(double seenByS) {
    List<Advert> adverts = lsl.inReach();
    otherOutlets.retainAll(adverts.stream().map(Advert::uid).toList());
    for (Advert advert : adverts) {
      if (alike(advert.header) && !advert.uid().equals(own.uid()) && advert.firstSeenS < seenByS) {
        otherOutlets.add(advert.uid());
        // This one may be the stream's own earlier outlet, which lingers in the list.
        if (!advert.header.sourceId().equals(own.sourceId())) {
          otherSourceIds.add(advert.header.sourceId());
        }
      }
    }
  }

  /** Takes over the connection of a stream that has stopped, in case it goes on. */
  void giveBack(Inlet inlet) {
    trying.put(inlet.advert.uid(), inlet);
    retryAtS.put(inlet.advert.uid(), Lsl.clockS() + RENEW_AFTER_S);
  }

  /** A connection with samples waiting, if there is one by now. */
  @Nullable Inlet poll() {
    double nowS = Lsl.clockS();
    for (Inlet inlet : List.copyOf(trying.values())) {
      String uid = inlet.advert.uid();
      boolean arriving = inlet.ready() && inlet.available() > 0;
      if (arriving && (uid.equals(own.uid()) || lsl.claimed.add(uid))) {
        return adopt(inlet);
      } else if (inlet.lost() || nowS > retryAtS.getOrDefault(uid, nowS) + RETRY_AFTER_S) {
        retryAtS.put(uid, inlet.lost() ? nowS + RETRY_AFTER_S : nowS);
        trying.remove(uid);
        inlet.close();
      }
    }
    retryAtS.entrySet().removeIf(at -> at.getValue() <= nowS && !trying.containsKey(at.getKey()));
    for (Advert advert : lsl.inReach()) {
      if (!retryAtS.containsKey(advert.uid()) && maySucceed(advert)) {
        giveBack(new Inlet(advert, lsl.bufferS(advert.header)));
      }
    }
    return null;
  }

  private Inlet adopt(Inlet inlet) {
    trying.remove(inlet.advert.uid());
    trying.values().forEach(Inlet::close);
    trying.clear();
    retryAtS.clear();
    if (!inlet.advert.uid().equals(own.uid())) {
      lsl.claimed.remove(own.uid());
    }
    own = inlet.header();
    return inlet;
  }

  private boolean maySucceed(Advert advert) {
    return advert.uid().equals(own.uid())
        || (alike(advert.header)
            && !otherOutlets.contains(advert.uid())
            && !otherSourceIds.contains(advert.header.sourceId())
            && !lsl.claimed.contains(advert.uid()));
  }

  private boolean alike(StreamHeader other) {
    return other.name().equals(own.name())
        && other.type().equals(own.type())
        && other.host().equals(own.host())
        && !other.holdsMarkers()
        && (other.rateHz() > 0 || own.rateHz() == 0)
        && Lsl.withinLimits(other);
  }

  @Override
  public void close() {
    trying.values().forEach(Inlet::close);
    trying.clear();
    lsl.claimed.remove(own.uid());
  }
}
