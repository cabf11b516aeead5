package undertone.streams.lsl;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import undertone.spectra.BadInputException;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;

/** One connection to one outlet, never reopened. It connects in the background; for one thread. */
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
  private final Pointer handle;
  private final Memory error = new Memory(Integer.BYTES);
  private final Memory sample;
  private final ByteBuffer values;
  private StreamHeader header;
  private boolean describing;
  private boolean described;
  private boolean synchronised;
  private double offsetS;
  private boolean lost;
  private boolean closed;

  Inlet(Advert advert, int bufferS) {
    this.advert = advert;
    header = advert.header;
    boolean text = header.format() == SampleFormat.STRING;
    sample = new Memory(text ? header.channelCount() * Native.POINTER_SIZE : header.sampleBytes());
    values = sample.getByteBuffer(0, sample.size()).order(ByteOrder.LITTLE_ENDIAN);
    handle = advert.newInlet(bufferS);
    lost = handle == null;
  }

  /** Whether samples can come, and the description and the clock's offset have. */
  boolean ready() {
    boolean open = open();
    describe();
    refreshOffset();
    boolean patient = !synchronised && Lsl.clockS() - openedS < CLOCK_PATIENCE_S;
    return open && described && !patient && !lost;
  }

  boolean open() {
    if (!lost) {
      Liblsl.lsl_open_stream(handle, 0, error);
    }
    return succeeded();
  }

  /** Whether {@link #header} has the description yet. */
  boolean describe() {
    if (!described && !lost) {
      describing = true;
      Pointer info = Liblsl.lsl_get_fullinfo(handle, 0, error);
      if (succeeded() && info != null) {
        described = true;
        adopt(Advert.xmlOf(info));
        Liblsl.lsl_destroy_streaminfo(info);
      }
    }
    return described;
  }

  private void adopt(byte[] xml) {
    try {
      StreamHeader full = StreamHeader.of(Xml.parse(xml));
      // Another outlet may have taken over the port of one that has just gone.
      lost = !full.uid().equals(header.uid()) || full.sampleBytes() != header.sampleBytes();
      header = lost ? header : full;
    } catch (BadInputException unreadable) {
      // It is read as a stream without a description, and what is assumed is said.
    }
  }

  void refreshOffset() {
    if (!lost) {
      double measuredS = Liblsl.lsl_time_correction(handle, 0, error);
      if (succeeded()) {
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

  boolean lost() {
    return lost;
  }

  int available() {
    return lost ? 0 : Liblsl.lsl_samples_available(handle);
  }

  /** Takes a sample of numbers into {@link #values}, and gives its stamp; zero for none. */
  double pull(double timeoutS) {
    if (lost) {
      return 0;
    }
    double stampS = Liblsl.lsl_pull_sample_v(handle, sample, values.capacity(), timeoutS, error);
    return succeeded() ? stampS : 0;
  }

  ByteBuffer values() {
    return values;
  }

  /** Takes a waiting sample of any format as texts, and gives its stamp; zero for none. */
  double pullTexts(String[] texts) {
    if (header.format() != SampleFormat.STRING) {
      double stampS = pull(0);
      System.arraycopy(header.format().texts(values, 0, texts.length), 0, texts, 0, texts.length);
      return stampS;
    } else if (lost) {
      return 0;
    }
    sample.clear();
    double stampS = Liblsl.lsl_pull_sample_str(handle, sample, texts.length, 0, error);
    if (!succeeded()) {
      return 0;
    }
    for (int c = 0; c < texts.length; c++) {
      texts[c] = Xml.decode(Advert.takeText(sample.getPointer((long) c * Native.POINTER_SIZE)));
    }
    return stampS;
  }

  /** Any fault but a timeout ends the connection. */
  private boolean succeeded() {
    int code = lost ? Liblsl.TIMEOUT : error.getInt(0);
    lost |= code != 0 && code != Liblsl.TIMEOUT;
    return code == 0;
  }

  /** Returns at once: liblsl takes half a second over it, which would hold up other streams. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      lost = true;
      if (handle != null) {
        Thread destroyer = new Thread(this::destroy, "undertone-lsl-close");
        destroyer.setDaemon(true);
        destroyer.start();
      }
    }
  }

  /**
   * Two ways of ending an inlet can crash the process in liblsl 1.17.7: closing its stream first
   * (liblsl#220), and destroying it during a handshake, whose cancelled send then completes into
   * the receive that follows. So handshakes are waited out, and the stream is never closed.
   */
  private void destroy() {
    Liblsl.lsl_open_stream(handle, HANDSHAKE_S, error);
    if (describing && !described) {
      Pointer info = Liblsl.lsl_get_fullinfo(handle, HANDSHAKE_S, error);
      if (info != null) {
        Liblsl.lsl_destroy_streaminfo(info);
      }
    }
    if (error.getInt(0) != 0) {
      Lsl.pause(FAILING_S);
    }
    Liblsl.lsl_destroy_inlet(handle);
    sample.close();
    error.close();
  }
}
