package undertone.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigFactory;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.app.Known;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.streams.SourceEvent;

class BatcherTest {
  /** A replay places an action by that time, and must place it between the same two samples. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.4, 0, 0.4})
  void afterABridgedGapAnActionIsTimedByTheSourcesClock(double samplesOff)
      throws InterruptedException {
    Known known = new Known(2, 2);
    Plan plan =
        Planner.plan(
            Layers.of(ConfigFactory.empty()), known.info("s"), "s", Planner.Spectra.FOR_A_REPORT);
    Credit credit = new Credit(plan, List.of(), false);
    Batcher.Out out =
        new Batcher.Out() {
          @Override
          public void batch(Batch batch) {
            credit.giveBatch(batch);
          }

          @Override
          public void event(SourceEvent event) {}
        };
    Batcher batcher = new Batcher(plan, credit, false, out);
    SourceEvent.Samples second = (SourceEvent.Samples) known.events(Known.RATE_HZ).get(1);
    double resumedS = 2 + samplesOff / Known.RATE_HZ;

    batcher.resumeAt(new SourceEvent.RunStart(0));
    batcher.add(second);
    batcher.resumeAt(new SourceEvent.RunStart(resumedS));
    batcher.add(second);

    assertThat(batcher.sourceNowS()).isCloseTo(resumedS + 1, within(1e-9));
  }
}
