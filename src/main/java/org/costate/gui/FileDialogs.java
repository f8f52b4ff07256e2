package org.costate.gui;

import java.awt.Component;
import java.awt.Dimension;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.costate.input.Names;
import org.costate.input.TextFile;

/** Asks where to read or write. */
final class FileDialogs {
  private final Component owner;
  private File folder = new File("").getAbsoluteFile();

  FileDialogs(Component owner) {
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
    Path file = TextFile.pathOf(chosen.endsWith("." + ending) ? chosen : chosen + "." + ending);
    boolean free =
        Files.notExists(file)
            || JOptionPane.showConfirmDialog(
                    owner, "Replace " + file.getFileName() + "?", title, JOptionPane.YES_NO_OPTION)
                == JOptionPane.YES_OPTION;
    return free ? Optional.of(file) : Optional.empty();
  }

  boolean confirm(String title, String question) {
    return JOptionPane.showConfirmDialog(owner, question, title, JOptionPane.YES_NO_OPTION)
        == JOptionPane.YES_OPTION;
  }

  /** In a text area, where the user's words cannot be taken for HTML. */
  void tell(String title, String message, int kind) {
    JTextArea text = WrappedText.of(message);
    text.setSize(440, 1);
    text.setPreferredSize(new Dimension(440, Math.min(500, text.getPreferredSize().height)));
    JOptionPane.showMessageDialog(owner, text, title, kind);
  }
}
