package undertone.streams.lsl;

import com.sun.jna.Pointer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.streams.description.StreamHeader;

/** A stream's answer to discovery: its header without the description, and where to connect. */
final class Advert {

  final StreamHeader header;
  final double firstSeenS;

  /** The sender's address is in here alone, not in the XML. */
  private final Pointer info;

  private boolean freed;

  /** Takes a native stream info over. The resolver frees it when the stream has gone. */
  Advert(StreamHeader header, Pointer info, double firstSeenS) {
    this.header = header;
    this.info = info;
    this.firstSeenS = firstSeenS;
  }

  /** A native stream info's XML. */
  static byte[] xmlOf(Pointer info) {
    return takeText(Liblsl.lsl_get_xml(info));
  }

  /** The bytes of a text that liblsl allocated, which is then freed. */
  static byte[] takeText(@Nullable Pointer text) {
    if (text == null) {
      return new byte[0];
    }
    byte[] bytes = text.getByteArray(0, (int) text.indexOf(0, (byte) 0));
    Liblsl.lsl_destroy_string(text);
    return bytes;
  }

  /**
   * A native inlet; null where the stream has gone. With its recovery on, liblsl would hide a loss,
   * and might join a twin.
   */
  synchronized Pointer newInlet(int bufferS) {
    return freed ? Pointer.NULL : Liblsl.lsl_create_inlet(info, bufferS, 0, 0);
  }

  synchronized void free() {
    if (!freed) {
      freed = true;
      Liblsl.lsl_destroy_streaminfo(info);
    }
  }

  String uid() {
    return header.uid();
  }

  /** From the plainest to the one that only this outlet answers to. */
  private List<String> selectors() {
    String name = header.name();
    return List.of(
        name,
        name + "/" + header.type(),
        name + "@" + header.host(),
        name + "#" + header.sourceId(),
        name + "#" + uid().substring(0, Math.min(8, uid().length())));
  }

  boolean answersTo(String selector) {
    return selectors().contains(selector) || header.sourceId().equals(selector);
  }

  /** The plainest selector that picks this stream alone. */
  String selectorAmong(List<Advert> all) {
    for (String selector : selectors()) {
      boolean blank = selector.length() == header.name().length() + 1;
      if (!blank && all.stream().filter(other -> other.answersTo(selector)).count() <= 1) {
        return selector;
      }
    }
    return selectors().get(selectors().size() - 1);
  }
}
