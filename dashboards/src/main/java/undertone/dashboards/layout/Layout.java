package undertone.dashboards.layout;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamDescription.Channel;

/**
 * Where to draw each channel, inside a unit square with y downwards. Channels that cannot be placed
 * with the others stand in rows beneath them.
 *
 * @param points in the order of the stream's channels
 * @param spacing the least distance between two points: marks of this diameter do not overlap
 * @param head the outline to draw, nose up; only for {@link Kind#HEAD}
 * @param shafts the depth electrodes and strips, to be drawn as lines but for a {@link Kind#GRID}
 */
public record Layout(
    Kind kind,
    List<Point> points,
    double spacing,
    @Nullable Circle head,
    List<Shafts.Shaft> shafts) {
  public enum Kind {
    /** By 10-20 or 10-10 labels. */
    HEAD,
    /** By the source's coordinates. */
    POSITIONS,
    /** A row for each depth electrode, above any other channels. */
    SHAFTS,
    /** As the electrodes' grid or, where there is none, in rows by order. */
    GRID
  }

  public record Point(double x, double y) {
    public double distance(Point other) {
      return Math.hypot(x - other.x, y - other.y);
    }
  }

  public record Circle(double x, double y, double radius) {}

  /** With fewer placed than this, names such as C3 and F4 are probably those of depth contacts. */
  private static final double LEAST_SHARE_PLACED = 0.7;

  /** Marks nearer than this share of an even spread would be too small to read. */
  private static final double LEAST_SPACING_SHARE = 0.15;

  private static final double MOST_HEAD_SPACING = 0.3;

  /** In marks' widths, which leaves the shaft showing between its contacts. */
  private static final double SHAFT_STEP = 1.15;

  /** Leaves room for a name above each shaft. */
  private static final double SHAFT_ROW = 1.6;

  public static Layout of(StreamDescription stream) {
    return of(stream.channels(), stream.gridColumns());
  }

  /** With the width of their grid, or 0 where they form none. */
  public static Layout of(List<Channel> channels, int gridColumns) {
    if (gridColumns > 0) {
      Layout grid = grid(channels, gridColumns);
      if (grid != null) {
        return grid;
      }
    }
    List<@Nullable Point> byLabel = new ArrayList<>();
    channels.forEach(channel -> byLabel.add(TenTen.place(channel.label())));
    boolean contacts = TenTen.countsContacts(channels.stream().map(Channel::label).toList());
    Layout layout = contacts ? null : arrange(Kind.HEAD, byLabel);
    if (layout != null) {
      return layout;
    }
    List<Shafts.Shaft> shafts = Shafts.of(channels.stream().map(Channel::label).toList());
    Layout placed = arrange(Kind.POSITIONS, Projection.of(channels));
    // Flattened, shafts can cross, and their contacts then stand beneath the others.
    if (placed != null && (shafts.size() < 2 || isReadable(placed, channels))) {
      return placed.with(shafts);
    }
    return shafts.size() < 2
        ? rows(channels.size()).with(shafts)
        : shaftRows(channels.size(), shafts);
  }

  private static boolean isReadable(Layout placed, List<Channel> channels) {
    List<@Nullable Point> flattened = Projection.of(channels);
    return Shafts.of(channels.stream().map(Channel::label).toList()).stream()
        .allMatch(shaft -> shaft.ends(flattened).isEmpty() || !shaft.ends(placed.points).isEmpty());
  }

  private Layout with(List<Shafts.Shaft> found) {
    return new Layout(kind, points, spacing, head, found);
  }

  private static Layout shaftRows(int count, List<Shafts.Shaft> shafts) {
    Point[] points = new Point[count];
    int columns = (int) Math.ceil(Math.sqrt(count));
    for (int row = 0; row < shafts.size(); row++) {
      Shafts.Shaft shaft = shafts.get(row);
      for (int i = 0; i < shaft.channels().size(); i++) {
        int place = shaft.contacts().get(i) - Math.min(1, shaft.contacts().get(0));
        points[shaft.channels().get(i)] = new Point(SHAFT_STEP * place, SHAFT_ROW * row);
        columns = Math.max(columns, place + 1);
      }
    }
    List<Integer> rest = IntStream.range(0, count).filter(c -> points[c] == null).boxed().toList();
    for (int i = 0; i < rest.size(); i++) {
      int row = shafts.size() + i / columns;
      points[rest.get(i)] = new Point(SHAFT_STEP * (i % columns), SHAFT_ROW * row);
    }
    return fitted(Kind.SHAFTS, List.of(points), 1).with(shafts);
  }

  private static @Nullable Layout grid(List<Channel> channels, int columns) {
    List<@Nullable Point> points = new ArrayList<>();
    for (Channel channel : channels) {
      double row = Math.floor(channel.gridIndex() / columns);
      points.add(row >= 0 ? new Point(channel.gridIndex() - row * columns, row) : null);
    }
    return arrange(Kind.GRID, points);
  }

  private static Layout rows(int count) {
    int columns = (int) Math.ceil(Math.sqrt(count));
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      points.add(new Point(i % columns, Math.floorDiv(i, columns)));
    }
    return fitted(Kind.GRID, points, 1);
  }

  /** Null where too few channels have a place of their own. */
  private static @Nullable Layout arrange(Kind kind, List<@Nullable Point> wanted) {
    List<Point> known = wanted.stream().filter(Objects::nonNull).toList();
    double width = Math.max(range(known, true), range(known, false));
    double tooNear =
        switch (kind) {
          case HEAD -> 0.05;
          case GRID, SHAFTS -> 0.25;
          case POSITIONS -> LEAST_SPACING_SHARE * width / Math.sqrt(known.size());
        };
    List<Point> placed = new ArrayList<>();
    List<@Nullable Point> kept = new ArrayList<>();
    double spacing = kind == Kind.HEAD ? MOST_HEAD_SPACING : kind == Kind.GRID ? 1 : width;
    for (Point point : wanted) {
      double nearest = point == null ? 0 : nearest(point, placed);
      boolean free = point != null && nearest > tooNear;
      kept.add(free ? point : null);
      if (free) {
        placed.add(point);
        spacing = Math.min(spacing, nearest);
      }
    }
    if (placed.isEmpty() || !(spacing > 0) || placed.size() < LEAST_SHARE_PLACED * wanted.size()) {
      return null;
    }
    return fitted(kind, withRestBeneath(kept, outline(kind, placed), spacing), spacing);
  }

  private static double nearest(Point point, List<Point> others) {
    double least = Double.POSITIVE_INFINITY;
    for (Point other : others) {
      double dx = point.x - other.x;
      double dy = point.y - other.y;
      least = Math.min(least, dx * dx + dy * dy);
    }
    return Math.sqrt(least);
  }

  private static List<Point> withRestBeneath(
      List<@Nullable Point> kept, List<Point> outline, double spacing) {
    double step = 1.25 * spacing;
    int columns = (int) (range(outline, true) / step) + 1;
    double left = along(outline, true).getMin();
    double top = along(outline, false).getMax() + step;
    List<Point> points = new ArrayList<>();
    int rest = 0;
    for (Point point : kept) {
      if (point == null) {
        points.add(
            new Point(left + step * (rest % columns), top + step * Math.floorDiv(rest, columns)));
        rest++;
      } else {
        points.add(point);
      }
    }
    return points;
  }

  private static Layout fitted(Kind kind, List<Point> points, double spacing) {
    List<Point> outline = outline(kind, points);
    DoubleSummaryStatistics xs = along(outline, true);
    DoubleSummaryStatistics ys = along(outline, false);
    double size = Math.max(range(outline, true), range(outline, false)) + spacing;
    double shiftX = 0.5 - (xs.getMin() + xs.getMax()) / 2 / size;
    double shiftY = 0.5 - (ys.getMin() + ys.getMax()) / 2 / size;
    return new Layout(
        kind,
        points.stream().map(p -> new Point(shiftX + p.x / size, shiftY + p.y / size)).toList(),
        spacing / size,
        kind == Kind.HEAD ? new Circle(shiftX, shiftY, 1 / size) : null,
        List.of());
  }

  /** The points, with the corners of the head and its nose where there is one. */
  private static List<Point> outline(Kind kind, List<Point> points) {
    List<Point> all = new ArrayList<>(points);
    if (kind == Kind.HEAD) {
      all.add(new Point(-1, -1.1));
      all.add(new Point(1, 1));
    }
    return all;
  }

  private static DoubleSummaryStatistics along(List<Point> points, boolean x) {
    return points.stream().mapToDouble(x ? Point::x : Point::y).summaryStatistics();
  }

  private static double range(List<Point> points, boolean x) {
    DoubleSummaryStatistics values = along(points, x);
    return points.isEmpty() ? 0 : values.getMax() - values.getMin();
  }
}
