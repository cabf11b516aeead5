package undertone.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Outside tools that tests need. Without one a test is skipped, but under CI=true it fails. */
public final class Tools {
  private Tools() {}

  /** Never returns. The reason says what is missing, and how to get it. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // As JUnit's fail, so that it can be returned.
  public static <T> T missing(String reason) {
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }

  public static void require(boolean present, String reason) {
    if (!present) {
      missing(reason);
    }
  }

  /** The first of these programs that is on the PATH. */
  public static Path program(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Pattern.compile(File.pathSeparator)
                    .splitAsStream(System.getenv("PATH"))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing(names[0] + " is not on the PATH"));
  }

  /** The Python that has these modules: $UNDERTONE_PYTHON, or python3. */
  public static String python(String... modules) {
    String python = Objects.requireNonNullElse(System.getenv("UNDERTONE_PYTHON"), "python3");
    for (String module : modules) {
      require(
          succeeds(
              python,
              "-c",
              "import importlib.util as u, sys; sys.exit(not u.find_spec('" + module + "'))"),
          "needs " + module + ": pip install it, and name that Python in UNDERTONE_PYTHON");
    }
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
