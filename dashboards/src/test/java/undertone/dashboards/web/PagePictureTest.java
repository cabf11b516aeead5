package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.dashboards.web.Browser.card;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import undertone.dashboards.layout.Layout.Point;
import undertone.dashboards.picture.Picture;
import undertone.dashboards.picture.PlacedPicture;
import undertone.spectra.results.TaskMap;

class PagePictureTest extends BrowserCase {
  private static final List<String> CONTACTS = List.of("LA1", "LA2", "LA3", "LH1", "LH2", "LH3");

  private Path file;

  @BeforeEach
  void aTaskOnTwoShafts(@TempDir Path folder) throws IOException {
    file = folder.resolve("brain.png");
    ImageIO.write(
        new BufferedImage(2000, 1000, BufferedImage.TYPE_BYTE_GRAY), "png", file.toFile());
    rig = new Rig("bed 1", CONTACTS);
    List<TaskMap.Effect> effects =
        DoubleStream.of(1, 1.1, 0.5, 3, 1.5, 0.95)
            .mapToObj(
                r ->
                    new TaskMap.Effect(
                        r, r, r, 0, -1, 1, 0.01, r > 1.2, List.of(), List.of(), List.of(), 9, 9))
            .toList();
    TaskMap.Contrast contrast = new TaskMap.Contrast("move", "rest", 9, 9, "", List.of(), effects);
    rig.tell(listener -> listener.task(new TaskMap(List.of(contrast))));
  }

  private static void clickAt(double across, double down) {
    WebElement picture = browser.find(".board .picture");
    Rectangle box = picture.getRect();
    new Actions(browser.driver)
        .moveToElement(
            picture, (int) ((across - 0.5) * box.width), (int) ((down - 0.5) * box.height))
        .click()
        .perform();
  }

  private static void assertLies(String label, double across, double down) {
    Rectangle tile = browser.find(".contrast .picture .tile[title^=" + label + "]").getRect();
    Rectangle box = browser.find(".contrast .picture img").getRect();
    assertThat((tile.x + tile.width / 2.0 - box.x) / box.width).isCloseTo(across, within(0.01));
    assertThat((tile.y + tile.height / 2.0 - box.y) / box.height).isCloseTo(down, within(0.01));
  }

  @Test
  void theMapLiesOnTheServersPictureAndTheTableHasTheStrongestFirst() throws IOException {
    Map<String, Point> table = Map.of("LA1", new Point(200, 100), "LH3", new Point(1500, 800));
    rig.dashboard.picture(
        "bed 1", PlacedPicture.of(Picture.of(Files.readAllBytes(file)), table, CONTACTS));
    open("task");

    browser.sees(".contrast", "4 of 6 channels are not on the picture");
    assertLies("LA1", 0.1, 0.1);
    assertLies("LH3", 0.75, 0.8);
    assertThat(browser.texts("table.channels tbody th"))
        .containsExactly("LH1", "LH2", "LA3", "LA2", "LH3", "LA1");
  }

  @Test
  void aShaftIsPlacedByItsEndsKeptOverAReloadAndSavedInTheFilesPixels() throws IOException {
    open("task");
    browser.sees(".contrast", "2 active");
    assertThat(browser.driver.findElements(By.cssSelector(".contrast .shaft"))).hasSize(2);
    browser.find(card("Task map") + " [aria-expanded]").click();
    browser.find("input[type=file]").sendKeys(file.toString());
    clickAt(0.2, 0.2);
    clickAt(0.6, 0.8);

    browser.sees(card("Picture"), "3 of 6 placed");
    browser.driver.navigate().refresh();
    assertLies("LA2", 0.4, 0.5);
    assertThat(browser.driver.findElements(By.cssSelector(".contrast .shaft"))).hasSize(1);

    browser.find(card("Task map") + " [aria-expanded]").click();
    List<String> saved = browser.download("Picture", "undertone-positions.csv");
    assertThat(saved).hasSize(4).startsWith("channel,x,y");
    String[] middle = saved.get(2).split(",", -1);
    assertThat(middle[0]).isEqualTo("LA2");
    assertThat(Double.parseDouble(middle[1])).isCloseTo(800, within(8.0));
    assertThat(Double.parseDouble(middle[2])).isCloseTo(500, within(8.0));
  }
}
