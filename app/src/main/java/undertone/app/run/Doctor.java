package undertone.app.run;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import undertone.app.cluster.ClusterSettings;
import undertone.app.faults.FileFaults;
import undertone.app.settings.AlarmSettingsReader;
import undertone.app.settings.LslSettingsReader;
import undertone.app.settings.ServerSettingsReader;
import undertone.app.settings.Settings;
import undertone.spectra.BadInputException;
import undertone.spectra.kernels.Kernels;
import undertone.streams.lsl.FoundStream;
import undertone.streams.lsl.Lsl;

/** Checks what a monitor needs of this machine. */
public final class Doctor {
  public enum Verdict {
    OK,
    /** It will run, but less well. */
    NOTE,
    FAIL
  }

  /** What was found and, unless all is well, what to do. */
  public record Finding(String subject, Verdict verdict, String text) {}

  private static final double LOOK_S = 2;
  private static final long SMALL_HEAP_MIB = 400;

  /** An hour of 64 channels at 1 kHz, as 32-bit samples with their stamps and the tables. */
  private static final double HOUR_GB = 1.1;

  private static final double LOW_DISK_HOURS = 12;

  private final Settings settings;
  private final List<Finding> findings = new ArrayList<>();

  public Doctor(Settings settings) {
    this.settings = settings;
  }

  public List<Finding> examine(Path recordFolder) {
    java();
    vectors();
    guarded("settings", this::otherSettings);
    guarded("liblsl", this::lsl);
    port("dashboard port", "server", "--port");
    if (settings.flag("cluster.enabled")) {
      port("cluster port", "cluster", "--cluster-port");
    }
    disk(recordFolder);
    return findings;
  }

  private void java() {
    long heapMib = Runtime.getRuntime().maxMemory() >> 20;
    String found =
        "Java %s, %d cores, %d MiB of heap"
            .formatted(Runtime.version(), Runtime.getRuntime().availableProcessors(), heapMib);
    if (heapMib < SMALL_HEAP_MIB) {
      add(
          "java",
          Verdict.NOTE,
          found
              + ". That is little for hundreds of channels: use a machine with more memory, or set UNDERTONE_JAVA_OPTS=-Xmx1g");
    } else {
      add("java", Verdict.OK, found);
    }
  }

  private void vectors() {
    if (Kernels.BEST.lanes() > 1) {
      add(
          "vectors",
          Verdict.OK,
          "the Vector API is in use, with " + Kernels.BEST.lanes() + " lanes");
    } else {
      add(
          "vectors",
          Verdict.NOTE,
          "not in use, so long jobs are slower. Start Undertone by its launcher, on a Java that has jdk.incubator.vector");
    }
  }

  private void otherSettings() {
    ServerSettingsReader.read(settings);
    AlarmSettingsReader.read(settings);
    ClusterSettings.read(settings, System.getenv());
    add("settings", Verdict.OK, "valid");
  }

  private void lsl() {
    try (Lsl lsl = Lsl.load(LslSettingsReader.read(settings))) {
      add("liblsl", Verdict.OK, "version " + lsl.version());
      List<FoundStream> streams = lsl.discover(LOOK_S);
      if (!streams.isEmpty()) {
        add("discovery", Verdict.OK, streams.size() + " in reach; `undertone streams` lists them");
      } else if (lsl.findsItself(2 * LOOK_S)) {
        add(
            "discovery",
            Verdict.NOTE,
            "it works on this machine, but no stream is in reach. Start the amplifier's LSL program. If that runs elsewhere, open UDP 16571 and TCP and UDP 16572-16604, or list it under KnownPeers in lsl_api.cfg");
      } else {
        add(
            "discovery",
            Verdict.FAIL,
            "not even a stream made here is found. Open UDP 16571 and TCP and UDP 16572-16604 in this machine's firewall, and check lsl_api.cfg or LSLAPICFG");
      }
    }
  }

  private void port(String subject, String section, String flag) {
    String host = settings.text(section + ".host");
    int port = settings.whole(section + ".port", 0, 65535);
    try {
      new ServerSocket(port, 1, InetAddress.getByName(host)).close();
      add(subject, Verdict.OK, host + ":" + port + " is free");
    } catch (IOException taken) {
      add(
          subject,
          Verdict.FAIL,
          "cannot listen on %s:%d (%s). Stop what uses it, or set %s"
              .formatted(host, port, FileFaults.cause(taken), flag));
    }
  }

  private void disk(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    try {
      Files.delete(Files.createTempFile(existing, ".undertone", null));
      double freeGb = Files.getFileStore(existing).getUsableSpace() / 1e9;
      String found =
          String.format(
              Locale.ROOT,
              "%.1f GB free in %s: about %.0f hours of 64 channels at 1 kHz",
              freeGb,
              existing.normalize(),
              freeGb / HOUR_GB);
      boolean low = freeGb / HOUR_GB < LOW_DISK_HOURS;
      add(
          "disk",
          low ? Verdict.NOTE : Verdict.OK,
          found + (low ? ". Make room, or --record to another disk" : ""));
    } catch (IOException fault) {
      add(
          "disk",
          Verdict.FAIL,
          "cannot write in "
              + existing
              + " ("
              + FileFaults.cause(fault)
              + "). Give --record a folder of your own");
    }
  }

  private void guarded(String subject, Runnable check) {
    try {
      check.run();
    } catch (BadInputException refusal) {
      add(subject, Verdict.FAIL, String.valueOf(refusal.getMessage()));
    }
  }

  private void add(String subject, Verdict verdict, String text) {
    findings.add(new Finding(subject, verdict, text));
  }
}
