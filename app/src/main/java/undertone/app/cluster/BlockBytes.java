package undertone.app.cluster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import undertone.app.slices.Slice;
import undertone.spectra.signal.Block;

/** A slice of a block as bytes. Samples go whole, so that any node gives the same numbers. */
final class BlockBytes {
  private BlockBytes() {}

  static byte[] of(Block block, Slice slice) {
    int size = Long.BYTES + Integer.BYTES;
    for (int channel = slice.first(); channel < slice.first() + slice.count(); channel++) {
      size += 1 + block.count * (Double.BYTES + (block.faulty[channel] ? 1 : 0));
    }
    ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    out.putLong(block.firstSample).putInt(block.count);
    for (int channel = slice.first(); channel < slice.first() + slice.count(); channel++) {
      out.asDoubleBuffer().put(block.uv[channel], 0, block.count);
      out.position(out.position() + block.count * Double.BYTES);
      out.put((byte) (block.faulty[channel] ? 1 : 0));
      if (block.faulty[channel]) {
        out.put(block.faults[channel], 0, block.count);
      }
    }
    return out.array();
  }

  /** Reads into a block that is reused where it is large enough. */
  static Block read(byte[] bytes, int channels, @Nullable Block reused) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long firstSample = in.getLong();
    int count = in.getInt();
    Block block =
        reused != null && reused.uv[0].length >= count ? reused : new Block(channels, count);
    block.firstSample = firstSample;
    block.count = count;
    for (int channel = 0; channel < channels; channel++) {
      in.asDoubleBuffer().get(block.uv[channel], 0, count);
      in.position(in.position() + count * Double.BYTES);
      block.faulty[channel] = in.get() != 0;
      if (block.faulty[channel]) {
        in.get(block.faults[channel], 0, count);
      }
    }
    return block;
  }
}
