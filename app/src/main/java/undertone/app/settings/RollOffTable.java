package undertone.app.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import undertone.spectra.BadInputException;
import undertone.streams.delimited.TextTable;

/** Reads an amplifier's measured response. Its header must say what kind of gain it holds. */
final class RollOffTable {
  private RollOffTable() {}

  static RollOffSpec read(Path file) {
    TextTable table = TextTable.read(file);
    int frequency = table.column("frequency_hz", "frequency", "hz");
    int power = table.column("power_gain");
    int amplitude = table.column("amplitude_gain");
    int db = table.column("gain_db", "db");
    if (frequency < 0 || Math.max(power, Math.max(amplitude, db)) < 0) {
      throw new BadInputException(
          file
              + " is not a roll-off table: it needs a column frequency_hz, and one of power_gain, amplitude_gain or gain_db");
    }
    List<Double> frequenciesHz = new ArrayList<>();
    List<Double> gains = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      frequenciesHz.add(table.number(row, frequency));
      if (power >= 0) {
        gains.add(table.number(row, power));
      } else if (amplitude >= 0) {
        gains.add(Math.pow(table.number(row, amplitude), 2));
      } else {
        gains.add(Math.pow(10, table.number(row, db) / 10));
      }
    }
    if (gains.isEmpty()) {
      throw new BadInputException(file + " has no rows: give the gain at two frequencies or more");
    }
    RollOffSpec spec = new RollOffSpec(0, 0, frequenciesHz, gains);
    var unused = spec.response();
    return spec;
  }
}
