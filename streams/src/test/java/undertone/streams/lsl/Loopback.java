package undertone.streams.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import undertone.spectra.BadInputException;
import undertone.streams.Heard;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.testing.Tools;

/** The base of tests against real outlets. Each test sees its own streams alone. */
@Execution(ExecutionMode.CONCURRENT)
abstract class Loopback {
  static final double PATIENCE_S = 40;

  final String name = "t" + UUID.randomUUID().toString().substring(0, 8);
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  Lsl lsl;

  @BeforeEach
  void load() {
    Tools.require(System.getenv("LSLAPICFG") != null, "set LSLAPICFG to config/lsl-loopback.cfg");
    try {
      lsl = own(Lsl.load(new LslSettings(null, name, PATIENCE_S, 30)));
    } catch (BadInputException missing) {
      Tools.missing(missing.getMessage());
    }
  }

  /** For tests of outages. In the others, a stall of a busy machine must not be taken for one. */
  void takeSilenceForLoss() {
    lsl = own(Lsl.load(new LslSettings(null, name, 1, 30)));
  }

  @AfterEach
  void closeAll() throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }

  <T extends AutoCloseable> T own(T closeable) {
    opened.push(closeable);
    return closeable;
  }

  /** One channel of EEG in microvolts. */
  StreamHeader eeg(double rateHz) {
    StreamHeader header = StreamHeader.of(name, "EEG", 1, rateHz, SampleFormat.FLOAT32);
    header.desc().add("channels").add("channel").with("label", "Cz").with("unit", "microvolts");
    return header;
  }

  Outlet outlet(StreamHeader header) {
    return own(lsl.announce(header, "id"));
  }

  Outlet markerOutlet() {
    return outlet(StreamHeader.ofEvents(name + "-m", "Markers", SampleFormat.STRING, "text"));
  }

  LiveSource connect(String selector, LiveOptions options) {
    LiveSource[] source = {null};
    Lsl.await(PATIENCE_S, () -> (source[0] = lsl.connect(selector, options)) != null);
    assertThat(source[0]).as("a connection to " + selector).isNotNull();
    return own(source[0]);
  }

  /** Connects to this test's signal, and waits until these outlets are being read. */
  Heard listen(LiveOptions options, Outlet... outlets) {
    return reach(new Heard(connect(null, options)), outlets);
  }

  static Heard reach(Heard heard, Outlet... outlets) {
    for (Outlet outlet : outlets) {
      heard.until(any -> outlet.hasConsumers());
    }
    return heard;
  }

  /**
   * liblsl sometimes leaves a closed outlet's connections open, and then it only stops answering.
   */
  void awaitGone(Inlet inlet) {
    assertThat(Lsl.await(PATIENCE_S, () -> inlet.ended() || !lsl.inReach().contains(inlet.advert)))
        .isTrue();
  }

  /** Sends samples of one channel at once. Each holds its own number. */
  static void send(Outlet outlet, int from, int to, IntToDoubleFunction stampS) {
    for (int i = from; i < to; i++) {
      outlet.values().putFloat((float) i);
      outlet.push(stampS.applyAsDouble(i), i == to - 1);
    }
  }

  /** Sends a value in real time, until closed or for a minute, with stamps at some other rate. */
  AutoCloseable keepSending(Outlet outlet, float value, double trueHz, double stampedHz) {
    AtomicBoolean stop = new AtomicBoolean();
    Thread sender =
        new Thread(
            () -> {
              double startS = Lsl.clockS();
              for (int i = 0; i < 60 * trueHz && !stop.get(); i++) {
                Lsl.pause(startS + i / trueHz - Lsl.clockS());
                outlet.values().putFloat(value);
                outlet.push(startS + i / stampedHz, true);
              }
            });
    sender.start();
    return own(
        () -> {
          stop.set(true);
          sender.join();
        });
  }

  static void put(ByteBuffer values, SampleFormat format, int value) {
    switch (format) {
      case FLOAT32 -> values.putFloat((float) value);
      case DOUBLE64 -> values.putDouble(value);
      case INT8 -> values.put((byte) value);
      case INT16 -> values.putShort((short) value);
      case INT32 -> values.putInt(value);
      case INT64 -> values.putLong(value);
      case STRING -> throw new IllegalArgumentException("not a number");
    }
  }
}
