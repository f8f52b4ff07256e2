package org.costate.gui;

import java.awt.Component;
import java.awt.Dimension;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.costate.report.Json;
import org.costate.scenario.Draft;
import org.costate.scenario.Names;
import org.costate.scenario.Network;
import org.costate.scenario.Scenario;
import tools.jackson.databind.node.ObjectNode;

/** Asks where to read or write, and writes whole files or nothing. */
final class Documents {
  private final Component owner;
  private File folder = new File("").getAbsoluteFile();

  Documents(Component owner) {
    this.owner = owner;
  }

  private JFileChooser chooser(String title, String... endings) {
    JFileChooser chooser = new JFileChooser(folder);
    chooser.setDialogTitle(title);
    chooser.setFileFilter(new FileNameExtensionFilter("." + String.join(", .", endings), endings));
    return chooser;
  }

  Optional<Path> toOpen(String title, String... endings) {
    JFileChooser chooser = chooser(title, endings);
    if (chooser.showOpenDialog(owner) != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    folder = chooser.getCurrentDirectory();
    return Optional.of(chooser.getSelectedFile().toPath());
  }

  Optional<Path> toSave(String title, String name, String ending) {
    JFileChooser chooser = chooser(title, ending);
    chooser.setSelectedFile(new File(folder, Names.folder(name) + "." + ending));
    if (chooser.showSaveDialog(owner) != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    folder = chooser.getCurrentDirectory();
    String chosen = chooser.getSelectedFile().getPath();
    Path file = Draft.pathOf(chosen.endsWith("." + ending) ? chosen : chosen + "." + ending);
    boolean free =
        Files.notExists(file)
            || JOptionPane.showConfirmDialog(
                    owner, "Replace " + file.getFileName() + "?", title, JOptionPane.YES_NO_OPTION)
                == JOptionPane.YES_OPTION;
    return free ? Optional.of(file) : Optional.empty();
  }

  static void write(Path file, byte[] bytes) throws IOException {
    Path fresh = file.resolveSibling(".costate-" + java.util.UUID.randomUUID());
    try {
      Files.move(Files.write(fresh, bytes), file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(fresh);
    }
  }

  /** A list of ties goes beside it, under a name that replaces no other file. */
  static void writeScenario(Path file, Scenario scenario) throws IOException {
    ObjectNode document = (ObjectNode) scenario.document().deepCopy();
    if (scenario.setting().network().orElse(null) instanceof Network.Listed listed) {
      byte[] ties = listed.text().getBytes(StandardCharsets.UTF_8);
      Path copy = file.resolveSibling(Network.Listed.COPY);
      for (int number = 2;
          Files.exists(copy) && !Arrays.equals(Files.readAllBytes(copy), ties);
          number++) {
        copy = file.resolveSibling("network-" + number + ".txt");
      }
      write(copy, ties);
      document.withObjectProperty("network").put("path", String.valueOf(copy.getFileName()));
    }
    write(file, Json.text(document).getBytes(StandardCharsets.UTF_8));
  }

  /** In a text area, where the user's words cannot be taken for HTML. */
  void tell(String title, String message, int kind) {
    JTextArea text = Prose.of(message);
    text.setSize(440, 1);
    text.setPreferredSize(new Dimension(440, Math.min(500, text.getPreferredSize().height)));
    JOptionPane.showMessageDialog(owner, text, title, kind);
  }
}
