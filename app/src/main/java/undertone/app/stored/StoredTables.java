package undertone.app.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/**
 * Reads one run's tables back as frames, with the values that trends and baselines need. Channels
 * are matched by label, and a row that cannot be read is left out.
 */
public final class StoredTables {
  /** Frames are taken as far apart as their age over this, which is finer than a trend shows. */
  private static final int THINNING = 1500;

  private static final int LONGEST_ROW_BYTES = 1 << 16;
  private static final Map<String, Quality> QUALITIES =
      Arrays.stream(Quality.values()).collect(Collectors.toMap(Quality::word, quality -> quality));

  private final Path folder;
  private final StreamDescription stream;
  private final Map<String, Integer> places = new HashMap<>();

  public StoredTables(Path folder, StreamDescription stream) {
    this.folder = folder;
    this.stream = stream;
    for (StreamDescription.Channel channel : stream.channels()) {
      places.put(new String(CsvBuffer.cell(channel.label()), UTF_8), places.size());
    }
  }

  /** The newest windows in full and the older ever more thinly, so that a week is quick to read. */
  public void windows(Consumer<Frame<WindowEstimate>> each) throws IOException {
    windows(Long.MAX_VALUE, each);
  }

  /** The run's first windows, all of them. */
  public void firstWindows(double seconds, Consumer<Frame<WindowEstimate>> each)
      throws IOException {
    windows(Math.round(seconds / stream.hopS()), each);
  }

  private void windows(long most, Consumer<Frame<WindowEstimate>> each) throws IOException {
    Frame<WindowEstimate> frame = Frame.ofWindows(stream);
    new Reading<>(frame, StoredTables::fillWindow, window -> window.withhold(Quality.MISSING), each)
        .read(Table.WINDOWS, most);
  }

  /** Thinned as the windows are. */
  public void readouts(Consumer<Frame<ReadoutEstimate>> each) throws IOException {
    Frame<ReadoutEstimate> frame = Frame.ofReadouts(stream);
    new Reading<>(frame, StoredTables::fillReadout, out -> out.withhold(Quality.MISSING), each)
        .read(Table.BROADBAND, Long.MAX_VALUE);
  }

  private static void fillWindow(WindowEstimate window, String[] cells) {
    window.fit.exponent = number(cells, 1);
    window.fit.exponentSe = number(cells, 2);
    window.fit.amplitudeLog10 = number(cells, 3);
    window.fit.amplitudeSe = number(cells, 4);
    window.fit.kneeHz = number(cells, 5);
    window.fit.floorLog10 = number(cells, 6);
    window.fit.lowExponent = number(cells, 9);
    window.quality = QUALITIES.getOrDefault(cells[0], Quality.MISSING);
  }

  private static void fillReadout(ReadoutEstimate readout, String[] cells) {
    readout.broadbandDb = number(cells, 0);
    readout.quality = QUALITIES.getOrDefault(cells.length > 1 ? cells[1] : "", Quality.MISSING);
  }

  private static double number(String[] cells, int at) {
    try {
      return at >= cells.length || cells[at].isEmpty() ? Double.NaN : Double.parseDouble(cells[at]);
    } catch (NumberFormatException damaged) {
      return Double.NaN;
    }
  }

  /** One pass through a table's parts. */
  private final class Reading<T> {
    private final Frame<T> frame;
    private final BiConsumer<T, String[]> fill;
    private final Consumer<T> clear;
    private final Consumer<Frame<T>> each;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private long leftBytes;
    private long frames;

    Reading(
        Frame<T> frame, BiConsumer<T, String[]> fill, Consumer<T> clear, Consumer<Frame<T>> each) {
      this.frame = frame;
      this.fill = fill;
      this.clear = clear;
      this.each = each;
    }

    void read(Table table, long most) throws IOException {
      List<Path> parts = new ArrayList<>();
      try (var files = Files.list(folder)) {
        files.filter(file -> partOf(table, file) > 0).forEach(parts::add);
      }
      parts.sort((a, b) -> partOf(table, a) - partOf(table, b));
      for (Path part : parts) {
        leftBytes += Files.size(part);
      }
      for (Path part : parts) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(part))) {
          read(in, most);
        }
      }
    }

    private void read(InputStream in, long most) throws IOException {
      nextLine(in);
      String[] row = nextLine(in);
      while (row.length > 0 && frames < most) {
        long before = leftBytes;
        row = readFrame(in, row);
        if (Double.isFinite(frame.timeS)) {
          each.accept(frame);
          frames++;
        }
        long jump = leftBytes / THINNING - 2 * (before - leftBytes);
        if (most == Long.MAX_VALUE && jump > 0) {
          for (long skipped = 1; jump > 0 && skipped > 0; jump -= skipped) {
            skipped = in.skip(jump);
            leftBytes -= skipped;
          }
          // It has landed within a row, and within a frame.
          nextLine(in);
          row = readFrame(in, nextLine(in));
        }
      }
    }

    /** Fills the frame from the rows of one time, and gives the row after them. */
    private String[] readFrame(InputStream in, String[] first) throws IOException {
      frame.channels.forEach(clear);
      frame.timeS = number(first, 0);
      String[] row = first;
      for (; row.length > 0 && row[0].equals(first[0]); row = nextLine(in)) {
        Integer place = places.get(row[1]);
        if (place != null) {
          fill.accept(frame.channels.get(place), row[2].split(",", -1));
        }
      }
      return row;
    }

    /** A row's time, its label as it is written, and the rest. Nothing for a row that is cut. */
    private String[] nextLine(InputStream in) throws IOException {
      line.reset();
      for (int b = in.read(); b != '\n'; b = in.read()) {
        if (b < 0 || line.size() > LONGEST_ROW_BYTES) {
          return new String[0];
        }
        line.write(b);
      }
      leftBytes -= line.size() + 1;
      String text = line.toString(UTF_8);
      int first = text.indexOf(',');
      int second = text.indexOf(',', Math.max(first, text.lastIndexOf('"')) + 1);
      return second < 0
          ? new String[] {"", "", ""}
          : new String[] {
            text.substring(0, Math.max(0, first)),
            text.substring(first + 1, second),
            text.substring(second + 1)
          };
    }
  }

  /** A file's number among a table's parts; 0 where it is none of them. */
  private static int partOf(Table table, Path file) {
    String name = String.valueOf(file.getFileName());
    String digits = name.replaceAll("\\D", "");
    int part = digits.isEmpty() || digits.length() > 9 ? 1 : Integer.parseInt(digits);
    return name.equals(table.fileName(part)) ? part : 0;
  }
}
