package undertone.streams.lsl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.StringArray;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import undertone.spectra.BadInputException;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;

/** One stream that we send. Pushing never waits for a receiver, and does nothing once closed. */
final class Outlet implements AutoCloseable {
  /** The most that is kept for a receiver that falls behind; each asks for its own share. */
  private static final int BUFFER_S = 360;

  /**
   * liblsl 1.17.7 can crash the process if an outlet is destroyed during a write or a handshake:
   * the connection then leaves a list that is being walked. Those under way get this long to end.
   */
  private static final double SETTLE_S = 0.1;

  private final Pointer handle;
  private final Memory sample;
  private final ByteBuffer values;
  private boolean closed;

  Outlet(StreamHeader header, String sourceId) {
    Pointer info =
        Liblsl.lsl_create_streaminfo(
            header.name(),
            header.type(),
            header.channelCount(),
            header.rateHz(),
            header.format().code(),
            sourceId);
    if (info == null) {
      throw new BadInputException("an LSL stream needs a name and at least one channel");
    }
    append(Liblsl.lsl_get_desc(info), header.desc());
    handle =
        Liblsl.lsl_create_outlet(
            info, 0, Math.max(BUFFER_S, SignalOutlet.bufferS(header, sourceId)));
    Liblsl.lsl_destroy_streaminfo(info);
    if (handle == null) {
      throw new BadInputException(
          "liblsl cannot send " + header.name() + ": check the network, and its free ports");
    }
    sample = new Memory(Math.max(1, header.sampleBytes()));
    values = sample.getByteBuffer(0, sample.size()).order(ByteOrder.nativeOrder());
  }

  private static void append(Pointer element, Xml xml) {
    for (Xml child : xml.children()) {
      if (child.children().isEmpty()) {
        Liblsl.lsl_append_child_value(element, child.name(), child.text());
      } else {
        append(Liblsl.lsl_append_child(element, child.name()), child);
      }
    }
  }

  /** Where the next sample's numbers are put, from the start. */
  ByteBuffer values() {
    return values.clear();
  }

  /** Sends {@link #values}: at once if flushed, or else with the samples that follow. */
  synchronized void push(double stampS, boolean flush) {
    if (!closed) {
      Liblsl.lsl_push_sample_vtp(handle, sample, stampS, flush ? 1 : 0);
    }
  }

  synchronized void pushTexts(double stampS, String... texts) {
    if (!closed) {
      try (StringArray array = new StringArray(texts, "UTF-8")) {
        Liblsl.lsl_push_sample_strt(handle, array, stampS);
      }
    }
  }

  synchronized boolean hasConsumers() {
    return !closed && Liblsl.lsl_have_consumers(handle) != 0;
  }

  /** The sample's memory is left to the collector, since another thread may be filling it. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      settle();
      Liblsl.lsl_destroy_outlet(handle);
    }
  }

  /** Also on a thread that is being stopped. */
  private static void settle() {
    boolean interrupted = false;
    double untilS = Lsl.clockS() + SETTLE_S;
    while (Lsl.clockS() < untilS) {
      interrupted |= Thread.interrupted();
      Lsl.pause(untilS - Lsl.clockS());
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
