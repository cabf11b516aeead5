package undertone.streams.channels;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;

/** Finds the counters, clocks and flags among channels whose labels do not give them away. */
public final class SampleEvidence {
  public static final int LEAST_SAMPLES = 32;
  public static final int MOST_SAMPLES = 1024;

  /** EDF's 16 bits leave whole numbers this far out. */
  private static final double ROUNDING = 0.06;

  private static final double REGULAR_SHARE = 0.8;
  private static final int MOST_CODES = 8;
  private static final double RARE_SHARE = 0.1;
  private static final double CLOCK_TOLERANCE = 0.25;

  private enum Shape {
    CONSTANT(""),
    FLAG("its samples are a flag"),
    COUNTER("its samples are a counter"),
    CLOCK("its samples are a clock"),
    WAVE("");

    final String reason;

    Shape(String reason) {
      this.reason = reason;
    }
  }

  private final List<ChannelInfo> channels;
  private final double rateHz;
  private final Shape[] shapes;

  public SampleEvidence(SignalInfo signal) {
    channels = signal.channels();
    rateHz = signal.rateHz();
    shapes = new Shape[channels.size()];
    Arrays.fill(shapes, Shape.CONSTANT);
  }

  /** Whether the samples could change anything. */
  public boolean wanted() {
    return channels.stream().filter(ChannelInfo::neural).count() > 1
        && channels.stream().anyMatch(SampleEvidence::inDoubt);
  }

  private static boolean inDoubt(ChannelInfo channel) {
    return channel.neural() && !ElectrodeNames.isTenTwenty(channel.label());
  }

  /** Takes a stretch of samples. A channel that is a wave in any stretch is a wave. */
  public void look(double[][] values, int count) {
    for (int c = 0; c < shapes.length && count >= LEAST_SAMPLES; c++) {
      if (channels.get(c).neural() && shapes[c] != Shape.WAVE) {
        Shape shape = shape(Arrays.copyOf(values[c], count));
        shapes[c] = shape.compareTo(shapes[c]) > 0 ? shape : shapes[c];
      }
    }
  }

  /** Why each such channel is not neural, by its place. None where no channel holds a wave. */
  public Map<Integer, String> findings() {
    Map<Integer, String> found = new TreeMap<>();
    for (int c = 0; c < shapes.length; c++) {
      if (!shapes[c].reason.isEmpty() && inDoubt(channels.get(c))) {
        found.put(c, shapes[c].reason);
      }
    }
    return Arrays.asList(shapes).contains(Shape.WAVE) ? found : Map.of();
  }

  /** The channels, with such findings applied. */
  public static List<ChannelInfo> apply(Map<Integer, String> findings, List<ChannelInfo> channels) {
    return IntStream.range(0, channels.size())
        .mapToObj(
            c -> {
              String reason = findings.get(c);
              return reason == null
                  ? channels.get(c)
                  : channels.get(c).notNeural(reason, ChannelInfo.Weight.SURE);
            })
        .toList();
  }

  /** Plain loops, since every channel comes here before Java has compiled anything. */
  private Shape shape(double[] all) {
    double[] steps = new double[all.length];
    int count = 0;
    int changes = 0;
    int rises = 0;
    for (double value : all) {
      if (Double.isFinite(value)) {
        if (count > 0 && value != all[count - 1]) {
          rises += value > all[count - 1] ? 1 : 0;
          steps[changes++] = value - all[count - 1];
        }
        all[count++] = value;
      }
    }
    double[] values = Arrays.copyOf(all, count);
    if (count < LEAST_SAMPLES || changes == 0) {
      return Shape.CONSTANT;
    } else if (rises == changes && keepsTime(values)) {
      return Shape.CLOCK;
    } else if (rises > REGULAR_SHARE * changes
        && counts(Arrays.stream(steps, 0, changes).sorted().toArray(), count)) {
      return Shape.COUNTER;
    }
    return isFlag(values, changes) ? Shape.FLAG : Shape.WAVE;
  }

  /** It never falls, and keeps the rate in seconds or a smaller unit, or is a date. */
  private boolean keepsTime(double[] values) {
    double perSecond = (values[values.length - 1] - values[0]) * rateHz / (values.length - 1);
    return DoubleStream.of(1, 1e3, 1e6, 1e9)
        .anyMatch(
            unit ->
                Math.abs(perSecond / unit - 1) < CLOCK_TOLERANCE
                    || (values[0] > 1e9 * unit && values[0] < 4e9 * unit));
  }

  /** It may wrap, skip, or give each number twice. */
  private static boolean counts(double[] sortedSteps, int samples) {
    double usual = sortedSteps[sortedSteps.length / 2];
    double tolerance = usual < 2.5 && isWhole(usual) ? ROUNDING : 1e-6 * usual;
    long regular =
        Arrays.stream(sortedSteps).filter(step -> Math.abs(step - usual) <= tolerance).count();
    return usual > 0.5 && regular > REGULAR_SHARE * sortedSteps.length && 3 * regular > samples;
  }

  /** An electrode that jumps between its amplifier's limits is never at zero. */
  private static boolean isFlag(double[] values, int changes) {
    double[] codes = Arrays.stream(values).distinct().limit(MOST_CODES + 1).toArray();
    boolean binary = Arrays.stream(codes).allMatch(code -> code > -0.5 && code < 1.5);
    return codes.length <= MOST_CODES
        && Arrays.stream(codes).allMatch(SampleEvidence::isWhole)
        && Arrays.stream(codes).anyMatch(code -> Math.abs(code) < 1.5)
        && Arrays.stream(codes).anyMatch(code -> Math.abs(code) > 0.5)
        && (binary || changes < RARE_SHARE * values.length);
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) < ROUNDING;
  }
}
