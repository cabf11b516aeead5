package undertone.streams.eeglab;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import undertone.spectra.BadInputException;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.Folder;
import undertone.streams.storage.MatrixReader;
import undertone.streams.storage.NumberFormat;
import undertone.streams.storage.SampleSpool;
import undertone.streams.text.TextFiles;

/** A dataset's samples as a binary matrix: its data file, or a copy of those in the set. */
record EeglabSamples(BinaryFile file, MatrixReader.Layout layout, long samples) {
  private static final NumberFormat STORED = NumberFormat.IEEE_FLOAT_32;

  static EeglabSamples open(
      Path set, SetFields fields, int channels, long declared, List<String> warnings) {
    SampleSpool spool = fields.spool();
    if (spool != null) {
      return inSet(spool, fields.shape(), channels, declared);
    }
    return inFile(dataFile(set, fields, warnings), channels, declared, warnings);
  }

  private static EeglabSamples inSet(
      SampleSpool spool, List<Integer> shape, int channels, long declared) {
    // EEGLAB itself turns a matrix round that has a column for each channel.
    boolean transposed =
        shape.get(0) != channels && shape.equals(List.of((int) declared, channels));
    if (spool.count() != channels * declared || (shape.get(0) != channels && !transposed)) {
      throw new BadInputException(
          "its data has the size %s, but it announces %d channels of %d samples. %s"
              .formatted(shape, channels, declared, EeglabReader.SAVE_AGAIN));
    }
    return new EeglabSamples(
        spool.finish(), MatrixReader.Layout.spooled(transposed ? declared : 0), declared);
  }

  private static EeglabSamples inFile(
      Path data, int channels, long declared, List<String> warnings) {
    long size = TextFiles.size(data);
    long samples = size / STORED.bytes / channels;
    // The older .dat holds one channel after another.
    boolean byChannel = hasEnding(String.valueOf(data.getFileName()), ".dat");
    // With other channels than the set's, every sample would land on a wrong one.
    boolean fewerChannels = samples < declared && size % (declared * STORED.bytes) == 0;
    if (samples == 0 || samples > declared || fewerChannels || (byChannel && samples < declared)) {
      throw new BadInputException(
          ("its data file %s has %d bytes, where %d channels of %d samples take %d. It is cut short,"
                  + " or belongs to another dataset: copy both files again")
              .formatted(
                  data.getFileName(),
                  size,
                  channels,
                  declared,
                  declared * channels * STORED.bytes));
    }
    if (samples < declared) {
      warnings.add(
          "The data file is cut short: the set announces %d samples. The %d that every channel has are read."
              .formatted(declared, samples));
    }
    var layout =
        new MatrixReader.Layout(0, STORED, ByteOrder.LITTLE_ENDIAN, byChannel ? declared : 0);
    return new EeglabSamples(BinaryFile.open(data), layout, samples);
  }

  /**
   * A file named as the set comes before the one that the set names. Pairs are often renamed, as
   * for BIDS, and the old name may since have gone to another recording.
   */
  private static Path dataFile(Path set, SetFields fields, List<String> warnings) {
    String named = fields.text(SetFields.DATA, 0).replaceFirst("(?s).*[/\\\\]", "");
    if (named.isEmpty()) {
      throw new BadInputException("it holds no samples, and names no data file");
    }
    String namesake = FileNames.stem(set) + (hasEnding(named, ".dat") ? ".dat" : ".fdt");
    Path own = Folder.of(set).find(namesake);
    Path other = Folder.of(set).find(named);
    if (own == null) {
      if (other == null) {
        throw new BadInputException(
            "its data file "
                + TextFiles.quote(namesake)
                + " is missing: put it in the same folder");
      }
      return other;
    }
    if (other != null && !named.equalsIgnoreCase(namesake)) {
      warnings.add(
          "The set names the data file %s, but %s, which is named as the set, is read."
              .formatted(TextFiles.quote(named), TextFiles.quote(namesake)));
    }
    return own;
  }

  static boolean hasEnding(String name, String ending) {
    return name.toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
