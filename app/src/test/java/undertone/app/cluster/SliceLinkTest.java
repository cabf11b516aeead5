package undertone.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Known;
import undertone.app.Scripted;
import undertone.app.Tables;
import undertone.app.pipeline.Batch;
import undertone.app.pipeline.Engine;
import undertone.app.pipeline.Workers;
import undertone.app.slices.Slice;

/** A link and a real entity, with a network between them that the test rules, on sample time. */
class SliceLinkTest {
  private static final String SETTINGS =
      "window = 4, hop = 1, calibrate = 4, max-lag = 600, model = power-law, floor = off, max-rhythms = 0";
  private static final long SECOND_NANOS = 1_000_000_000L;

  @TempDir Path folder;
  private final Known known = new Known(1, 40);

  private static final class Network implements Workers, SliceLink.Post {
    private final TestInbox<Wire.ToLink> answers = TestInbox.create();
    private final LongPredicate moved;
    private final LongPredicate cut;
    private BehaviorTestKit<Wire.ToSlice> entity = newEntity();
    private long second;
    private int lost;
    private boolean joined = true;
    private final List<Long> standInSeconds = new ArrayList<>();

    /** In which seconds the entity moves, and in which nothing reaches it. */
    Network(LongPredicate moved, LongPredicate cut) {
      this.moved = moved;
      this.cut = cut;
    }

    private static BehaviorTestKit<Wire.ToSlice> newEntity() {
      return BehaviorTestKit.create(
          SliceEntity.create(
              TestInbox.<ClusterSharding.ShardCommand>create().getRef(), new AtomicInteger()));
    }

    @Override
    public List<Slice> slices(int channels) {
      return Slice.cut(channels, 1);
    }

    @Override
    public Behavior<Batch> worker(Job job) {
      SliceLink link = new SliceLink(job, this, joined, 2 * SECOND_NANOS, 0);
      return Behaviors.receiveMessage(
          batch -> {
            long nanos = batch.block.firstSample * SECOND_NANOS / Known.RATE_HZ;
            if (nanos / SECOND_NANOS > second && moved.test(++second)) {
              entity = newEntity();
            }
            link.onTick(nanos);
            link.onBatch(batch, nanos);
            while (answers.hasMessages()) {
              link.onAnswer(answers.receiveMessage());
            }
            return Behaviors.same();
          });
    }

    private void deliver(Wire.ToSlice message) {
      if (cut.test(second)) {
        lost += message instanceof Wire.Work ? 1 : 0;
      } else {
        entity.run(message);
      }
    }

    @Override
    public void standsIn(boolean now) {
      standInSeconds.add(second);
    }

    @Override
    public void listenFor(long session) {}

    @Override
    public void open(Wire.Open open) {
      deliver(open);
    }

    @Override
    public void work(
        long session, long number, int epoch, boolean analyse, boolean answer, byte[] block) {
      deliver(new Wire.Work(session, number, epoch, analyse, answer, block, answers.getRef()));
    }

    @Override
    public void ping(long session) {
      deliver(new Wire.Ping(session, answers.getRef()));
    }
  }

  private Tables run(String name, Workers workers) {
    try (Engine engine = new Engine(workers)) {
      return new Tables(folder.resolve(name))
          .fill(engine, new Scripted(known.info("s"), known.events(25)), SETTINGS);
    }
  }

  @Test
  void anEntityThatMovesLosesNoWindow() {
    Tables still = run("still", new Network(second -> false, second -> false));
    Tables moved = run("moved", new Network(second -> second == 20, second -> false));
    assertThat(moved.cells("windows", "ch1", "quality")).hasSize(37).containsOnly("ok");
    assertThat(moved.mean("windows", "ch1", "exponent"))
        .isCloseTo(still.mean("windows", "ch1", "exponent"), within(0.005));
    assertThat(moved.cells("broadband", "ch1", "quality"))
        .isEqualTo(still.cells("broadband", "ch1", "quality"));
  }

  @Test
  void theOwnerStandsInForAnEntityThatDiesAndHandsBack() {
    Network network = new Network(second -> second == 25, second -> second >= 15 && second < 25);
    Tables tables = run("out", network);
    List<String> quality = tables.cells("windows", "ch1", "quality");
    assertThat(quality.subList(0, 12)).containsOnly("ok");
    assertThat(quality.subList(12, 14)).containsOnly("down");
    assertThat(quality.subList(14, 37)).containsOnly("ok");
    assertThat(network.standInSeconds).containsExactly(17L, 25L);
    assertThat(tables.cells("windows", "ch1", "exponent").subList(12, 14)).containsOnly("");
    List<String> readouts = tables.cells("broadband", "ch1", "quality");
    assertThat(readouts.subList(readouts.lastIndexOf("down") + 1, readouts.size()))
        .contains("ok")
        .doesNotContain("calibrating");
    assertThat(network.lost).isEqualTo(SliceLink.MAX_IN_FLIGHT);
  }

  @Test
  void aNodeWithNoClusterAnalysesFromTheFirstSampleAndFinishesItsCalibration() {
    Tables still = run("still", new Network(second -> false, second -> false));
    Network network = new Network(second -> false, second -> false);
    network.joined = false;
    Tables alone = run("alone", network);
    assertThat(alone.cells("windows", "ch1", "quality")).hasSize(37).containsOnly("ok");
    assertThat(alone.cells("broadband", "ch1", "quality"))
        .isEqualTo(still.cells("broadband", "ch1", "quality"));
    assertThat(network.standInSeconds).hasSize(2);
    assertThat(network.standInSeconds.get(1)).isBetween(4L, 5L);
  }
}
