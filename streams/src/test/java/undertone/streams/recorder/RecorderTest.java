package undertone.streams.recorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.Heard;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.StreamHeader;
import undertone.streams.files.Recordings;
import undertone.streams.storage.Folder;
import undertone.streams.storage.ReadOptions;
import undertone.streams.time.Timeline.Run;
import undertone.streams.xdf.XdfBuilder;
import undertone.streams.xdf.XdfChunks;
import undertone.testing.Tools;

@Execution(ExecutionMode.CONCURRENT)
class RecorderTest {
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  @TempDir Path folder;
  private volatile boolean full;
  private final Semaphore disk = new Semaphore(1);

  private static RecorderSettings settings(Path folder, double fileS, long queueBytes) {
    return new RecorderSettings(folder, fileS, Long.MAX_VALUE, queueBytes).prepare();
  }

  private static Recorder begin(Recorder recorder, String name) {
    StreamHeader header = XdfBuilder.header(name, "EEG", 100);
    recorder.signal(header, SignalLayout.of(header, name, null, Double.NaN), true);
    recorder.signalOffset(1000, 5);
    return recorder;
  }

  /** Samples of the first run that hold their own numbers. */
  private static void record(Recorder recorder, int from, int to) {
    ByteBuffer raw = XdfChunks.buffer(4 * (to - from));
    IntStream.range(from, to).forEach(i -> raw.putFloat((float) i));
    double[] stampsS = IntStream.range(from, to).mapToDouble(i -> 1000 + i / 100.0).toArray();
    recorder.samples(raw, stampsS, to - from, 0, from);
  }

  private List<Path> files() {
    return new Folder(folder).endingIn(".xdf");
  }

  private Recording open() {
    return Recordings.open(folder, ReadOptions.NONE);
  }

  private static double[] numbers(int from, int to) {
    return IntStream.range(from, to).asDoubleStream().toArray();
  }

  /** A disk that takes half of a write and fails while it is full, and waits while it is held. */
  private SeekableByteChannel troubled(SeekableByteChannel file) {
    return (SeekableByteChannel)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {SeekableByteChannel.class},
            (proxy, method, arguments) -> {
              ByteBuffer bytes = (ByteBuffer) arguments[0];
              disk.acquireUninterruptibly();
              disk.release();
              if (full) {
                file.write(bytes.limit(bytes.limit() / 2));
                throw new IOException("No space left on device");
              }
              return file.write(bytes);
            });
  }

  private static void awaitFault(Recorder recorder, String pattern) {
    await()
        .pollInSameThread()
        .atMost(PATIENCE)
        .until(recorder::pollFault, fault -> fault != null && fault.text().matches(pattern));
  }

  @Test
  void timeInWhichNothingRanIsNotBlamedOnTheDisk() {
    try (Recorder recorder =
        begin(new Recorder(settings(folder, 3600, 1 << 20), this::troubled), "bed")) {
      disk.acquireUninterruptibly();
      record(recorder, 0, 100);
      // As in a laptop's sleep, neither the writer nor the source gets on.
      await().pollDelay(Duration.ofMillis(2500)).atMost(PATIENCE).until(disk::hasQueuedThreads);
      assertThat(recorder.pollFault()).isNull();
      awaitFault(recorder, ".*too slow.*");
      disk.release();
    }
  }

  @Test
  void aGivenDateHoldsThoughAMarkerCameFirstAndWhatIsNeverWrittenIsCounted() {
    Instant date = Instant.parse("2027-01-05T21:30:00.123Z");
    Recorder recorder = begin(new Recorder(settings(folder, 3600, 1 << 20), this::troubled), "bed");
    try (recorder) {
      recorder.keep(Marker.event(0, 0, "early"));
      await().during(Duration.ofMillis(300)).until(() -> files().isEmpty());
      recorder.startsAt(date);
      record(recorder, 0, 100);
      await().atMost(PATIENCE).until(() -> written() == 100);
      full = true;
      record(recorder, 100, 350);
    }
    assertThat(open().start(0)).contains(date);
    assertThat(recorder.loss()).endsWith("lacks 2.5 s of samples (No space left on device)");
  }

  @Test
  void rolledOverFilesReadAsOneRunEvenWithACopyOrWithoutTheOldest() throws IOException {
    Marker note = new Marker(1.234, 0, "<b>Ünïcode</b>\n", Marker.Kind.NOTE);
    try (Recorder recorder = begin(new Recorder(settings(folder, 1, 1 << 20)), "../bed 1")) {
      for (int file = 1; file <= 3; file++) {
        record(recorder, 100 * file - 100, 100 * file);
        int count = file;
        await().atMost(PATIENCE).until(() -> files().size() >= count && written() == 100 * count);
      }
      recorder.keep(note);
    }
    Files.copy(files().get(1), folder.resolve("copy.xdf"));
    Heard heard = Heard.of(open(), 0);
    assertThat(heard.channel(0)).isEqualTo(numbers(0, 300));
    assertThat(heard.runs).containsExactly(new Run(0, 0));
    assertThat(heard.markers).containsExactly(note);
    assertThat(open().signals()).extracting(SignalInfo::name).containsExactly("../bed 1");

    Files.delete(files().get(0));
    heard = Heard.of(open(), 0);
    assertThat(heard.channel(0)).isEqualTo(numbers(100, 300));
    assertThat(heard.markers).extracting(Marker::timeS).containsExactly(1.234 - 1);
  }

  private int written() {
    try {
      return open().signals().isEmpty() ? 0 : Heard.of(open(), 0).samples.size();
    } catch (BadInputException stillEmpty) {
      return 0;
    }
  }

  @Test
  void severalStreamsAndASecondRunShareAFolderAndOverwriteNothing() {
    for (String name : List.of("a/b", "a:b", "a/b")) {
      try (Recorder recorder = begin(new Recorder(settings(folder, 60, 1 << 20)), name)) {
        record(recorder, 0, 100);
        recorder.keep(Marker.event(0.5, 0, "go"));
      }
    }
    assertThat(files()).hasSize(3);
    Recording recording = open();
    int twice = Recordings.choose(recording, "a/b").get(0);
    Heard heard = Heard.of(recording, twice);
    assertThat(heard.runs).extracting(Run::firstSample).containsExactly(0L, 100L);
    assertThat(heard.markers)
        .extracting(Marker::timeS)
        .containsExactly(0.5, heard.runs.get(1).timeS() + 0.5);
    assertThat(Heard.of(recording, 1 - twice).samples).hasSize(100);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void onlyTheOwnerCanReadAndAnUnusableFolderIsRefused() throws IOException {
    Path made = folder.resolve("new");
    begin(new Recorder(settings(made, 60, 1 << 20)), "a").close();
    Path file = new Folder(made).endingIn(".xdf").get(0);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(made)))
        .isEqualTo("rwx------");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThatThrownBy(() -> settings(file, 60, 1)).hasMessageContaining("a file has that name");
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    begin(new Recorder(settings(folder, 60, 1 << 20)), "a").close();
    String text = Files.readString(files().get(0), StandardCharsets.ISO_8859_1);
    Files.writeString(
        files().get(0), text.replace("<format>2<", "<format>3<"), StandardCharsets.ISO_8859_1);
    assertThatThrownBy(this::open).hasMessageContaining("newer Undertone");
  }

  @Test
  void aFullDiskIsToldAndCostsNothingWhileTheQueueHolds() {
    try (Recorder recorder =
        begin(new Recorder(settings(folder, 60, 1 << 20), this::troubled), "a")) {
      record(recorder, 0, 100);
      await().atMost(PATIENCE).until(() -> written() == 100);
      full = true;
      record(recorder, 100, 200);
      awaitFault(recorder, ".*No space left.*wait in memory.*");
      record(recorder, 200, 300);
      full = false;
      awaitFault(recorder, "");
    }
    Heard heard = Heard.of(open(), 0);
    assertThat(heard.channel(0)).isEqualTo(numbers(0, 300));
    assertThat(heard.runs).hasSize(1);
    assertThat(open().warnings()).isEmpty();
  }

  @Test
  void aSlowDiskNeverHoldsTheSourceUpAndWhatIsLostShowsAsAGap() {
    disk.acquireUninterruptibly();
    try (Recorder recorder = begin(new Recorder(settings(folder, 60, 5000), this::troubled), "a")) {
      for (int from = 0; from < 2000; from += 100) {
        record(recorder, from, from + 100);
      }
      awaitFault(recorder, ".*too slow.*being lost");
      disk.release();
      awaitFault(recorder, "");
      await().atMost(PATIENCE).until(() -> written() == 400);
      record(recorder, 2000, 2100);
    }
    Heard heard = Heard.of(open(), 0);
    assertThat(heard.runs).containsExactly(new Run(0, 0), new Run(400, 20));
    assertThat(heard.channel(0)).endsWith(numbers(2000, 2100));
  }

  @Test
  void aKilledProcessLosesAtMostItsLastSecond() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process child =
        new ProcessBuilder(java, "-cp", classes, Victim.class.getName(), folder.toString()).start();
    int given = 0;
    try (var lines = child.inputReader(StandardCharsets.UTF_8)) {
      while (given < 300) {
        given = Integer.parseInt(lines.readLine());
      }
    } finally {
      child.destroyForcibly().waitFor();
    }
    double[] kept = Heard.of(open(), 0).channel(0);
    assertThat(kept).hasSizeGreaterThanOrEqualTo(given - 100).isEqualTo(numbers(0, kept.length));
  }

  /** Records in real time for a minute at most, and prints how many samples it has handed over. */
  static final class Victim {
    private Victim() {}

    public static void main(String[] args) {
      Recorder recorder = begin(new Recorder(settings(Path.of(args[0]), 60, 1 << 20)), "a");
      for (int from = 0; from < 6000; from += 5) {
        record(recorder, from, from + 5);
        System.out.println(from + 5);
        LockSupport.parkNanos(50_000_000);
      }
    }
  }

  @Test
  void otherReadersFindTheSamplesAndEachMarkerOnce() throws Exception {
    String python = Tools.python("pyxdf");
    StreamHeader sent = StreamHeader.ofEvents("task", "Markers", SampleFormat.STRING, "text");
    StreamHeader pairs = StreamHeader.ofEvents("pairs", "Markers", SampleFormat.STRING, "a", "b");
    try (Recorder recorder = begin(new Recorder(settings(folder, 60, 1 << 20)), "a")) {
      record(recorder, 0, 1500);
      record(recorder, 1500, 2000);
      recorder.markerOffset(sent, 2, 1005);
      recorder.sent(sent, 2, "go");
      recorder.placed(Marker.event(2, 0, "go"), 2);
      recorder.markerOffset(pairs, 2, 1005);
      recorder.sent(pairs, 3, "left/hand");
      recorder.placed(Marker.event(3, 0, "left/hand"), 3);
      recorder.keep(new Marker(4, 0, "awake", Marker.Kind.NOTE));
    }
    String script =
        """
        import sys, pyxdf
        streams, header = pyxdf.load_xdf(sys.argv[1])
        eeg = streams[0]
        print(eeg['time_series'][:, 0].tolist() == list(range(2000)), eeg['footer']['info']['sample_count'])
        print('%.3f' % eeg['time_stamps'][-1])
        for stream in streams:  # EEGLAB goes by the type, and MNELAB by the format or the shape
            info = {key: value[0] for key, value in stream['info'].items() if isinstance(value, list)}
            takes = {info['type'] in ('Markers', 'Events'), info['channel_format'] == 'string',
                     (float(info['nominal_srate']), info['channel_count']) == (0, '1')}
            if True in takes:
                print(takes, ['%.3f' % stamp for stamp in stream['time_stamps']], stream['time_series'])
        """;
    Process reader =
        new ProcessBuilder(python, "-c", script, files().get(0).toString())
            .redirectErrorStream(true)
            .start();
    assertThat(reader.inputReader(StandardCharsets.UTF_8).lines())
        .containsExactly(
            "True ['2000']",
            "1024.990",
            "{True} ['1007.000'] [['go']]",
            "{True} ['1008.000'] [['left/hand']]",
            "{True} ['1009.000'] [['awake']]");
  }
}
