package org.costate.gui;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import java.awt.GridBagLayout;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.apache.commons.lang3.StringUtils;
import org.costate.core.reader.Parameter;
import org.costate.core.scenario.Scenario;
import org.costate.gui.live.SolvedScenario;
import org.costate.input.Names;
import org.jspecify.annotations.Nullable;

/** The scenario's story, a dial for each parameter, and a line that says what a change came to. */
final class ModelTab extends JPanel {
  static final Color REFUSAL = new Color(0xB3261E);

  private final BiConsumer<Parameter, String> onChange;
  private final JTextArea title = WrappedText.of("");
  private final JTextArea notes = WrappedText.of("");
  private final JTextArea warnings = WrappedText.of("");
  private final JTextArea status = WrappedText.of("");
  private final JPanel rows = new JPanel(new GridBagLayout());
  private final Map<String, ParameterControl> dials = new LinkedHashMap<>();
  private final JScrollPane scroll = new JScrollPane();
  private String message = "";
  private @Nullable Shown shown;

  private record Shown(SolvedScenario solved, int era, boolean running) {}

  /** As wide as its window, so that text wraps. */
  private static final class Sheet extends sim.util.gui.AbstractScrollable {
    @Override
    public boolean getScrollableTracksViewportWidth() {
      return true;
    }
  }

  ModelTab(BiConsumer<Parameter, String> onChange) {
    super(new BorderLayout());
    this.onChange = onChange;
    title.setFont(title.getFont().deriveFont(Font.BOLD, 14f));
    notes.setForeground(new Color(0x555555));
    notes.setFont(notes.getFont().deriveFont(12f));
    warnings.setFont(notes.getFont());
    warnings.setForeground(new Color(0x8A5A00));
    status.setName("status");
    status.setRows(4);
    status.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(1, 0, 0, 0, new Color(0xD0D0D0)),
            BorderFactory.createEmptyBorder(6, 12, 0, 12)));
    JPanel story = new JPanel(new BorderLayout(0, 4));
    story.add(title, BorderLayout.NORTH);
    story.add(notes);
    Sheet sheet = new Sheet();
    sheet.setLayout(new BorderLayout(0, 6));
    sheet.setBorder(BorderFactory.createEmptyBorder(10, 12, 6, 12));
    sheet.add(story, BorderLayout.NORTH);
    sheet.add(rows);
    sheet.add(warnings, BorderLayout.SOUTH);
    scroll.setViewportView(sheet);
    scroll.setBorder(null);
    scroll.getVerticalScrollBar().setUnitIncrement(16);
    add(scroll);
    add(status, BorderLayout.SOUTH);
  }

  void introduce(SolvedScenario solved) {
    Scenario scenario = solved.scenario();
    title.setText(scenario.description().isEmpty() ? scenario.name() : scenario.description());
    // A file's notes speak to the command line, and here each key has a control.
    notes.setText(solved.notes().replaceAll("--set ([\\w.]+)=", "$1 = "));
    dials.clear();
    shown = null;
    say("Press play, or first change what the run starts from.");
    SwingUtilities.invokeLater(() -> scroll.getVerticalScrollBar().setValue(0));
  }

  /** The values in force at {@code time}. */
  void show(SolvedScenario solved, double time, boolean running) {
    Shown next = new Shown(solved, solved.eraAt(time), running);
    if (next.equals(shown)) {
      return;
    }
    shown = next;
    warnings.setText(String.join("\n", solved.warnings()));
    List<Parameter> parameters =
        Parameter.inForce(solved.draft(), solved.scenario(), time).stream()
            .sorted(Comparator.comparing(parameter -> !parameter.live()))
            .toList();
    if (!parameters.stream().map(Parameter::key).toList().equals(List.copyOf(dials.keySet()))) {
      layOut(parameters);
    }
    parameters.forEach(
        parameter -> Objects.requireNonNull(dials.get(parameter.key())).show(parameter, running));
  }

  private void layOut(List<Parameter> parameters) {
    dials.clear();
    rows.removeAll();
    String heading = "";
    int row = 0;
    for (Parameter parameter : parameters) {
      String section =
          parameter.live()
              ? Names.words(StringUtils.substringBefore(parameter.key(), '.'))
              : "Before the run";
      if (!section.equals(heading)) {
        heading = section;
        JLabel label = new JLabel(section);
        label.setFont(label.getFont().deriveFont(Font.BOLD));
        label.setBorder(BorderFactory.createEmptyBorder(6, 0, 0, 0));
        rows.add(label, ParameterControl.cell(0, row++, 3));
      }
      ParameterControl dial = new ParameterControl(parameter, onChange);
      dial.addTo(rows, row++);
      dials.put(parameter.key(), dial);
    }
    revalidate();
    repaint();
  }

  void say(String text) {
    message = text;
    status.setForeground(getForeground());
    status.setText(text);
    dials.values().forEach(dial -> dial.mark(false));
  }

  /** What a lesson asks of the user now. */
  void instruct(String words) {
    say(words);
    status.setForeground(new Color(0x0055A4));
  }

  /** The dial goes back to the value in force. */
  void refuse(String key, String problem) {
    say("Refused. " + problem);
    status.setForeground(REFUSAL);
    Optional.ofNullable(dials.get(key)).ifPresent(dial -> dial.mark(true));
    shown = null;
  }

  void setBusy(boolean busy) {
    String text = busy ? "Solving..." : message;
    if (!status.getText().equals(text)) {
      status.setText(text);
    }
  }
}
