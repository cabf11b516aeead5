package undertone.streams;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.util.Objects;

/** Outside tools that tests need. Without one a test is skipped, but under CI=true it fails. */
public final class Tools {
  private Tools() {}

  /** Goes on only where a tool is present. The reason says what is missing, and how to get it. */
  public static void require(boolean present, String reason) {
    if (!present) {
      if ("true".equals(System.getenv("CI"))) {
        fail(reason);
      }
      abort(reason);
    }
  }

  /** Goes on only where this command runs and succeeds, such as {@code promtool --version}. */
  public static void requireCommand(String reason, String... command) {
    require(succeeds(command), reason);
  }

  /** The Python that has a module: $UNDERTONE_PYTHON, or python3. */
  public static String python(String module) {
    String python = Objects.requireNonNullElse(System.getenv("UNDERTONE_PYTHON"), "python3");
    requireCommand(
        "needs " + module + ": pip install it, and name that Python in UNDERTONE_PYTHON",
        python,
        "-c",
        "import importlib.util, sys; sys.exit(not importlib.util.find_spec('" + module + "'))");
    return python;
  }

  private static boolean succeeds(String... command) {
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      return builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor() == 0;
    } catch (IOException missing) {
      return false;
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
