package org.costate.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest {
  private static EdgeList.Edges read(String text, String... columns) {
    return new EdgeList("ties", text).read(List.of(columns), Optional.empty(), note -> {});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\nb,c\n",
        "Source;Target;Weight\r\na;b;1,5\r\nb;c;2\r\n;;\r\n",
        "# a comment\n% another\na\tb\n\nb\tc\nc\tb\nb\tb\n",
        "  a   b\n b c",
        "weight,from,to\n1,\"a\", \"b\"\n2,b,c\n"
      })
  void readsEdgesAsPeopleWriteThem(String text) {
    assertThat(read(text).names()).containsExactly("a", "b", "c");
    assertThat(read(text).ends()).containsExactly(0, 1, 1, 2);
  }

  @Test
  void asksRatherThanGuesses() {
    assertThatThrownBy(() -> read("20 1 2\n40 2 3\n")).hasMessageContaining("network.columns");
    assertThatThrownBy(() -> read("who,whom\nann,bo\n")).hasMessageContaining("network.header");
    assertThatThrownBy(() -> read("a,b\nb\n"))
        .hasMessageStartingWith("ties:2: column 2 has no node");
    assertThat(read("20 1 2\n40 2 3\n", "2", "3").names()).containsExactly("1", "2", "3");
    assertThat(read("t,p,q\n1,\"Doe, J\",x\n", "p", "q").names()).containsExactly("Doe, J", "x");
    assertThat(read("who,whom\n1,2\n").names()).containsExactly("1", "2");
  }

  @Test
  void saysWhatWasMergedAndDropped() {
    List<String> notes = new ArrayList<>();
    new EdgeList("ties", "1 2\n2 1\n1 2\n3 3\n").read(List.of(), Optional.empty(), notes::add);
    assertThat(notes)
        .singleElement()
        .asString()
        .contains("3 nodes", "2 repeated or reversed", "1 that tie a node to itself");
  }
}
