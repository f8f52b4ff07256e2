package org.costate.input.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.costate.runtime.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkFileTest {
  /** Names that sort as their numbers do, and weights by pair. */
  private record Drawn(int size, Map<List<Integer>, Integer> ties) {
    int weight(int one, int other) {
      return ties.getOrDefault(List.of(Math.min(one, other), Math.max(one, other)), 0);
    }

    String each(String pattern) {
      return ties.entrySet().stream()
          .map(
              tie ->
                  pattern.formatted(tie.getKey().get(0), tie.getKey().get(1), tie.getValue())
                      + "\n")
          .collect(Collectors.joining());
    }

    String nodes(IntFunction<String> line) {
      return IntStream.rangeClosed(1, size)
          .mapToObj(node -> line.apply(node) + "\n")
          .collect(Collectors.joining());
    }

    String across(String mark, IntFunction<Object> cell) {
      return IntStream.rangeClosed(1, size)
          .mapToObj(cell)
          .map(String::valueOf)
          .filter(text -> !text.isEmpty())
          .collect(Collectors.joining(mark));
    }
  }

  private enum Writer {
    SNAP(
        false,
        false,
        graph ->
            "# Undirected graph\n# FromNodeId\tToNodeId\n"
                + graph.each("%s\t%s")
                + graph.each("%2$s\t%1$s")),
    KONECT(
        true,
        true,
        graph ->
            "% sym posweighted\n% "
                + graph.ties.size()
                + " "
                + graph.size
                + " "
                + graph.size
                + "\n"
                + graph.each("%s %s %s 0")),
    R_TABLE(
        false,
        true,
        graph ->
            "\"from\" \"to\" \"weight\"\n" + graph.each("\"r%1$s_%2$s\" \"n%1$s\" \"n%2$s\" %3$s")),
    PANDAS(
        false,
        true,
        graph -> ",source,target,weight\n" + graph.each("%1$s0%2$s,%1$s.0,%2$s,%3$s.0")),
    NETWORKX(false, true, graph -> graph.each("n%s n%s {'place': 'at home', 'weight': %s}")),
    NETWORKX_WEIGHTED(false, true, graph -> graph.each("%s %s %s.0")),
    GEPHI(
        false,
        true,
        graph -> "Source;Target;Type;Id;Label;Weight\n" + graph.each("%s;%s;Undirected;0;;%s,0")),
    ADJACENCY_LIST(
        true,
        false,
        graph ->
            graph.nodes(
                node ->
                    "n"
                        + node
                        + " "
                        + graph.across(
                            " ",
                            other ->
                                other > node && graph.weight(node, other) > 0 ? "n" + other : ""))),
    MATRIX(
        true,
        true,
        graph -> graph.nodes(node -> graph.across(" ", other -> graph.weight(node, other) / 2.0))),
    NAMED_MATRIX(
        true,
        true,
        graph ->
            ","
                + graph.across(",", node -> "n" + node)
                + "\n"
                + graph.nodes(
                    node ->
                        "n"
                            + node
                            + ","
                            + graph.across(
                                ",", other -> other > node ? graph.weight(node, other) : 0))),
    MATRIX_MARKET(
        true,
        true,
        graph ->
            "%%MatrixMarket matrix coordinate integer symmetric\n% note\n"
                + graph.size
                + " "
                + graph.size
                + " "
                + graph.ties.size()
                + "\n"
                + graph.each("%2$s %1$s %3$s")),
    MATRIX_MARKET_DENSE(
        true,
        true,
        graph ->
            "%%MatrixMarket matrix array real general\n"
                + graph.size
                + " "
                + graph.size
                + "\n"
                + graph.nodes(
                    node -> graph.across("\n", other -> graph.weight(node, other) / 2.0))),
    PAJEK(
        true,
        true,
        graph ->
            "*Vertices "
                + graph.size
                + "\n"
                + graph.nodes(node -> node + " \"no. " + node + "\" 0.5 0.5")
                + "*Arcs\n*Edges\n"
                + graph.each("%s %s %s")),
    GML(
        true,
        true,
        graph ->
            "Creator \"x\"\ngraph [\n"
                + graph.nodes(
                    node -> "node [ id -" + node + " label \"n" + node + "\" graphics [ id 0 ] ]")
                + graph.each("edge [ source -%s target -%s weight %s ]")
                + "]"),
    GRAPHML(
        true,
        true,
        graph ->
            "<?xml version=\"1.0\"?><graphml><key id=\"d0\" for=\"edge\" attr.name=\"weight\"/><graph>"
                + graph.nodes(node -> "<node id=\"n" + node + "\"/>")
                + graph.each(
                    "<edge source=\"n%s\" target=\"n%s\"><data key=\"d0\">%s</data></edge>")
                + "</graph></graphml>"),
    GEXF(
        true,
        true,
        graph ->
            "<gexf><graph><nodes>"
                + graph.nodes(node -> "<node id=\"-" + node + "\" label=\"n" + node + "\"/>")
                + "</nodes><edges>"
                + graph.each("<edge source=\"-%s\" target=\"-%s\" weight=\"%s\"/>")
                + "</edges></graph></gexf>");

    final boolean keepsLoners;
    final boolean weighs;
    final Function<Drawn, String> text;

    Writer(boolean keepsLoners, boolean weighs, Function<Drawn, String> text) {
      this.keepsLoners = keepsLoners;
      this.weighs = weighs;
      this.text = text;
    }
  }

  private static NetworkFile read(String text, String weight, String... columns) {
    return NetworkFile.read(
        "ties",
        text.replace("\\n", "\n"),
        new NetworkLayout(
            Optional.empty(), List.of(columns), Optional.empty(), Optional.ofNullable(weight)));
  }

  @ParameterizedTest
  @EnumSource(Writer.class)
  void randomGraphsComeBackFromEveryFormat(Writer writer) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      Drawn graph = new Drawn(random.nextInt(8, 30), new LinkedHashMap<>());
      while (graph.ties.size() < 1.5 * graph.size) {
        int one = random.nextInt(1, graph.size);
        graph.ties.put(
            List.of(one, random.nextInt(one + 1, graph.size + 1)), random.nextInt(1, 50));
      }
      String text = writer.text.apply(graph);
      NetworkFile read = read(text, writer.weighs ? "weight" : null);
      int[] numbers =
          read.names().stream()
              .mapToInt(name -> Integer.parseInt(name.replaceAll("\\.0$|\\D", "")))
              .toArray();
      assertThat(numbers)
          .as(text)
          .doesNotHaveDuplicates()
          .hasSize(
              writer.keepsLoners
                  ? graph.size
                  : (int) graph.ties.keySet().stream().flatMap(List::stream).distinct().count());
      assertThat(read.ends()).as(text).hasSize(2 * graph.ties.size());
      for (int tie = 0; tie < graph.ties.size(); tie++) {
        int weight = graph.weight(numbers[read.ends()[2 * tie]], numbers[read.ends()[2 * tie + 1]]);
        assertThat((double) weight)
            .as(text)
            .isPositive()
            .isEqualTo(writer.weighs ? read.weights()[tie] : weight);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\nb,c\n", "Source;Target;Weight\r\na;b;1,5\r\nb;c;2\r\n;;\r\n",
            "# a comment\n% another\na\tb\n\nb\tc\nc\tb\nb\tb\n", "  a   b\n b c",
        "weight,from,to\n1,\"a\", \"b\"\n2,b,c\n0,a,c\n",
            "Ward 3,\n,\nsource,target\na,b\nb,c\nNA,c\n", ",0,1\n0,a,b\n1,b,c\n",
            "from,to,time\na,b,0\nb,c,0\n"
      })
  void nodesKeepTheOrderOfTheirFirstMention(String text) {
    assertThat(read(text, null).names()).containsExactly("a", "b", "c");
    assertThat(read(text, null).ends()).containsExactly(0, 1, 1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      20 1 2\\n40 2 3 | network.columns
      who,whom\\nann,bo | network.header
      5 4\\n1 2\\n1 3\\n2 4\\n3 5 | the counts of the nodes
      ego,alter,met\\na,b,1\\na,c,0 | ties:3: column "met" is 0 here
      1 2\\n2 3 4\\n3 4 | edgeList or adjacencyList
      digraph G { a -> b } | looks like Graphviz DOT
      *Vertices 2\\n*Edges\\n1 3 | from 1 to 2, not "3". Check the count after *Vertices. The file was read as Pajek
      %%MatrixMarket matrix coordinate pattern general\\n3 3 2\\n1 2 | promises 2 entries, and 1 follow
      graph [ node [ id 1 ] | cut short
      graph [\\n stray edge [ source 1 target 2 ] ] | ties:2: this bracket has no key
      <!DOCTYPE g [<!ENTITY e "x">]><graphml><node id="&e;"/></graphml> | not valid XML
      """)
  void asksRatherThanGuesses(String text, String message) {
    assertThatThrownBy(() -> read(text, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        <graphml xmlns:y="y"><key id="g" for="node" yfiles.type="nodegraphics"/><graph>
        <node id="n0" yfiles.foldertype="group"><data key="g"><y:NodeLabel>Ward</y:NodeLabel></data><graph>
        <node id="n0::n0"><data key="g"><y:NodeLabel>Ann &amp;
        Al<y:LabelModel/></y:NodeLabel><y:NodeLabel>bed 3</y:NodeLabel></data></node></graph></node>
        <node id="n1"><data key="g"><y:NodeLabel/><y:NodeLabel>Bo</y:NodeLabel></data></node>
        <edge source="n0::n0" target="n1"/></graph></graphml>
        """,
        """
        graph [ node [ id 0 label "Ward" isGroup 1 ] node [ id 1 gid 0 label "Ann &amp;
           Al" ] node [ id 2 label "Bo" ] edge [ source 1 target 2 ] ]
        """
      })
  void aBoxAroundNodesIsNoAgentUnlessItHasTies(String text) {
    assertThat(read(text, null).names()).containsExactly("Ann & Al", "Bo");
    NetworkFile tied =
        read(text.replace("source=\"n0::n0", "source=\"n0").replace("source 1", "source 0"), null);
    assertThat(tied.names()).hasSize(3);
    assertThat(tied.notes()).singleElement().asString().contains("is a box around other nodes");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nodesAndEdgesNumberTheirAttributesApart(boolean edgesFirst) {
    String ofNodes =
        """
        <attributes class="node"><attribute id="0" title="name"/>
        <attribute id="1" title="weight"><default>70</default></attribute></attributes>
        """;
    String ofEdges =
        "<attributes class='edge'><attribute id='0' title='weight'/><attribute id='1' title='year'/></attributes>";
    NetworkFile read =
        read(
            """
            <gexf><graph>%s<nodes><node id="a"><attvalue for="0" value="Ann"/></node></nodes><edges>
            <edge source="a" target="b"><attvalue for="0" value="3"/><attvalue for="1" value="2020"/></edge>
            <edge source="b" target="c"/></edges></graph></gexf>
            """
                .formatted(edgesFirst ? ofEdges + ofNodes : ofNodes + ofEdges),
            "weight");
    assertThat(read.names()).containsExactly("Ann", "b", "c");
    assertThat(read.weights()).containsExactly(3, 1);
  }

  @Test
  void aBackslashInGmlIsAPlainCharacter() {
    String text =
        """
        graph [ node [ id 1 label "LAB\\tom" ] # a "comment
        node [ id 2 label "C:\\" name "x" ] node [ id 3 label "the \\"big\\" [#1]" ]
        edge [ source 1 target 2 ] ]
        """;
    assertThat(read(text, null).names()).containsExactly("LAB\\tom", "C:\\", "the \"big\" [#1]");
  }

  @Test
  void theAnswersSettleIt() {
    assertThat(read("0 1 2\n0 2 3\n20 3 2\n", "count", "2", "3").weights()).containsExactly(1, 2);
    assertThat(read("t,p,q\n1,\"Doe, J\",x\n", null, "p", "q").names())
        .containsExactly("Doe, J", "x");
    assertThat(read("who,whom\n1,2\n", null).names()).containsExactly("1", "2");
    assertThat(read("ego,alter,met\na,b,1\na,c,0\n", "met").ends()).containsExactly(0, 1);
    assertThat(read("ego,alter,met\na,b,1\na,c,0\n", "none").ends()).containsExactly(0, 1, 0, 2);
    assertThat(read("% bip unweighted\n1 1\n1 2\n", null).names())
        .containsExactly("1:1", "2:1", "2:2");
    assertThat(read("1 2\n2 1\n1 2\n3 3\n", null).notes())
        .singleElement()
        .asString()
        .contains("3 nodes", "2 repeated or reversed", "1 that tie a node to itself");
  }
}
