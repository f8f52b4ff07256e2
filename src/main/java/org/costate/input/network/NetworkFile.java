package org.costate.input.network;

import java.util.List;
import java.util.Optional;
import org.costate.input.TextTable;
import org.costate.runtime.Heap;
import org.costate.runtime.InputException;

/**
 * A network as it was read.
 *
 * @param names of the nodes, in the order in which the file declares or first mentions them
 * @param ids the same without their labels
 * @param ends the two nodes of each tie, one after the other
 * @param weights by tie; empty where none were asked for
 * @param notes on what was merged, dropped or guessed
 */
public record NetworkFile(
    NetworkFormat format,
    List<String> names,
    List<String> ids,
    int[] ends,
    double[] weights,
    List<String> notes) {
  /** It asks wherever it would have to guess. */
  public static NetworkFile read(String file, String text, NetworkLayout layout) {
    NetworkFormat format =
        layout
            .format()
            .or(
                () ->
                    layout.columns().isEmpty()
                        ? NetworkFormat.marked(file, text)
                        : Optional.of(NetworkFormat.EDGE_LIST))
            .orElseGet(() -> NetworkTables.formatOf(new TextTable(file, text)));
    TieList ties = new TieList(file, text, layout);
    try {
      switch (format) {
        case EDGE_LIST -> new EdgeList(new TextTable(file, text), layout, ties).read();
        case ADJACENCY_LIST -> new NetworkTables(new TextTable(file, text), ties).readLists();
        case MATRIX ->
            new NetworkTables(new TextTable(file, text), ties).readMatrix(layout.header());
        case MATRIX_MARKET ->
            new NetworkTables(new TextTable(file, text), ties)
                .readMatrixMarket(text.lines().findFirst().orElse(""));
        case PAJEK -> new Pajek(file, ties).read(text);
        case GML -> new Gml(file, text, layout, ties).read();
        case GRAPHML, GEXF -> new GraphXml(file, layout, ties).read(text);
      }
      return ties.finish(format);
    } catch (Heap.Shortage e) {
      throw e;
    } catch (InputException e) {
      throw new InputException(
          e.getMessage()
              + " The file was read as "
              + format.title()
              + (layout.format().isPresent() ? "." : "; network.format can say otherwise."));
    }
  }
}
