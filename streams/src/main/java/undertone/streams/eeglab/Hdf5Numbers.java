package undertone.streams.eeglab;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Visits the numbers of an HDF5 dataset in order, with only a slab of them in memory. It does not
 * use jHDF's slices, which in 0.9.4 give zeros for every chunk but the first.
 */
final class Hdf5Numbers {
  private static final int BLOCK_VALUES = 1 << 16;
  private static final int MAX_SLAB_VALUES = 1 << 22;

  private final ChunkedDataset dataset;
  private final HdfBackingStorage storage;
  private final int[] size;
  private final int[] chunk;

  private Hdf5Numbers(ChunkedDataset dataset, HdfBackingStorage storage) {
    this.dataset = dataset;
    this.storage = storage;
    size = threeAxes(dataset.getDimensions());
    chunk = threeAxes(dataset.getChunkDimensions());
  }

  /** The dataset has at most three dimensions. */
  static void visit(Dataset dataset, HdfBackingStorage storage, DoubleConsumer visitor) {
    if (dataset instanceof ChunkedDataset chunked) {
      new Hdf5Numbers(chunked, storage).slabs(new int[3], 0, visitor);
    } else if (dataset instanceof ContiguousDataset whole) {
      int bytes = dataset.getDataType().getSize();
      for (long first = 0; first < dataset.getSize(); first += BLOCK_VALUES) {
        int count = (int) Math.min(BLOCK_VALUES, dataset.getSize() - first);
        long address = whole.getDataAddress() + first * bytes;
        ByteBuffer block = storage.readBufferFromAddress(address, count * bytes);
        Arrays.stream(decode(dataset, block, storage)).forEach(visitor);
      }
    } else {
      Arrays.stream(doubles(dataset.getDataFlat())).forEach(visitor);
    }
  }

  private static int[] threeAxes(int[] sizes) {
    int[] padded = {1, 1, 1};
    System.arraycopy(sizes, 0, padded, 3 - sizes.length, sizes.length);
    return padded;
  }

  /** A slab is one chunk thick where that fits, so that each chunk is inflated once. */
  private void slabs(int[] from, int axis, DoubleConsumer visitor) {
    int[] slab = size.clone();
    Arrays.fill(slab, 0, axis + 1, 1);
    long across = (long) slab[1] * slab[2];
    int step = (int) Math.max(1, Math.min(chunk[axis], MAX_SLAB_VALUES / across));
    for (from[axis] = 0; from[axis] < size[axis]; from[axis] += slab[axis]) {
      slab[axis] = Math.min(step, size[axis] - from[axis]);
      if (across > MAX_SLAB_VALUES) {
        slabs(from.clone(), axis + 1, visitor);
      } else {
        Arrays.stream(slab(from, slab)).forEach(visitor);
      }
    }
  }

  private double[] slab(int[] from, int[] slab) {
    double[] values = new double[slab[0] * slab[1] * slab[2]];
    for (int a = from[0] - from[0] % chunk[0]; a < from[0] + slab[0]; a += chunk[0]) {
      for (int b = from[1] - from[1] % chunk[1]; b < from[1] + slab[1]; b += chunk[1]) {
        for (int c = from[2] - from[2] % chunk[2]; c < from[2] + slab[2]; c += chunk[2]) {
          copy(new int[] {a, b, c}, from, slab, values);
        }
      }
    }
    return values;
  }

  /** Copies the part of the chunk at a corner that lies in the slab. */
  private void copy(int[] corner, int[] from, int[] slab, double[] values) {
    int[] offset = Arrays.copyOfRange(corner, 3 - dataset.getDimensions().length, 3);
    double[] stored =
        decode(dataset, ByteBuffer.wrap(dataset.getDecompressedChunk(offset)), storage);
    int[] low = new int[3];
    int[] high = new int[3];
    Arrays.setAll(low, axis -> Math.max(corner[axis], from[axis]));
    Arrays.setAll(high, axis -> Math.min(corner[axis] + chunk[axis], from[axis] + slab[axis]));
    for (int a = low[0]; a < high[0]; a++) {
      for (int b = low[1]; b < high[1]; b++) {
        int source = ((a - corner[0]) * chunk[1] + b - corner[1]) * chunk[2] + low[2] - corner[2];
        int target = ((a - from[0]) * slab[1] + b - from[1]) * slab[2] + low[2] - from[2];
        System.arraycopy(stored, source, values, target, high[2] - low[2]);
      }
    }
  }

  private static double[] decode(Dataset dataset, ByteBuffer bytes, HdfBackingStorage storage) {
    int count = bytes.remaining() / dataset.getDataType().getSize();
    return doubles(DatasetReader.readDataset(dataset.getDataType(), bytes, count, storage));
  }

  private static double[] doubles(Object array) {
    IntStream indices = IntStream.range(0, Array.getLength(array));
    return array instanceof float[] singles
        ? indices.mapToDouble(i -> singles[i]).toArray()
        : array instanceof double[] values
            ? values
            : indices.mapToDouble(i -> Array.getDouble(array, i)).toArray();
  }
}
