package undertone.app.resume;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import undertone.dashboards.history.TierRows;

/** Keeps a folder of ring files up to date with one page's history. For one thread at a time. */
final class TrendFiles {
  /** The tables' rows are not all made at one moment, so each look goes back a little. */
  private static final double OVERLAP_S = 4;

  private final Path folder;
  private final DoubleFunction<List<TierRows>> rowsAfter;
  private final Map<String, RingFile> rings = new HashMap<>();
  private double savedS = Double.NEGATIVE_INFINITY;

  TrendFiles(Path folder, DoubleFunction<List<TierRows>> rowsAfter) {
    this.folder = folder;
    this.rowsAfter = rowsAfter;
  }

  static List<TierRows> read(Path folder) throws IOException {
    List<TierRows> tiers = new ArrayList<>();
    if (!Files.isDirectory(folder)) {
      return tiers;
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + RingFile.SUFFIX)) {
      for (Path file : files) {
        RingFile.read(file).ifPresent(tiers::add);
      }
    }
    return tiers;
  }

  /** The time of the newest row; minus infinity where there is none. */
  static double endS(List<TierRows> tiers) {
    return tiers.stream()
        .flatMapToDouble(tier -> Arrays.stream(tier.timesS()))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Writes everything the first time and after a fault, and otherwise what is new. */
  void save() throws IOException {
    List<TierRows> tiers = rowsAfter.apply(savedS - OVERLAP_S);
    try {
      for (TierRows tier : tiers) {
        RingFile ring = rings.get(RingFile.nameOf(tier));
        if (ring == null) {
          rings.put(RingFile.nameOf(tier), new RingFile(folder, tier));
        } else {
          ring.update(tier);
        }
      }
      savedS = Math.max(savedS, endS(tiers));
    } catch (IOException fault) {
      rings.clear();
      savedS = Double.NEGATIVE_INFINITY;
      throw fault;
    }
  }
}
