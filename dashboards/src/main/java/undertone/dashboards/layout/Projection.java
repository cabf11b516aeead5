package undertone.dashboards.layout;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.layout.Layout.Point;
import undertone.spectra.results.StreamDescription.Channel;

/** Flattens electrodes' coordinates onto the plane in which they are most spread. */
final class Projection {
  private Projection() {}

  /** A point for each channel that has coordinates. */
  static List<@Nullable Point> of(List<Channel> channels) {
    double[][] known =
        channels.stream().filter(Projection::placed).map(Projection::xyz).toArray(double[][]::new);
    double[][] plane = known.length < 3 ? new double[][] {{1, 0, 0}, {0, 1, 0}} : plane(known);
    List<@Nullable Point> points = new ArrayList<>();
    for (Channel channel : channels) {
      double[] xyz = xyz(channel);
      points.add(placed(channel) ? new Point(dot(plane[0], xyz), -dot(plane[1], xyz)) : null);
    }
    return points;
  }

  /** Rightwards and upwards, kept as near to the source's own axes as the plane allows. */
  private static double[][] plane(double[][] xyz) {
    RealMatrix centred = MatrixUtils.createRealMatrix(xyz);
    for (int axis = 0; axis < 3; axis++) {
      double mean = 0;
      for (double[] point : xyz) {
        mean += point[axis] / xyz.length;
      }
      centred.setColumnVector(axis, centred.getColumnVector(axis).mapSubtract(mean));
    }
    double[] n = new SingularValueDecomposition(centred).getV().getColumn(2);
    int across = Math.abs(n[0]) > Math.abs(n[1]) ? 0 : 1;
    across = Math.abs(n[2]) >= Math.abs(n[across]) ? 2 : across;
    double[] right = unitAcross(across == 0 ? 1 : 0, n);
    return new double[][] {right, unitAcross(across == 2 ? 1 : 2, n, right)};
  }

  /** An axis, less its parts along some unit vectors. */
  private static double[] unitAcross(int axis, double[]... others) {
    double[] vector = new double[3];
    vector[axis] = 1;
    for (double[] other : others) {
      double along = dot(vector, other);
      for (int i = 0; i < 3; i++) {
        vector[i] -= along * other[i];
      }
    }
    double length = Math.sqrt(dot(vector, vector));
    return new double[] {vector[0] / length, vector[1] / length, vector[2] / length};
  }

  private static boolean placed(Channel channel) {
    return Double.isFinite(channel.x() + channel.y());
  }

  private static double[] xyz(Channel channel) {
    return new double[] {channel.x(), channel.y(), Double.isFinite(channel.z()) ? channel.z() : 0};
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
