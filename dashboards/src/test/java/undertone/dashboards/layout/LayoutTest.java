package undertone.dashboards.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import undertone.dashboards.Made;
import undertone.dashboards.layout.Layout.Point;
import undertone.spectra.results.StreamDescription.Channel;

class LayoutTest {
  @Test
  void namesLieWhereTheTenTwentySystemPutsThem() {
    assertThat(TenTen.place("Cz..")).isEqualTo(new Point(0, 0));
    assertThat(TenTen.place("EEG C3-A2").x()).isCloseTo(-0.4, within(1e-9));
    assertThat(TenTen.place("EEG T4-REF").x()).isCloseTo(0.8, within(1e-9));
    assertThat(TenTen.place("Fp1").x()).isCloseTo(-0.247, within(1e-3));
    assertThat(TenTen.place("Fp1").y()).isCloseTo(-0.761, within(1e-3));
    assertThat(TenTen.place("Oz").y()).isEqualTo(0.8);
    assertThat(TenTen.place("T5")).isEqualTo(TenTen.place("P7"));
    assertThat(TenTen.place("Fz-Cz")).isEqualTo(new Point(0, -0.2));
    assertThat(TenTen.place("ECG")).isNull();
  }

  @Test
  void aStrangerAmongScalpChannelsStandsBeneathTheHead() {
    Layout layout = Layout.of(Made.stream("s", "Fz", "Cz", "Pz", "O1", "X1"));
    assertThat(layout.kind()).isEqualTo(Layout.Kind.HEAD);
    assertThat(layout.points().get(4).y())
        .isGreaterThan(layout.head().y() + layout.head().radius());
  }

  @Test
  void numberedContactsAreNotMistakenForAHead() {
    for (String bank : List.of("A", "C")) {
      String[] labels = IntStream.rangeClosed(1, 8).mapToObj(i -> bank + i).toArray(String[]::new);
      assertThat(Layout.of(Made.stream("s", labels)).kind()).isEqualTo(Layout.Kind.GRID);
    }
  }

  @Test
  void depthElectrodesAreRowsInTheOrderOfTheirContacts() {
    Layout layout =
        Layout.of(Made.stream("s", "A'1-A'2", "A'4-A'5", "B1", "B2", "B3", "A'2-A'3", "DC"));
    List<Point> points = layout.points();

    assertThat(layout.kind()).isEqualTo(Layout.Kind.SHAFTS);
    assertThat(layout.shafts())
        .containsExactly(
            new Shafts.Shaft("A'", List.of(0, 5, 1), List.of(1, 2, 4)),
            new Shafts.Shaft("B", List.of(2, 3, 4), List.of(1, 2, 3)));
    assertThat(layout.shafts().get(0).ends(points)).containsExactly(points.get(0), points.get(1));
    assertThat(points.get(5).distance(points.get(1)))
        .isCloseTo(2 * points.get(0).distance(points.get(5)), within(1e-9));
    assertThat(points.get(6).y()).isGreaterThan(points.get(2).y());
  }

  @Test
  void aSmallGridUnderOneNameIsNoShaft() {
    Shafts.Shaft grid = Shafts.of(List.of("G1", "G2", "G3", "G4")).get(0);

    assertThat(
            grid.ends(List.of(new Point(0, 0), new Point(1, 0), new Point(0, 1), new Point(1, 1))))
        .isEmpty();
    assertThat(Shafts.of(List.of(Made.numbered(21)))).isEmpty();
  }

  @Test
  void aGridKeepsTheHoleOfAnExcludedElectrode() {
    List<Channel> channels =
        IntStream.of(0, 2, 3).mapToObj(i -> Channel.unplaced("G" + i, i)).toList();
    List<Point> points = Layout.of(Made.stream("s", 2, channels)).points();
    assertThat(points)
        .containsExactly(new Point(0.25, 0.25), new Point(0.25, 0.75), new Point(0.75, 0.75));
  }

  @Test
  void aTiltedSheetOfElectrodesKeepsItsProportions() {
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      channels.add(new Channel("G" + i, i, 40 + 0.6 * (i % 4), 0.8 * (i % 4), Math.floorDiv(i, 4)));
    }
    Layout layout = Layout.of(Made.stream("s", 0, channels));
    assertThat(layout.kind()).isEqualTo(Layout.Kind.POSITIONS);
    assertThat(layout.points().get(0).distance(layout.points().get(11)))
        .isCloseTo(Math.sqrt(13) * layout.spacing(), within(1e-9));
  }

  @Property(tries = 100, seed = "1")
  void marksStayInTheSquareAndNeverOverlap(
      @ForAll @IntRange(min = 1, max = 40) int count, @ForAll long seed) {
    Random random = new Random(seed);
    boolean named = random.nextBoolean();
    int places = 1 + random.nextInt(20);
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String label =
          named
              ? List.of("F", "FC", "C", "CP", "P", "X").get(random.nextInt(6)) + random.nextInt(11)
              : "E" + i;
      double x = random.nextInt(9) == 0 ? Double.NaN : random.nextInt(places);
      channels.add(new Channel(label, i, x, random.nextInt(places), random.nextInt(places)));
    }
    Layout layout = Layout.of(Made.stream("s", random.nextInt(4) == 0 ? 3 : 0, channels));
    assertThat(layout.points())
        .hasSize(count)
        .allMatch(p -> p.x() > 0 && p.x() < 1 && p.y() > 0 && p.y() < 1);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        assertThat(layout.points().get(i).distance(layout.points().get(j)))
            .isGreaterThan(0.999 * layout.spacing());
      }
    }
  }
}
