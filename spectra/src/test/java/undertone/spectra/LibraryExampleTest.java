package undertone.spectra;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryExampleTest {
  /** In a JVM of its own, which has no Vector API: the library must not need it. */
  @Test
  void theManualsExampleCompilesAndPrintsWhatTheManualSays(@TempDir Path folder) throws Exception {
    String manual =
        Files.readString(Path.of(System.getProperty("undertone.root"), "docs", "library.md"));
    Path source = Files.writeString(folder.resolve("Example.java"), block(manual, "java"));
    String java = String.join(File.separator, System.getProperty("java.home"), "bin", "java");
    Process run =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(run.waitFor()).isZero();
    assertThat(printed.strip()).isEqualTo(block(manual, "text").strip());
  }

  private static String block(String manual, String language) {
    Matcher block = Pattern.compile("(?s)```" + language + "\\R(.*?)```").matcher(manual);
    assertThat(block.find()).isTrue();
    return block.group(1);
  }
}
