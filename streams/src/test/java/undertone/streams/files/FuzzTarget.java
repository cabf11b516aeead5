package undertone.streams.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;
import undertone.streams.delimited.TextTable;
import undertone.streams.storage.ReadOptions;

/**
 * What Jazzer runs. An input is a letter that chooses a parser, and then a file's bytes. A parser
 * may refuse them, or give a recording that keeps its contract; anything else is a finding.
 */
public final class FuzzTarget {
  private static final VisionSet BINARY = set("INT_16");
  private static final VisionSet TEXT = set("ASCII");
  private static final byte[] EDF =
      new EdfFile(2)
          .signal("Cz", "uV", 4, i -> i)
          .signal("Status", "", 2, i -> i)
          .prefiltering("HP:0.1Hz LP:75Hz")
          .annotations("EDF+D", r -> "+" + 3 * r + "||#+0.5~1|go|")
          .bytes();

  /** The file that each letter replaces, in a folder of sound ones, and the file to open. */
  private static final Map<Character, List<String>> FILES =
      Map.of(
          'r', List.of("any/file", "any/file"),
          'R', List.of("any/file", "any/file"),
          'h', List.of("h/set.vhdr", "h/set.vhdr"),
          'm', List.of("m/set.vmrk", "m/set.vhdr"),
          'd', List.of("d/set.eeg", "d/set.vhdr"),
          'c', List.of("c/a_channels.tsv", "c/a_eeg.edf"),
          'l', List.of("l/a_electrodes.tsv", "l/a_eeg.edf"),
          'e', List.of("e/a_events.tsv", "e/a_eeg.edf"),
          'j', List.of("j/a_eeg.json", "j/a_eeg.edf"),
          't', List.of("any/file", ""));

  private static Path folder;

  private FuzzTarget() {}

  private static VisionSet set(String format) {
    VisionSet set = new VisionSet();
    set.format = format;
    set.samples = 8;
    set.markers =
        """
        Mk1=New Segment,,1,1,0,20260101000000000000
        Mk2=Stimulus,S 1,2,3,0
        Mk3=New Segment,,5,1,0,20260101000010000000
        """;
    return set;
  }

  public static void fuzzerInitialize(String[] args) {
    folder = Path.of(args[0]);
    BINARY.write(folder.resolve("h"));
    BINARY.write(folder.resolve("m"));
    TEXT.write(folder.resolve("d"));
    for (String sidecar : List.of("c", "l", "e", "j")) {
      EdfFile.write(folder.resolve(sidecar + "/a_eeg.edf"), EDF);
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    List<String> files = input.length == 0 ? null : FILES.get((char) input[0]);
    if (files == null) {
      return;
    }
    Path file = folder.resolve(files.get(0));
    Files.deleteIfExists(file);
    EdfFile.write(file, Arrays.copyOfRange(input, 1, input.length));
    try {
      if (input[0] == 't') {
        TextTable table = TextTable.read(file);
        for (int column = 0; column < table.width(); column++) {
          require(table.numbers(column).length == table.size(), "a column's length");
        }
      } else {
        read(folder.resolve(files.get(1)), input[0] == 'R' ? Read.rate(250) : ReadOptions.NONE);
      }
    } catch (BadInputException refusal) {
      require(!refusal.getMessage().isBlank(), "a refusal with a cause");
    }
  }

  private static void read(Path file, ReadOptions options) {
    try (Recording recording = Recordings.open(file, options)) {
      checkMarkers(recording.markers(0));
      for (int signal = 0; signal < recording.signals().size(); signal++) {
        List<ChannelInfo> channels = recording.signals().get(signal).channels();
        require(
            channels.stream().map(ChannelInfo::label).distinct().count() == channels.size(),
            "unique labels");
        require(Double.isFinite(recording.durationS(signal)), "a finite duration");
        checkMarkers(recording.markers(signal));
        checkRuns(recording.open(signal, 0));
        checkRuns(recording.open(signal, recording.durationS(signal) / 2));
      }
    }
  }

  private static void checkMarkers(List<Marker> markers) {
    double previousS = -Double.MAX_VALUE;
    for (Marker marker : markers) {
      require(Double.isFinite(marker.timeS()) && marker.timeS() >= previousS, "markers in order");
      require(Double.isFinite(marker.durationS()) && marker.durationS() >= 0, "a marker's length");
      previousS = marker.timeS();
    }
  }

  private static void checkRuns(SampleSource source) {
    try (source) {
      double startS = -1;
      for (SourceEvent e = source.next(); e != SourceEvent.Pause.END; e = source.next()) {
        if (e instanceof SourceEvent.RunStart start) {
          require(Double.isFinite(start.timeS()) && start.timeS() >= startS, "runs in order");
          startS = start.timeS();
        } else if (e instanceof SourceEvent.Samples block) {
          require(startS >= 0, "a run start before samples");
          require(block.uv().length == source.info().channels().size(), "every channel");
        }
      }
    }
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("expected " + what);
    }
  }

  /** Sound inputs to start from, by the name of their parser. */
  static Map<String, List<byte[]>> seeds() {
    String rows =
        "0,1.5,-2,0\n0.004,2.5,3,go\n0.008,1,2,0\n0.012,4,1e2,0\n9.016,4,2,0\n9.02,1,1,0\n";
    String filters =
        "[Coordinates]\nCh1=1,90,0\n[Comment]\n# Name Low Cutoff [s]\n1 Fp1 1 0.5 uV 10 250 Off\n";
    return Map.of(
        "edf",
        List.of(
            seed('r', EDF),
            seed('r', new EdfFile(2).bdf().signal("Status", "", 9, i -> i / 4).bytes())),
        "brainvision",
        List.of(
            seed('h', BINARY.header() + filters),
            seed('h', TEXT.header().replace("MULTIPLEXED", "VECTORIZED")),
            seed('m', BINARY.markerFile()),
            seed('d', TEXT.data())),
        "xdf",
        List.of(seed('r', xdf("float32", 4)), seed('r', xdf("int16", 2))),
        "csv",
        List.of(
            seed('r', "# fs=250\ntime,Cz (mV),\"Pz\",marker\n" + rows),
            seed('R', "%OpenBCI Raw\n%Number of channels = 2\n" + rows.replace("go", "1")),
            seed('r', "TimeStamp;RAW_TP9\n2021-08-02 16:18:36,017;1,5\n2021-08-02 16:18:37;2\n"),
            seed('r', "1\t2\t3\t4\t5\t6\t1715902449.1\t0\n2\t2\t3\t4\t5\t6\t1715902449.2\t1\n")),
        "tables",
        List.of(
            seed('t', "Title\n\na;b\ns;uV\n1.234,5;\"2\"\n"),
            seed('c', "name\ttype\tunits\tlow_cutoff\tstatus\nCz\tECOG\tmV\t1\tbad\n"),
            seed('l', "name\tx\ty\tz\tdimension\nCz\t1\t2\t3\t[1x1]\n"),
            seed('e', "onset\tduration\ttrial_type\n1\tn/a\tgo\n"),
            seed('j', "{\"PowerLineFrequency\": 50, \"SamplingFrequency\": 4}")));
  }

  private static byte[] seed(char parser, String text) {
    return seed(parser, text.getBytes(StandardCharsets.UTF_8));
  }

  private static byte[] seed(char parser, byte[] file) {
    return ByteBuffer.allocate(1 + file.length).put((byte) parser).put(file).array();
  }

  private static byte[] xdf(String format, int width) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes("XDF:".getBytes(StandardCharsets.US_ASCII));
    chunk(out, 1, body().put(utf8("<info><version>1.0</version></info>")));
    chunk(out, 2, body().putInt(1).put(streamHeader("EEG", 100, format)));
    chunk(out, 2, body().putInt(2).put(streamHeader("Markers", 0, "string")));
    for (int block = 0; block < 2; block++) {
      ByteBuffer samples = body().putInt(1).put(new byte[] {1, 2, 8}).putDouble(5 + 3 * block);
      chunk(out, 3, samples.put(new byte[2 * width + 1]));
      chunk(out, 4, body().putInt(1).putDouble(5 + block).putDouble(0.25));
    }
    ByteBuffer marker = body().putInt(2).put(new byte[] {1, 1, 8}).putDouble(5.5);
    chunk(out, 3, marker.put(new byte[] {1, 2, 'g', 'o'}));
    chunk(out, 6, body().putInt(1).put(utf8("<info><sample_count>4</sample_count></info>")));
    return out.toByteArray();
  }

  private static byte[] streamHeader(String type, int rateHz, String format) {
    return utf8(
        ("<info><name>%s</name><type>%s</type><channel_count>1</channel_count><nominal_srate>%s"
                + "</nominal_srate><channel_format>%s</channel_format><desc><channels><channel>"
                + "<label>Cz</label><unit>mV</unit></channel></channels></desc></info>")
            .formatted(type, type, rateHz, format));
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static ByteBuffer body() {
    return ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void chunk(ByteArrayOutputStream out, int tag, ByteBuffer content) {
    ByteBuffer head = body().put((byte) 4).putInt(2 + content.position()).putShort((short) tag);
    for (ByteBuffer part : List.of(head, content)) {
      byte[] bytes = new byte[part.position()];
      part.get(0, bytes);
      out.writeBytes(bytes);
    }
  }
}
