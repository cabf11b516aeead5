package undertone.dashboards.plot;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class PlotTest {
  @Test
  void pointsLieOnTheirAxesAndAnUnknownOneBreaksTheLine() {
    String svg =
        new Plot("", Axis.log("x").between(1, 100), Axis.linear("y").between(0, 1))
            .size(Plot.LEFT + 200 + Plot.RIGHT, 148)
            .line("", new double[] {1, 10, 20, 100}, new double[] {0, 0.5, NaN, 1})
            .svg();
    assertThat(svg).contains("d=\"M64 108h0L164 58M264 8h0\"");
  }

  @Test
  void ticksAreRoundNumbers() {
    assertThat(ticks(Axis.linear("").between(-0.1, 0.3)))
        .containsExactly("-0.1", "0", "0.1", "0.2", "0.3");
    assertThat(ticks(Axis.log("").between(2, 40))).containsExactly("2", "5", "10", "20");
    assertThat(ticks(Axis.log("").between(1e-12, 1e-8))).contains("10⁻¹²", "10⁻⁸");
  }

  @Property(tries = 200, seed = "1")
  void anyTextAndAnyNumbersGiveWellFormedSvg(
      @ForAll String text,
      @ForAll @Size(3) double[] x,
      @ForAll @Size(3) double[] y,
      @ForAll boolean log)
      throws Exception {
    Axis axis = log ? Axis.log(text) : Axis.linear(text);
    String svg =
        new Plot("<script>" + text, axis, axis)
            .line(text, x, y)
            .band(x, y, x, Pen.solid(1))
            .span(x[0], x[1], Pen.solid(0), text)
            .svg();
    Document parsed =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    assertThat(parsed.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg).doesNotContain("NaN", "Infinity");
  }

  @Test
  void anotherDecoderReadsOurPng() throws Exception {
    ColourScale colours = ColourScale.signed(1);
    String url = Png.dataUrl(new double[][] {{-1, 1, 0}, {NaN, 0, 0}}, colours);
    BufferedImage image =
        ImageIO.read(
            new ByteArrayInputStream(
                Base64.getDecoder().decode(url.substring(url.indexOf(',') + 1))));
    assertThat(image.getWidth()).isEqualTo(3);
    assertThat(image.getRGB(1, 0) & 0xffffff).isEqualTo(colours.rgb(ColourScale.STEPS - 1));
    assertThat(image.getRGB(0, 1) & 0xffffff).isEqualTo(ColourScale.ABSENT_RGB);
  }

  @Test
  void shortLabelsStayDistinct() {
    assertThat(ShortLabels.of(List.of("EEG Fp1-REF", "O1.."))).containsExactly("Fp1", "O1");
    assertThat(ShortLabels.of(List.of("ECOG_RIGHT_0-ECOG_RIGHT_1", "LFP_RIGHT_0-LFP_RIGHT_1")))
        .containsExactly("ER0-1", "LR0-1");
    assertThat(ShortLabels.of(List.of("electrodeA", "electrodeB", "C3")))
        .containsExactly("#1", "#2", "C3");
  }

  private static List<String> ticks(Axis axis) {
    return new AxisScale(axis, new DoubleSummaryStatistics(), 0, 0, 300)
        .ticks(60).stream().map(AxisScale.Tick::label).toList();
  }
}
