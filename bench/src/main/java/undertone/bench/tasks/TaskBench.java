package undertone.bench.tasks;

import java.io.PrintStream;
import java.util.List;

/** The figures of docs/tasks.md. */
public final class TaskBench {
  private TaskBench() {}

  /** Prints the parts that are named (compare, idle, fingers), or all of them. */
  public static void main(String[] args) {
    List<String> parts = List.of(args);
    PrintStream out = System.out;
    if (parts.isEmpty() || parts.contains("compare")) {
      ReadoutComparison.print(out);
    }
    if (parts.isEmpty() || parts.contains("fingers")) {
      FingerMap.print(out, 20);
    }
    if (parts.isEmpty() || parts.contains("idle")) {
      IdleMarks.print(out, 100);
    }
  }
}
