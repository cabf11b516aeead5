package undertone.app;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import undertone.app.settings.Layers;
import undertone.app.settings.LslSettingsReader;
import undertone.spectra.BadInputException;
import undertone.streams.SourceEvent;
import undertone.streams.lsl.Lsl;
import undertone.testing.Tools;

/** LSL and ports on this machine alone. */
public final class Loopback {
  private Loopback() {}

  /** The real liblsl, seeing only the streams with a prefix. Without it the test is skipped. */
  public static Lsl lsl(String prefix) {
    if (System.getenv("LSLAPICFG") == null) {
      throw new AssertionError("set LSLAPICFG to config/lsl-loopback.cfg, as Maven does");
    }
    try {
      return Lsl.load(
          LslSettingsReader.read(
              Layers.of(ConfigFactory.parseMap(Map.of("lsl.prefix", prefix, "lsl.silence", 60)))
                  .common()));
    } catch (BadInputException missing) {
      return Tools.missing(missing.getMessage());
    }
  }

  /** Holds a scripted source to about this many samples a second. */
  public static Consumer<SourceEvent> paced(int samplesPerS) {
    return event -> {
      if (event instanceof SourceEvent.Samples samples) {
        LockSupport.parkNanos(1_000_000_000L * samples.count() / samplesPerS);
      }
    };
  }

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
