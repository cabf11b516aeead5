package undertone.streams.lsl;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import undertone.spectra.BadInputException;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;

/**
 * One connection to one outlet, never reopened. A thread of its own connects, receives and at last
 * destroys it. Its methods are for one other thread.
 */
final class Inlet implements AutoCloseable {
  /** Clock probes go by UDP, which a firewall may drop while it lets the samples through. */
  private static final double CLOCK_PATIENCE_S = 3;

  /** Clocks count from their computer's start, so a smaller offset is noise on this one's own. */
  private static final double OWN_CLOCK_S = 0.01;

  private static final double HANDSHAKE_S = 10;

  /**
   * Once one of an inlet's two connections has failed, the other is given this long to fail too.
   */
  private static final double FAILING_S = 0.5;

  final Advert advert;
  final double openedS = Lsl.clockS();
  final Receiver receiver;
  private final Pointer handle;
  private final NativeError error = new NativeError();
  private final CountDownLatch closed = new CountDownLatch(1);
  private StreamHeader header;
  private boolean describing;
  private boolean described;
  private boolean synchronised;
  private double offsetS;

  Inlet(Advert advert, int bufferS) {
    this.advert = advert;
    header = advert.header;
    handle = advert.newInlet(bufferS);
    receiver = new Receiver(handle, header, bufferS);
    if (handle == null) {
      receiver.stop();
    } else {
      Thread thread = new Thread(this::live, "undertone-lsl-inlet");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void live() {
    try {
      receiver.run();
      closed.await();
      destroy();
    } catch (InterruptedException unexpected) {
      // Its owner may still use the handle, so that is left as it is.
      Thread.currentThread().interrupt();
    }
  }

  /** Whether samples can come, and the description and the clock's offset have. */
  boolean ready() {
    describe();
    refreshOffset();
    boolean patient = !synchronised && !ended() && Lsl.clockS() - openedS < CLOCK_PATIENCE_S;
    return receiver.opened() && described && !patient && !lost();
  }

  /** Whether {@link #header} has the description yet. */
  boolean describe() {
    if (!described && !ended()) {
      describing = true;
      Pointer info = Liblsl.lsl_get_fullinfo(handle, 0, error.cleared());
      if (info != null) {
        byte[] xml = Advert.xmlOf(info);
        Liblsl.lsl_destroy_streaminfo(info);
        adopt(xml);
      }
    }
    return described;
  }

  private void adopt(byte[] xml) {
    try {
      StreamHeader full = StreamHeader.of(Xml.parse(xml));
      if (!full.uid().equals(header.uid()) || full.sampleBytes() != header.sampleBytes()) {
        // Another outlet has taken over the port of one that has just gone.
        receiver.stop();
        return;
      }
      header = full;
    } catch (BadInputException unreadable) {
      // It is read as a stream without a description, and what is assumed is said.
    }
    described = true;
  }

  void refreshOffset() {
    if (!ended()) {
      double measuredS = Liblsl.lsl_time_correction(handle, 0, error.cleared());
      if (error.succeeded()) {
        offsetS = Math.abs(measuredS) < OWN_CLOCK_S ? 0 : measuredS;
        synchronised = true;
      }
    }
  }

  StreamHeader header() {
    return header;
  }

  /** What must be added to its stamps to give this machine's clock; zero where unknown. */
  double offsetS() {
    return offsetS;
  }

  boolean synchronised() {
    return synchronised;
  }

  /** Whether no more will come. Samples may still be waiting. */
  boolean ended() {
    return receiver.stopped();
  }

  /** Whether it has ended, and all its samples have been pulled. */
  boolean lost() {
    return receiver.queue.exhausted();
  }

  /**
   * Whether a namesake answers in its outlet's place. liblsl sometimes leaves a closed outlet's
   * connections open, and then never reports the loss.
   */
  boolean superseded(List<Advert> adverts) {
    List<StreamHeader> namesakes =
        adverts.stream()
            .map(other -> other.header)
            .filter(
                other -> other.name().equals(header.name()) && other.host().equals(header.host()))
            .toList();
    return available() == 0
        && !namesakes.isEmpty()
        && namesakes.stream().noneMatch(other -> other.uid().equals(header.uid()));
  }

  int available() {
    return receiver.queue.size();
  }

  /** Takes a sample into {@link #values} and {@link #texts}, and gives its stamp; zero for none. */
  double pull(double timeoutS) {
    try {
      return receiver.queue.take(timeoutS);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      return 0;
    }
  }

  ByteBuffer values() {
    return receiver.queue.taken();
  }

  String[] texts() {
    return receiver.texts();
  }

  /** Returns at once: liblsl takes half a second over it, which would hold up other streams. */
  @Override
  public void close() {
    receiver.stop();
    closed.countDown();
  }

  /**
   * Two ways of ending an inlet can crash the process in liblsl 1.17.7: closing its stream first
   * (liblsl#220), and destroying it during a handshake, whose cancelled send then completes into
   * the receive that follows. So handshakes are waited out, and the stream is never closed.
   */
  private void destroy() {
    Liblsl.lsl_open_stream(handle, HANDSHAKE_S, error.cleared());
    boolean failed = !error.succeeded();
    if (describing && !described) {
      Pointer info = Liblsl.lsl_get_fullinfo(handle, HANDSHAKE_S, error.cleared());
      failed |= info == null;
      if (info != null) {
        Liblsl.lsl_destroy_streaminfo(info);
      }
    }
    if (failed) {
      Lsl.pause(FAILING_S);
    }
    Liblsl.lsl_destroy_inlet(handle);
    error.close();
  }
}
