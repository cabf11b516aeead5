package undertone.spectra.montage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.BadInputException;
import undertone.spectra.results.StreamDescription.Channel;
import undertone.spectra.signal.Rig;

class BipolarPairsTest {
  private static Montage bipolar(List<Channel> electrodes, int gridColumns) {
    return Montage.of(Montage.Kind.BIPOLAR, electrodes, gridColumns, 250);
  }

  private static String pairs(Montage montage) {
    return String.join(",", montage.channels().stream().map(Channel::label).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ECOG_R_0,ECOG_R_1,ECOG_R_2,LFP_0,LFP_1 | ECOG_R_0-ECOG_R_1,ECOG_R_1-ECOG_R_2,LFP_0-LFP_1
          LA10,LA9,LA'1,LA'2,LA7                 | LA9-LA10,LA'1-LA'2
          G01-Ref,G02-Ref,G03-A1                 | G01-G02
          G-1,G-2,G-3                            | G-1-G-2,G-2-G-3
          F1,F2,F3,T1,T2                         | F1-F2,F2-F3,T1-T2
          Fc5.,C5..,Cp5.,Fcz.,Cz..               | Fc5-C5,C5-Cp5,Fcz-Cz
          EEG Fp1-Ref,EEG F3-Ref,EEG C3-Ref      | Fp1-F3,F3-C3
          FP1-LE,F7-LE,T3-LE,T5-LE,O1-LE         | FP1-F7,F7-T3,T3-T5,T5-O1
          """)
  void pairsNeighboursByTheirLabels(String labels, String expected) {
    assertThat(pairs(bipolar(Rig.labelled(labels.split(",", -1)), 0))).isEqualTo(expected);
  }

  @Test
  void theTenTwentySystemGivesTheDoubleBanana() {
    String labels = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2 A1";

    Montage montage = bipolar(Rig.labelled(labels.split(" ", -1)), 0);

    assertThat(pairs(montage))
        .isEqualTo(
            "Fp1-F7,F7-T7,T7-P7,P7-O1,Fp2-F8,F8-T8,T8-P8,P8-O2,"
                + "Fp1-F3,F3-C3,C3-P3,P3-O1,Fp2-F4,F4-C4,C4-P4,P4-O2,Fz-Cz,Cz-Pz");
    assertThat(montage.drainWarnings()).singleElement().asString().endsWith("neighbour: A1");
  }

  @Test
  void onTheScalpLeftAndRightAreNotTakenForOneStrip() {
    Montage montage =
        Montage.of(Montage.Kind.BIPOLAR, Rig.labelled("C3", "C4", "P3", "P4"), 0, 250, true);

    assertThat(pairs(montage)).isEqualTo("C3-P3,C4-P4");
  }

  @Test
  void aGridIsPairedAlongItsRowsAndNotAcrossAHole() {
    List<Channel> grid = new ArrayList<>(Rig.numbered(8));
    grid.remove(5);

    Montage montage = bipolar(grid, 4);

    assertThat(pairs(montage)).isEqualTo("ch1-ch2,ch2-ch3,ch3-ch4,ch7-ch8");
    assertThat(montage.channels())
        .extracting(Channel::gridIndex)
        .containsExactly(0.5, 1.5, 2.5, 6.5);
  }

  @Test
  void positionsShowWhereARowEnds() {
    List<Channel> grid =
        IntStream.range(0, 8)
            .mapToObj(i -> new Channel("G" + (i + 1), i, i % 4, i < 4 ? 0 : 1, Double.NaN))
            .toList();

    Montage montage = bipolar(grid, 0);

    assertThat(pairs(montage)).isEqualTo("G1-G2,G2-G3,G3-G4,G5-G6,G6-G7,G7-G8");
    assertThat(montage.channels().get(0).x()).isEqualTo(0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "EEG",
        "left,right",
        "Fp1-F7,F7-T7,Fp2-F8",
        "EEG Fpz-Cz,EEG Pz-Oz",
        "Fp1,Fp2,O1,O2",
        "G1,G3"
      })
  void electrodesWithoutNeighboursAreRefused(String labels) {
    assertThatThrownBy(() -> bipolar(Rig.labelled(labels.split(",", -1)), 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no neighbours", "--montage");
  }
}
