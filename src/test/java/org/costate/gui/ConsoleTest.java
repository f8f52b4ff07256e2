package org.costate.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JSlider;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.costate.Scenarios;
import org.costate.core.reader.Draft;
import org.costate.core.reader.Examples;
import org.costate.core.scenario.Scenario;
import org.costate.files.Format;
import org.costate.gui.live.LiveRunTest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import sim.util.gui.PropertyField;

/** The console through its real controls. The time limit only ends a test that hangs. */
@org.junit.jupiter.api.Tag("display")
@Timeout(120)
class ConsoleTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream error = System.err;

  @TempDir Path folder;

  @BeforeEach
  void needsADisplay() {
    org.junit.jupiter.api.Assumptions.assumeTrue(
        Gui.hasDisplay(), "No display; try xvfb-run mvn verify.");
    System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
  }

  /** MASON and Swing print what goes wrong, and carry on. */
  @AfterEach
  void nothingWasPrinted() {
    System.setErr(error);
    assertThat(printed.toString(StandardCharsets.UTF_8)).isEmpty();
  }

  private static List<Integer> shown(ConsoleDriver hands) {
    return LiveRunTest.infected(hands.console.run().epidemic());
  }

  private static List<Integer> headless(String example, String... settings) {
    return LiveRunTest.infected(LiveRunTest.headless(Scenarios.of(example, settings)));
  }

  private static String label(String name) {
    return ConsoleDriver.named(JLabel.class, name).getText();
  }

  @Test
  void playPauseStepStopRestartAndSeedGiveTheHeadlessTrajectories() {
    try (ConsoleDriver hands =
        new ConsoleDriver(
            "treatment-tipping",
            "lesson=null",
            "simulation.horizon=5",
            "simulation.seed=12345678901")) {
      List<Integer> expected =
          headless("treatment-tipping", "simulation.horizon=5", "simulation.seed=12345678901");
      hands.step(3);
      assertThat(shown(hands)).isEqualTo(expected.subList(0, 4));
      hands.press("Pause");
      ConsoleDriver.await(() -> hands.console.run().time() > 0.5);
      hands.awaitEnd();
      assertThat(shown(hands)).isEqualTo(expected);

      hands.step(2);
      hands.press("Stop");
      assertThat(shown(hands)).hasSize(3);
      hands.press("Restart");
      hands.awaitEnd();
      assertThat(shown(hands)).isEqualTo(expected);
      hands.press("New seed");
      hands.awaitEnd();
      assertThat(shown(hands))
          .isEqualTo(
              headless("treatment-tipping", "simulation.horizon=5", "simulation.seed=12345678902"))
          .isNotEqualTo(expected);

      JTextField seed = ConsoleDriver.named(PropertyField.class, "seed").getField();
      ConsoleDriver.act(
          () -> {
            seed.setText("7");
            seed.getKeyListeners()[0].keyPressed(
                new KeyEvent(seed, KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_7, '7'));
          });
      hands.press("Play");
      hands.awaitEnd();
      assertThat(shown(hands))
          .isEqualTo(headless("treatment-tipping", "simulation.horizon=5", "simulation.seed=7"));
    }
  }

  @Test
  void aChangeIsAnEventThatAgentsAnswerAndThatSavedFilesRepeat() throws IOException {
    try (ConsoleDriver hands =
        new ConsoleDriver(
            "prevention-only",
            "population.size=500",
            "population.initialPrevalence=0.05",
            "simulation.horizon=6")) {
      hands.step(5);
      assertThat(label("Protect when well?")).startsWith("No");
      JSlider cost = ConsoleDriver.named(JSlider.class, "prevention.cost");
      ConsoleDriver.act(() -> cost.setValue(2));
      hands.settle();
      assertThat(label("Protect when well?")).startsWith("Yes").endsWith("cost 0.0200");
      assertThat(ConsoleDriver.named(JTextField.class, "population.size").isEnabled()).isFalse();

      hands.type("disease.recoveryRate", "-1");
      assertThat(ConsoleDriver.named(JTextArea.class, "status").getText())
          .contains("Refused", "disease.recoveryRate: must be a number from 0");
      assertThat(ConsoleDriver.named(JTextField.class, "disease.recoveryRate").getText())
          .isEqualTo("0.4");
      hands.step(5);
      JComboBox<?> policy = ConsoleDriver.named(JComboBox.class, "policy.type");
      ConsoleDriver.act(() -> policy.setSelectedItem("pigouvian"));
      hands.settle();
      hands.choose("Save checkpoint...", folder.resolve("mid"));
      hands.press("Pause");
      hands.awaitEnd();
      List<Integer> played = shown(hands);
      hands.choose("Save scenario...", folder.resolve("saved.json"));
      Scenario saved = Draft.load(folder.resolve("saved.json").toString(), any -> {}).check();
      assertThat(saved.environment().events()).hasSize(2);
      assertThat(LiveRunTest.infected(LiveRunTest.headless(saved))).isEqualTo(played);

      hands.type("population.size", "50");
      assertThat(label("caption")).startsWith("All 50 agents");
      hands.choose(
          "Open checkpoint...",
          Files.writeString(
              folder.resolve("cut.checkpoint"),
              Files.readString(folder.resolve("mid.checkpoint")).substring(0, 200)));
      ConsoleDriver.answer(JOptionPane.YES_OPTION);
      assertThat(ConsoleDriver.message()).contains("cut.checkpoint", "damaged");
      hands.choose("Open checkpoint...", folder.resolve("mid.checkpoint"));
      ConsoleDriver.answer(JOptionPane.YES_OPTION);
      ConsoleDriver.await(() -> hands.console.run().solved().scenario().saved().isPresent());
      hands.settle();
      assertThat(shown(hands)).containsExactly(played.get(10));
      hands.press("Play");
      hands.awaitEnd();
      assertThat(shown(hands)).hasSize(played.size() - 10);
    }
  }

  @Test
  void aLessonPausesKeepsEarlierRunsAndAsksBeforeChangesAreLost() {
    try (ConsoleDriver hands = new ConsoleDriver("treatment-tipping", "simulation.horizon=3")) {
      assertThat(hands.console.options().hidesBenchmarks()).isTrue();
      hands.press("Play");
      ConsoleDriver.await(() -> hands.console.getPlayState() == CostateConsole.PS_PAUSED);
      hands.settle();
      assertThat(hands.console.run().time()).isEqualTo(1);
      assertThat(ConsoleDriver.named(JTextArea.class, "status").getText()).startsWith("Which way");
      hands.type("treatment.cost", "1.5");
      hands.press("Pause");
      hands.awaitEnd();
      hands.press("New seed");
      ConsoleDriver.await(() -> hands.console.getPlayState() == CostateConsole.PS_PAUSED);
      assertThat(hands.console.options().earlier()).hasSize(1);
      hands.choose("Quit");
      ConsoleDriver.answer(JOptionPane.NO_OPTION);
      assertThat(ConsoleDriver.ask(hands.console::isShowing)).isTrue();
      hands.choose("Clear earlier runs");
      ConsoleDriver.await(() -> hands.console.options().earlier().isEmpty());
    }
  }

  @Test
  void aClickInspectsThatAgentLiveAndWindowsDoNotOverlap() {
    try (ConsoleDriver hands = new ConsoleDriver("unequal-costs", "population.size=1e6")) {
      assertThat(label("caption")).contains("sample of 2,500 of the 1,000,000");
      assertThat(label("Costs before subsidy")).isEqualTo("prevention 0.100");
      JComponent agents = ConsoleDriver.named(JComponent.class, "agents");
      ConsoleDriver.act(
          () ->
              agents.dispatchEvent(
                  new MouseEvent(
                      agents,
                      MouseEvent.MOUSE_PRESSED,
                      0,
                      0,
                      agents.getWidth() - 1,
                      agents.getHeight() - 1,
                      1,
                      false)));
      assertThat(label("agent")).startsWith("Agent 999800");
      assertThat(label("Costs before subsidy")).isEqualTo("prevention 0.700");
      assertThat(label("Observed prevalence")).isEqualTo("5%");
      hands.step(3);
      assertThat(label("Observed prevalence")).isEqualTo(Format.percent(shown(hands).get(3) / 1e6));

      List<Rectangle> frames =
          ConsoleDriver.ask(() -> ConsoleDriver.all(JFrame.class).map(JFrame::getBounds).toList());
      Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
      assertThat(frames)
          .hasSize(4)
          .allMatch(screen::contains)
          .allMatch(one -> frames.stream().filter(one::intersects).count() == 1);
    }
  }

  @Test
  void everyMenuEntryDoesItsJob() throws IOException {
    try (ConsoleDriver hands = new ConsoleDriver("boarding-school")) {
      Set<String> left =
          hands.entries().stream()
              .map(ConsoleDriver::nameOf)
              .collect(Collectors.toCollection(HashSet::new));
      Consumer<String> choose =
          entry -> {
            left.remove(entry);
            hands.choose(entry);
            ConsoleDriver.await(
                () ->
                    hands.console.getPlayState() == CostateConsole.PS_PLAYING
                        || hands.console.isSettled());
          };
      for (String entry :
          List.copyOf(left).stream().filter(text -> text.contains(" as ")).toList()) {
        String format = entry.replaceAll(".* as |\\.", "");
        String ending = "." + format.toLowerCase(Locale.ROOT);
        Path file = folder.resolve(left.size() + ending);
        left.remove(entry);
        hands.choose(entry, file);
        assertThat(file)
            .content(StandardCharsets.ISO_8859_1)
            .contains(
                Map.of("SVG", "<svg", "PNG", "PNG", "PDF", "%PDF", "CSV", "series").get(format));
      }
      for (String example : Examples.names()) {
        choose.accept(example);
        List.of("Step", "Step").forEach(choose);
        assertThat(hands.console.getTitle()).endsWith(example);
        assertThat(shown(hands)).hasSize(2);
      }
      hands.choose(
          "Open scenario...", Files.writeString(folder.resolve("bad.yaml"), "disease: {}"));
      assertThat(ConsoleDriver.message()).contains("bad.yaml", "missing");
      hands.choose("Open scenario...", Path.of("scenarios/prevention-only.json").toAbsolutePath());
      for (String entry : List.of("Play or pause", "Restart", "New seed")) {
        choose.accept(entry);
        hands.awaitEnd();
      }
      assertThat(shown(hands)).isEqualTo(headless("prevention-only", "simulation.seed=2"));
      float size = ConsoleDriver.named(JLabel.class, "agent").getFont().getSize2D();
      choose.accept("Larger text");
      assertThat(ConsoleDriver.named(JLabel.class, "agent").getFont().getSize2D())
          .isGreaterThan(size);
      List.of("Smaller text", "Zoom out", "Hide benchmarks until they are reached").forEach(choose);
      assertThat(ConsoleDriver.named(JLabel.class, "agent").getFont().getSize2D()).isEqualTo(size);
      assertThat(hands.console.options().hidesBenchmarks()).isTrue();
      choose.accept("How to use the console");
      assertThat(ConsoleDriver.message()).contains("Press play");
      ConsoleDriver.act(hands.console::hideAllFrames);
      choose.accept("Show all side by side");
      assertThat(ConsoleDriver.ask(() -> ConsoleDriver.all(JFrame.class).count())).isEqualTo(4);
      hands.choose("Quit");
      ConsoleDriver.await(() -> ConsoleDriver.all(JFrame.class).findAny().isEmpty());
      // The other tests use these.
      assertThat(left)
          .containsExactlyInAnyOrder(
              "Open scenario...",
              "Save scenario...",
              "Open checkpoint...",
              "Save checkpoint...",
              "Clear earlier runs",
              "Quit");
    }
  }
}
