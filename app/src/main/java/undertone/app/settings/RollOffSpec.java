package undertone.app.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undertone.spectra.fit.RollOff;
import undertone.spectra.fit.RollOffs;

/**
 * An amplifier's roll-off as plain values, which can be stored, compared and sent.
 *
 * @param order of a low-pass filter; 0 where there is a table or nothing
 */
public record RollOffSpec(
    int order, double cornerHz, List<Double> frequenciesHz, List<Double> powerGains) {
  static final RollOffSpec NONE = new RollOffSpec(0, 0, List.of(), List.of());
  private static final String KEY = "roll-off";
  private static final Pattern FILTER = Pattern.compile("\\s*(\\d{1,2})\\s*@\\s*([\\d.,]+)\\s*");

  static boolean isFilter(String text) {
    return FILTER.matcher(text).matches();
  }

  static RollOffSpec read(Settings settings) {
    if (settings.is(KEY, "off")) {
      return NONE;
    }
    Matcher filter = FILTER.matcher(settings.text(KEY));
    if (filter.matches()) {
      int order = Integer.parseInt(filter.group(1));
      double cornerHz = Settings.parse(filter.group(2));
      if (order > 0 && cornerHz > 0) {
        return new RollOffSpec(order, cornerHz, List.of(), List.of());
      }
    } else if (Files.exists(Path.of(settings.text(KEY)))) {
      return RollOffTable.read(Path.of(settings.text(KEY)));
    }
    throw settings.refusal(KEY, "off, a filter's ORDER@CORNER such as 2@300, or a table's path");
  }

  public RollOff response() {
    if (order > 0) {
      return RollOffs.filter(order, cornerHz);
    }
    return frequenciesHz.isEmpty()
        ? RollOff.NONE
        : RollOffs.table(array(frequenciesHz), array(powerGains));
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
