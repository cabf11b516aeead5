package undertone.spectra.bedside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.results.BedsideMeasure.EXPONENT_ASYMMETRY;
import static undertone.spectra.results.BedsideMeasure.POWER_ASYMMETRY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Quality;
import undertone.spectra.results.WindowEstimate;

class AsymmetryTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Fp2,Fp1,Cz,T3,T8,O1|Fp1:Fp2 T3:T8",
        "EEG F3-Ref,EEG F4-Ref,Fc5.,Fc6.|EEG F3-Ref:EEG F4-Ref Fc5.:Fc6.",
        "Fp1-F7,Fp2-F8,Fz-Cz,C3-Cz,C4-Cz,C3-C4,C4-C3|Fp1-F7:Fp2-F8 C3-Cz:C4-Cz",
        "C3-A2,C4-A1,O1-M2,O2-M1|C3-A2:C4-A1 O1-M2:O2-M1",
        "TP9,AF7,AF8,TP10|TP9:TP10 AF7:AF8",
        "LA1-LA2,RA1-RA2,LH1,RH2,EEG left,EEG right|LA1-LA2:RA1-RA2 EEG left:EEG right",
        "C1,C2,C3,C4,C5,C6|''",
        "A1,A2,A11,A12,Cz|''",
        "ch1,ch2,E1,E2,EEG|''"
      })
  void pairsAreFoundByTheirLabels(String given, String expected) {
    List<String> labels = List.of(given.split(","));
    assertThat(
            Homologues.of(labels).stream()
                .map(pair -> labels.get(pair.left()) + ":" + labels.get(pair.right()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @Test
  void leftIsPositiveAndAPairNeedsBothSides() {
    Asymmetry asymmetry = new Asymmetry(List.of("C4", "C3", "O1", "O2", "Cz"));
    List<BedsideEstimate> channels =
        List.of(level(1), level(3), level(5), new BedsideEstimate(), level(9));
    asymmetry.comparePower(channels);
    asymmetry.compareExponents(
        channels, List.of(window(1.5), window(2), window(1), window(1), window(1)));
    for (BedsideEstimate channel : channels.subList(0, 2)) {
      assertThat(channel.get(POWER_ASYMMETRY)).isCloseTo(0.5, within(1e-6));
      assertThat(channel.get(EXPONENT_ASYMMETRY)).isEqualTo(0.5);
    }
    for (BedsideEstimate channel : channels.subList(2, 5)) {
      assertThat(channel.get(POWER_ASYMMETRY)).isNaN();
      assertThat(channel.get(EXPONENT_ASYMMETRY)).isNaN();
    }
    float[] byFrequency = new float[BedsideEstimate.BINS.count()];
    asymmetry.byFrequency(channels, byFrequency);
    assertThat(byFrequency).containsOnly(0.5f);
  }

  private static BedsideEstimate level(float uv2PerHz) {
    BedsideEstimate estimate = new BedsideEstimate();
    estimate.quality = Quality.OK;
    estimate.hasSpectrum = true;
    Arrays.fill(estimate.spectrumUv2PerHz, uv2PerHz);
    return estimate;
  }

  private static WindowEstimate window(double exponent) {
    WindowEstimate window = new WindowEstimate(0);
    window.fit.exponent = exponent;
    return window;
  }
}
