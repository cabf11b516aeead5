package undertone.streams.delimited;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.streams.text.Numbers;
import undertone.streams.text.TextFiles;

class TextTableTest {
  private static final String CLEAN =
      "hz,µV²,note\n0.5,1234.5,Rücken\n1,-2.25,left hand\n2,0.001,\n";

  @TempDir Path folder;

  private TextTable read(String text, String charset) throws IOException {
    return TextTable.read(
        Files.write(folder.resolve("a"), text.getBytes(Charset.forName(charset))));
  }

  private TextTable read(String text) throws IOException {
    return read(text, "UTF-8");
  }

  private static void assertClean(TextTable table) {
    assertThat(table.names()).containsExactly("hz", "µV²", "note");
    assertThat(table.numbers(table.column("frequency", "HZ"))).containsExactly(0.5, 1, 2);
    assertThat(table.numbers(1)).containsExactly(1234.5, -2.25, 0.001);
    assertThat(table.text(0, 2)).isEqualTo("Rücken");
    assertThat(table.text(1, 2)).isEqualTo("left hand");
  }

  static Stream<String> spellings() {
    String german = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.strip(),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("\n", "\n\n,,\n"),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
        CLEAN.replace("left hand", "\"left\nhand\""),
        CLEAN.replace("1234.5", "\"1,234.5\"").replace("-", "−").replace("0.001", "1E-03"),
        CLEAN.replace("\n2,", "\nhz,µV²,note\n2,"),
        "My study, day 2\n\n" + CLEAN,
        "Export,,\n2026,,\n" + CLEAN,
        "# made by hand\n# " + CLEAN,
        german,
        "sep=;\n" + german.replace("1234,5", "1.234,5"),
        german.replace(';', '\t'),
        german.replaceAll("([^;\n]+)", "\"$1\"").replace(';', ','));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheCleanTable(String text) throws IOException {
    assertClean(read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsReadWithOrWithoutItsMark(String charset) throws IOException {
    assertClean(read(CLEAN, charset));
    assertClean(read((char) 0xFEFF + CLEAN, charset));
    assertThat(TextFiles.read(folder.resolve("a"))).isEqualTo(CLEAN);
  }

  @Test
  void aLegacyCodePageIsReadAndOwnedUpTo() throws IOException {
    assertClean(read(CLEAN, "windows-1252"));
    assertThat(read(CLEAN, "windows-1252").guessedCodePage()).isTrue();
    assertThat(read(CLEAN).guessedCodePage()).isFalse();
  }

  @Test
  void aTableWithNoNamesLosesNoRow() throws IOException {
    assertThat(read("1,9.5\n2,8\n3,7\n").numbers(1)).containsExactly(9.5, 8, 7);
    assertThat(read("  1  9,5\n  2  8,5\n").numbers(1)).containsExactly(9.5, 8.5);
    assertThat(read("Cz\n2,88\n-1,5\n3\n").numbers(0)).containsExactly(2.88, -1.5, 3);
  }

  @Test
  void aCommaThatCouldGroupThousandsIsSettledByItsNeighboursOrRefused() throws IOException {
    assertThat(read("a\tb\n0,5\t1,234\n1\t999\n").numbers(1)).containsExactly(1.234, 999);
    assertThat(read("a\tb\n0.5\t1,234\n1\t999\n").numbers(1)).containsExactly(1234, 999);
    assertThatThrownBy(() -> read("a\tb\n2\t1,234\n1\t999\n").numbers(1))
        .hasMessageContainingAll("line 2", "1,234", "thousands");
  }

  @Test
  void textAmongNumbersIsRefusedEvenInTheFirstRow() {
    assertThatThrownBy(() -> read("a,b\n1,oops\n2,3\n4,5\n6,7\n").numbers(1))
        .hasMessageContainingAll("line 2", "oops");
    assertThatThrownBy(() -> read("a,b\n1,\"x\n2,y\n3,z\n")).hasMessageContaining("quote");
  }

  @Property(seed = "1", tries = 300)
  void numbersAreRoundedAsJavaRoundsThem(
      @ForAll long digits, @ForAll @IntRange(max = 18) int scale) {
    String text = BigDecimal.valueOf(digits, scale).toPlainString();
    assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
    assertThat(Numbers.parse(text.replace('.', ','))).isEqualTo(Double.parseDouble(text));
  }
}
