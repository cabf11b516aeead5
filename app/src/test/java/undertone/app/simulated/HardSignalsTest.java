package undertone.app.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.settings.Scenarios;
import undertone.spectra.results.Quality;

/** What real recordings do to an exponent, simulated, through the real pipeline. */
class HardSignalsTest {
  private static final String ALL = ".*";

  @TempDir Path folder;

  private Watched watch(double seconds, String script) throws IOException {
    Path file = Files.writeString(folder.resolve("hard.conf"), "base = scalp\n" + script);
    return Watched.of(Scenarios.load(file.toString()), seconds);
  }

  @Test
  void droppedPacketsCostOnlyTheSegmentsThatTheyTouch() throws IOException {
    Watched headset = watch(60, "cycle = [ { seconds = 5.1 }, { outage = true, seconds = 0.1 } ]");

    assertThat(headset.story).filteredOn(told -> told.startsWith("gap")).hasSize(11);
    assertThat(headset.during(8, 60, "Cz")).hasSize(105);
    assertThat(headset.share(8, 60, ALL, Quality.OK)).isGreaterThan(0.95);
    assertThat(headset.mean(8, 60, ALL, fit -> fit.exponent)).isCloseTo(1.4, within(0.06));
  }

  @Test
  void largeBlinksOverMuscleMoveTheExponentLittle() throws IOException {
    Watched forehead =
        watch(
            90,
            """
            regions = [ { channels = [Fp1, Fp2, F7, F8], muscle = 1 } ]
            conditions.blink = [ { channels = [Fp1, Fp2], rhythms.eyes { centre = 1.5, width = 3, added = 2000 } } ]
            cycle = [ { seconds = 3.3 }, { condition = blink, seconds = 0.4 } ]
            """);

    double tense = forehead.mean(10, 90, "F[78]", fit -> fit.exponent);
    assertThat(tense).isLessThan(1.2);
    List<Watched.Seen> blinking =
        forehead.during(10, 90, "Fp.").stream().filter(seen -> seen.quality().hasValues()).toList();
    assertThat(blinking).hasSizeGreaterThan(290).allMatch(seen -> seen.fit().floor() == 0);
    assertThat(blinking.stream().mapToDouble(seen -> seen.fit().exponent).average().orElseThrow())
        .isCloseTo(tense, within(0.3));
  }

  @Test
  void aKneeThatMovesIntoTheBandMovesTheExponentSmoothly() throws IOException {
    Watched bend =
        watch(
            80,
            """
            background { model = knee, set { exponent = 2.5, knee = 1 }, floor = 0 }
            conditions.bent = [ { set.knee = 10 } ]
            ramp = 30
            cycle = [ { seconds = 20 }, { condition = bent, seconds = 80 } ]
            """);

    assertThat(bend.mean(8, 20, ALL, fit -> fit.exponent)).isCloseTo(meanSlope(1), within(0.12));
    assertThat(bend.mean(68, 80, ALL, fit -> fit.exponent)).isCloseTo(meanSlope(10), within(0.12));
    for (String channel : bend.labels) {
      List<Watched.Seen> trend = bend.during(0, 80, channel);
      assertThat(IntStream.range(1, trend.size()))
          .allMatch(
              i -> Math.abs(trend.get(i).fit().exponent - trend.get(i - 1).fit().exponent) < 0.2);
    }
  }

  private static double meanSlope(double kneeHz) {
    double knee = Math.pow(kneeHz, 2.5);
    return Math.log((knee + Math.pow(40, 2.5)) / (knee + Math.pow(2, 2.5))) / Math.log(20);
  }
}
