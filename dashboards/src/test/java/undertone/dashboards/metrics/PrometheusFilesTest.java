package undertone.dashboards.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PrometheusFilesTest {
  @Test
  void theScrapeConfigurationAndItsRulesAreValid() throws Exception {
    assertThat(Promtool.run("", "check", "config", "prometheus.yml")).contains("rules found");
  }

  @Test
  void theRulesPassTheirUnitTests() throws Exception {
    assertThat(Promtool.run("", "test", "rules", "rules-test.yml")).contains("SUCCESS");
  }
}
