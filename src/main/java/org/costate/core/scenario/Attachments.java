package org.costate.core.scenario;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.costate.input.TextFile;
import org.costate.input.TextTable;
import org.costate.input.network.NetworkFile;
import org.costate.input.network.NetworkLayout;
import org.costate.input.network.NodeTable;
import org.costate.runtime.Lazy;

/** Where the files that a scenario names come from. */
@FunctionalInterface
public interface Attachments {
  int MAX_MEGABYTES = 500;

  /**
   * A file's text, and what to call it in messages. It is parsed once, however many points use it.
   */
  final class File {
    private final String name;
    private final String text;
    private final Map<NetworkLayout, NetworkFile> networks = new ConcurrentHashMap<>();
    private final Supplier<TextTable> table = new Lazy<>(() -> new TextTable(name(), text()));
    private final Supplier<NodeTable> nodes = new Lazy<>(() -> NodeTable.of(table()));

    public File(String name, String text) {
      this.name = name;
      this.text = text;
    }

    public String name() {
      return name;
    }

    public String text() {
      return text;
    }

    public TextTable table() {
      return table.get();
    }

    public NodeTable nodes() {
      return nodes.get();
    }

    public NetworkFile network(NetworkLayout layout) {
      return networks.computeIfAbsent(layout, any -> NetworkFile.read(name, text, layout));
    }
  }

  /** A guessed encoding is told to {@code notice}. */
  File read(String path, Consumer<String> notice);

  static Attachments in(Path folder) {
    return (path, notice) -> {
      Path file = folder.resolve(TextFile.pathOf(path));
      return new File(file.toString(), TextFile.read(file, MAX_MEGABYTES, notice));
    };
  }
}
