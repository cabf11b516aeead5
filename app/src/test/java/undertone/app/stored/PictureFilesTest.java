package undertone.app.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.app.Known;
import undertone.app.Run;

class PictureFilesTest {
  @TempDir Path folder;

  /** 256 pixels wide and 128 high, which the report draws twice as large. */
  private static byte[] picture(String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(256, 128, BufferedImage.TYPE_INT_RGB), format, bytes);
    return bytes.toByteArray();
  }

  private Run analyze(byte[] picture, String positions, Object... more) throws IOException {
    Stream<Object> command =
        Stream.of(
            "analyze", new Known(3, 24).withTask().write(folder),
            "--out", folder.resolve("out"),
            "--contrast", "move:rest",
            "--picture", Files.write(folder.resolve("brain"), picture),
            "--positions", Files.writeString(folder.resolve("positions.csv"), positions));
    return Run.of(Stream.concat(command, Stream.of(more)).toArray());
  }

  private String report() throws IOException {
    return Files.readString(folder.resolve("out/report.html"));
  }

  @Test
  void theReportHoldsThePictureOnceWithEachChannelInItsPlace() throws IOException {
    Run run =
        analyze(
            picture("jpeg"),
            "\uFEFFName;X;Y\r\nCH 01;10,5;20\r\nch2;100;50\r\nch3;n/a;n/a\r\n",
            "--contrast",
            "rest:move");

    assertThat(run.err()).contains("gives no position for ch3");
    assertThat(Pattern.compile("data:image/jpeg").matcher(report()).results()).hasSize(1);
    assertThat(Pattern.compile("<use href=\"#picture").matcher(report()).results()).hasSize(2);
    assertThat(report()).containsPattern("<circle cx=\"21\" cy=\"64\"[^>]*><title>ch1:");
  }

  @Test
  void aBipolarPairLiesBetweenItsElectrodes() throws IOException {
    analyze(picture("png"), "channel,x,y\nch1,10,20\nch2,100,50\n", "--montage", "bipolar");

    assertThat(report()).containsPattern("<circle cx=\"110\" cy=\"94\"[^>]*><title>ch1-ch2:");
  }

  @Test
  void aPhotographStoredOnItsSideIsMeasuredAsItIsShown() throws IOException {
    byte[] upright = picture("jpeg");
    ByteArrayOutputStream turned = new ByteArrayOutputStream();
    // An Exif block whose one entry is orientation 6.
    turned.write(
        HexFormat.of()
            .parseHex(
                "ffd8ffe10022457869660000"
                    + "49492a00080000000100"
                    + "12010300010000000600000000000000"));
    turned.write(upright, 2, upright.length - 2);

    assertThat(analyze(turned.toByteArray(), "channel,x,y\nch1,200,20\n").err())
        .contains("128 by 256 pixels");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "channel,x,y/ch1,10,129|line 2",
        "channel,x,y/ch1,-30.5,12|outside the picture",
        "channel,x,y/ch1,5,5/ch1,6,6|has a position already",
        "channel,x,y/ch1,0.1,0.5/ch2,0.2,0.9|fractions",
        "channel,row,column/ch1,5,5|must have the columns channel, x and y"
      })
  void aWrongTableIsRefusedByItsCause(String table, String cause) throws IOException {
    Run run = analyze(picture("png"), table.replace('/', '\n'));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("positions.csv", cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void anotherFormatOrACutFileIsRefused() throws IOException {
    for (byte[] file : new byte[][] {picture("gif"), Arrays.copyOf(picture("png"), 60), {}}) {
      assertThat(analyze(file, "channel,x,y\nch1,5,5\n").err()).contains("not a whole PNG or JPEG");
    }
  }
}
