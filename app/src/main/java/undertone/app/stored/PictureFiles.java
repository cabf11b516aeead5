package undertone.app.stored;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.app.settings.ChannelChoice;
import undertone.app.settings.Plan;
import undertone.app.settings.Settings;
import undertone.dashboards.layout.Layout.Point;
import undertone.dashboards.picture.Picture;
import undertone.dashboards.picture.PlacedPicture;
import undertone.spectra.BadInputException;
import undertone.streams.delimited.TextTable;
import undertone.streams.text.TextFiles;

/** Reads the files that the settings {@code picture} and {@code positions} name. */
public final class PictureFiles {
  /** A report holds the whole file, and each page fetches it. */
  private static final int MOST_MIB = 16;

  private PictureFiles() {}

  /** Refuses files that cannot be used, before any stream is known. */
  public static void check(Settings settings) {
    place(settings, List.of());
  }

  /** The picture with a plan's channels on it; null where there is none. */
  public static @Nullable PlacedPicture load(Plan plan, Consumer<String> warn) {
    List<String> labels = plan.labels();
    PlacedPicture placed = place(plan.settings(), labels);
    if (placed != null && plan.settings().is("positions", "off")) {
      warn.accept(
          "the picture has no positions yet: place the electrodes in the page's Task view, and give the table that it saves as --positions");
    } else if (placed != null && placed.placed() < labels.size()) {
      List<String> missing =
          IntStream.range(0, labels.size())
              .filter(channel -> placed.points().get(channel) == null)
              .mapToObj(labels::get)
              .toList();
      warn.accept(
          plan.settings().text("positions")
              + " gives no position for "
              + ChannelChoice.list(missing)
              + ", which the picture leaves out");
    }
    return placed;
  }

  private static @Nullable PlacedPicture place(Settings settings, List<String> labels) {
    boolean positioned = !settings.is("positions", "off");
    if (settings.is("picture", "off")) {
      if (positioned) {
        throw new BadInputException("--positions are pixels of a picture: give --picture too");
      }
      return null;
    }
    Picture picture = picture(Path.of(settings.text("picture")));
    return PlacedPicture.of(
        picture,
        positioned ? positions(Path.of(settings.text("positions")), picture) : Map.of(),
        labels);
  }

  private static Picture picture(Path file) {
    if (TextFiles.size(file) > (long) MOST_MIB << 20) {
      throw new BadInputException(
          "the picture %s is over the limit of %s MiB: save it smaller, or as JPEG"
              .formatted(file, MOST_MIB));
    }
    Picture picture;
    try {
      picture = Picture.of(Files.readAllBytes(file));
    } catch (IOException fault) {
      throw TextFiles.unreadable(file, fault);
    }
    if (picture == null) {
      throw new BadInputException(
          file + " is not a whole PNG or JPEG picture: save it as one of these");
    }
    return picture;
  }

  private static Map<String, Point> positions(Path file, Picture picture) {
    TextTable table = TextTable.read(file);
    int name = table.column("channel", "name", "label", "electrode");
    int x = table.column("x");
    int y = table.column("y");
    if (name < 0 || x < 0 || y < 0) {
      throw new BadInputException(
          file + " must have the columns channel, x and y, in pixels from the picture's top left");
    }
    Map<String, Point> points = new HashMap<>();
    for (int row = 0; row < table.size(); row++) {
      // The page puts an apostrophe before a label that a spreadsheet would run.
      String label = table.text(row, name).replaceFirst("^'(?=[=+\\-@])", "");
      Point point = new Point(table.number(row, x), table.number(row, y));
      if (Double.isNaN(point.x() + point.y())) {
        continue;
      }
      if (point.x() < 0
          || point.y() < 0
          || point.x() > picture.width()
          || point.y() > picture.height()) {
        throw table.refusal(
            row,
            "%s lies outside the picture of %s by %s pixels: give x and y in pixels from its top left"
                .formatted(TextFiles.quote(label), picture.width(), picture.height()));
      }
      if (points.put(label, point) != null) {
        throw table.refusal(row, TextFiles.quote(label) + " has a position already: keep one");
      }
    }
    if (points.size() > 1 && points.values().stream().allMatch(p -> p.x() <= 1 && p.y() <= 1)) {
      throw new BadInputException(
          file + " seems to hold fractions: give x and y in pixels from the picture's top left");
    }
    return points;
  }
}
