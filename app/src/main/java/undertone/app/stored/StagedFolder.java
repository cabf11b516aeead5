package undertone.app.stored;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undertone.app.faults.FileFaults;
import undertone.app.faults.RunFailedException;
import undertone.spectra.BadInputException;

/**
 * The results of {@code analyze}. They grow under names that end in ".partial", and take their real
 * names together at the end, so a run that fails leaves the folder as it was.
 */
public final class StagedFolder extends ResultFolder {
  private static final int BATCH_BYTES = 1 << 17;
  private static final Pattern STAGED =
      Pattern.compile("\\.[\\w-]+\\.(?:csv|html|json|conf)\\.(\\d{1,10})\\.partial");

  private final Path folder;
  private final boolean madeFolder;
  private final Map<Table, OutputStream> tables = new EnumMap<>(Table.class);
  private final Map<String, Path> staged = new LinkedHashMap<>();

  /** For one recording's results. */
  public StagedFolder(Path folder) {
    this(folder, Table.WINDOWS);
  }

  /** For what stands beside the folders of a study's recordings. */
  public static StagedFolder ofStudy(Path folder) {
    return new StagedFolder(folder, Table.SUMMARY);
  }

  private StagedFolder(Path folder, Table first) {
    this.folder = folder;
    madeFolder = !Files.exists(folder);
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      removeAbandoned();
      open(first);
    } catch (IOException fault) {
      throw new BadInputException(
          "cannot write to "
              + folder
              + ": "
              + FileFaults.cause(fault)
              + ". Choose another --out folder",
          fault);
    }
  }

  /** A run that was killed could not remove its own. */
  private void removeAbandoned() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ".*.partial")) {
      for (Path file : files) {
        Matcher name = STAGED.matcher(String.valueOf(file.getFileName()));
        if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
          FileFaults.ignoring(() -> Files.delete(file));
        }
      }
    }
  }

  /** Adds the rows of the same table in another folder. */
  void copy(Table table, Path from) {
    try (InputStream rows = Files.newInputStream(from.resolve(table.fileName(1)))) {
      rows.skipNBytes(table.header().length);
      rows.transferTo(open(table));
    } catch (IOException fault) {
      throw failure(fault);
    }
  }

  @Override
  void append(Table table, CsvBuffer rows) {
    try {
      open(table).write(rows.bytes(), 0, rows.length());
    } catch (IOException fault) {
      throw failure(fault);
    }
  }

  /** Each signal's summary is given once, at its end. */
  @Override
  void summarise(Table table, CsvBuffer rows) {
    append(table, rows);
  }

  @Override
  int batchBytes() {
    return BATCH_BYTES;
  }

  /** Adds a whole file to the results. */
  public void put(String name, byte[] content) {
    try {
      Files.write(stage(name), content);
    } catch (IOException fault) {
      throw failure(fault);
    }
  }

  /** Gives every file its name, in place of an earlier run's. */
  public void commit() {
    try {
      for (OutputStream table : tables.values()) {
        table.close();
      }
      if (!tables.containsKey(Table.CONTRAST)) {
        // It would pass for this run's.
        Files.deleteIfExists(folder.resolve(Table.CONTRAST.fileName(1)));
      }
      for (Map.Entry<String, Path> file : staged.entrySet()) {
        Files.move(file.getValue(), folder.resolve(file.getKey()), StandardCopyOption.ATOMIC_MOVE);
      }
      staged.clear();
    } catch (IOException fault) {
      throw failure(fault);
    }
  }

  /** Removes whatever was not committed. */
  @Override
  public void close() {
    for (OutputStream table : tables.values()) {
      FileFaults.ignoring(table::close);
    }
    staged.values().forEach(partial -> FileFaults.ignoring(() -> Files.deleteIfExists(partial)));
    if (madeFolder && !staged.isEmpty()) {
      FileFaults.ignoring(() -> Files.delete(folder));
    }
  }

  private OutputStream open(Table table) throws IOException {
    OutputStream out = tables.get(table);
    if (out == null) {
      out = Files.newOutputStream(stage(table.fileName(1)));
      tables.put(table, out);
      out.write(table.header());
    }
    return out;
  }

  private Path stage(String name) {
    return staged.computeIfAbsent(
        name, key -> folder.resolve("." + name + "." + ProcessHandle.current().pid() + ".partial"));
  }

  private RunFailedException failure(IOException fault) {
    return new RunFailedException(
        "cannot write the results to "
            + folder
            + ": "
            + FileFaults.cause(fault)
            + ". Make room, or choose another --out folder",
        fault);
  }
}
