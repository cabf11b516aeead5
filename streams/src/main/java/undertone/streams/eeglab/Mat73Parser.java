package undertone.streams.eeglab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import undertone.streams.eeglab.SetFields.Value;

/**
 * Takes a dataset's fields from a MATLAB 7.3 file, which is HDF5. A struct is a group. In an array
 * of structs, each field is a list of references to its values. Dimensions are in reverse order.
 */
final class Mat73Parser {
  private static final int MAX_DEPTH = 8;

  private final HdfFile file;
  private final SetFields fields;

  private Mat73Parser(HdfFile file, SetFields fields) {
    this.file = file;
    this.fields = fields;
  }

  static void read(Path path, SetFields fields) throws IOException {
    try (HdfFile file = new HdfFile(path)) {
      new Mat73Parser(file, fields).struct(file, "", 0);
    }
  }

  /** Links are neither groups nor datasets, so none is followed out of the file. */
  private void struct(Group group, String path, int depth) throws IOException {
    requireShallow(depth);
    for (Map.Entry<String, Node> child : group.getChildren().entrySet()) {
      String field = SetFields.path(path, child.getKey());
      if (SetFields.isStruct(field) && child.getValue() instanceof Group inner) {
        struct(inner, field, depth + 1);
      } else if (SetFields.isValue(field) && child.getValue() instanceof Dataset dataset) {
        if (dataset.getDataType() instanceof Reference && matlabClass(dataset).isEmpty()) {
          SetFields.checkLength(path, dataset.getSize());
          for (long address : references(dataset)) {
            value(file.getNodeByAddress(address), field, depth);
          }
        } else {
          value(dataset, field, depth);
        }
      }
    }
  }

  private void value(Node node, String path, int depth) throws IOException {
    requireShallow(depth);
    // An empty array stores its dimensions in place of its values, and an object a handle.
    if (!(node instanceof Dataset dataset)
        || dataset.isEmpty()
        || dataset.getAttribute("MATLAB_empty") != null
        || dataset.getAttribute("MATLAB_object_decode") != null) {
      fields.add(path, Value.EMPTY);
    } else if (matlabClass(dataset).equals("char")) {
      fields.add(path, text(dataset));
    } else if (dataset.getDataType() instanceof Reference && dataset.getSize() == 1) {
      value(file.getNodeByAddress(references(dataset)[0]), path, depth + 1);
    } else if (isNumeric(dataset) && path.equals(SetFields.DATA)) {
      samples(dataset);
    } else if (isNumeric(dataset) && dataset.getSize() == 1) {
      each(dataset, number -> fields.add(path, Value.of(number)));
    } else {
      fields.add(path, Value.EMPTY);
    }
  }

  private Value text(Dataset dataset) {
    StringBuilder text = new StringBuilder();
    if (dataset.getSize() <= SetFields.MAX_TEXT_CHARS) {
      each(dataset, unit -> text.append((char) unit));
    }
    return Value.of(text.toString());
  }

  private void samples(Dataset dataset) {
    List<Integer> shape = new ArrayList<>();
    Arrays.stream(dataset.getDimensions()).forEach(size -> shape.add(0, size));
    each(dataset, fields.startSamples(shape)::add);
  }

  private void each(Dataset dataset, DoubleConsumer visitor) {
    Hdf5Numbers.visit(dataset, file.getHdfBackingStorage(), visitor);
  }

  private static boolean isNumeric(Dataset dataset) {
    return matlabClass(dataset).matches("double|single|logical|u?int\\d+") && !dataset.isCompound();
  }

  private static long[] references(Dataset dataset) {
    return dataset.isEmpty() ? new long[0] : (long[]) dataset.getDataFlat();
  }

  private static String matlabClass(Node node) {
    Attribute attribute = node.getAttribute("MATLAB_class");
    return attribute == null ? "" : String.valueOf(attribute.getData());
  }

  private static void requireShallow(int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new IOException("its references go round in a circle");
    }
  }
}
