package org.costate.gui;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.costate.core.experiment.Reasons;
import org.costate.gui.live.Reasoning;
import org.costate.gui.live.RunSnapshot;
import org.jspecify.annotations.Nullable;
import sim.portrayal.Inspector;

/** Shows the chosen agent's reasoning and ledger. */
final class AgentInspector extends Inspector {
  private static final int ROWS = 10;

  private final JLabel headline = new JLabel();
  private final List<JLabel> labels = new ArrayList<>();
  private final List<JLabel> values = new ArrayList<>();
  private @Nullable Reasoning reasoning;

  AgentInspector() {
    setLayout(new BorderLayout(0, 6));
    setBackground(Color.WHITE);
    setBorder(BorderFactory.createEmptyBorder(8, 12, 8, 12));
    headline.setName("agent");
    headline.setFont(headline.getFont().deriveFont(Font.BOLD, 14f));
    JPanel rows = new JPanel(new GridLayout(ROWS, 1));
    rows.setOpaque(false);
    for (int row = 0; row < ROWS; row++) {
      JLabel label = new JLabel();
      JLabel value = new JLabel("", SwingConstants.RIGHT);
      label.setForeground(new Color(0x555555));
      for (JLabel text : List.of(label, value)) {
        text.putClientProperty("html.disable", true);
        text.setFont(text.getFont().deriveFont(13f));
      }
      // Each row divides its own width, so that a long reason has the room beside a short label.
      JPanel line = new JPanel(new BorderLayout(8, 0));
      line.setOpaque(false);
      line.add(label, BorderLayout.WEST);
      line.add(value);
      rows.add(line);
      labels.add(label);
      values.add(value);
    }
    add(headline, BorderLayout.NORTH);
    add(rows);
  }

  void show(RunSnapshot snapshot, int place) {
    reasoning = new Reasoning(snapshot, snapshot.agents().get(place));
    updateInspector();
  }

  @Override
  public void updateInspector() {
    if (reasoning == null) {
      return;
    }
    headline.setText(reasoning.headline());
    List<Reasons.Fact> facts = reasoning.facts();
    for (int row = 0; row < ROWS; row++) {
      Reasons.Fact fact = row < facts.size() ? facts.get(row) : new Reasons.Fact("", "");
      labels.get(row).setText(fact.label());
      values.get(row).setText(fact.value());
      values.get(row).setName(fact.label());
    }
  }
}
