package org.costate.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Where the files that a scenario names come from. */
@FunctionalInterface
public interface Attachments {
  /**
   * A file's text, and what to call it in messages. It is parsed once, however many points use it.
   */
  final class File {
    private record Layout(List<String> columns, Optional<Boolean> header) {}

    private record Parsed(EdgeList.Edges network, List<String> notes) {}

    private final String name;
    private final String text;
    private final Map<Layout, Parsed> parsed = new ConcurrentHashMap<>();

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
      return new TextTable(name, text);
    }

    /** As {@link EdgeList#read}. */
    public EdgeList.Edges network(
        List<String> columns, Optional<Boolean> header, Consumer<String> note) {
      Parsed found =
          parsed.computeIfAbsent(
              new Layout(columns, header),
              any -> {
                List<String> notes = new ArrayList<>();
                return new Parsed(
                    new EdgeList(name, text).read(columns, header, notes::add), notes);
              });
      found.notes.forEach(note);
      return found.network;
    }
  }

  /** A guessed encoding is told to {@code notice}. */
  File read(String path, Consumer<String> notice);

  static Attachments in(Path folder) {
    return (path, notice) -> {
      Path file = folder.resolve(TextFile.pathOf(path));
      return new File(file.toString(), TextFile.read(file, EdgeList.MAX_MEGABYTES, notice));
    };
  }
}
