package org.costate.input.network;

import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.StringUtils;
import org.costate.input.Decimals;
import org.costate.input.Spelling;
import org.costate.runtime.InputException;

/** Reads GraphML and GEXF as a stream of elements. It expands no entity and opens no other file. */
final class GraphXml {
  private final String file;
  private final NetworkLayout layout;
  private final TieList ties;

  /**
   * By id, the names of the attributes that the file declares. GEXF numbers the two kinds apart.
   */
  private final Map<String, String> nodeAttributes = new HashMap<>();

  private final Map<String, String> edgeAttributes = new HashMap<>();

  /** The kind of element that GEXF's next attributes belong to. */
  private String owner = "all";

  private boolean declaresWeight;
  private double usualWeight = TieList.UNWEIGHED;

  /** The id of the open node, until it is known whether it is a box around others. */
  private String node = "";

  private String label = "";
  private int source = -1;
  private int target;
  private double weight;

  GraphXml(String file, NetworkLayout layout, TieList ties) {
    this.file = file;
    this.layout = layout;
    this.ties = ties;
  }

  void read(String text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          begin(xml);
        } else if (xml.isEndElement() && xml.getLocalName().equals("edge")) {
          ties.addValued(source, target, weight, xml.getLocation().getLineNumber());
          source = -1;
        } else if (xml.isEndElement() && xml.getLocalName().equals("node") && !node.isEmpty()) {
          ties.label(ties.node(node), label);
          node = "";
        }
      }
    } catch (XMLStreamException e) {
      throw new InputException(
          file
              + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNumber())
              + ": not valid XML: "
              + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
    }
  }

  private static String optional(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private String required(XMLStreamReader xml, String name) {
    if (optional(xml, name).isEmpty()) {
      throw new InputException(
          file
              + ":"
              + xml.getLocation().getLineNumber()
              + ": this "
              + xml.getLocalName()
              + " has no "
              + name
              + ". Add it.");
    }
    return optional(xml, name);
  }

  private void begin(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "attributes" -> owner = optional(xml, "class");
      case "key", "attribute" -> declare(xml);
      case "default" ->
          usualWeight = declaresWeight ? number(xml.getElementText(), usualWeight) : usualWeight;
      case "node" -> {
        node = required(xml, "id");
        label = optional(xml, "label");
      }
      case "graph", "nodes" -> {
        if (!node.isEmpty()) {
          ties.box(node);
          node = "";
        }
      }
      // yEd has a label among a node's graphics, and its text comes before its other content.
      case "NodeLabel" -> label = label.isBlank() ? leadingText(xml) : label;
      case "edge" -> {
        source = ties.node(required(xml, "source"));
        target = ties.node(required(xml, "target"));
        weight =
            layout.isWeight("weight") ? number(optional(xml, "weight"), usualWeight) : usualWeight;
      }
      case "data", "attvalue" -> data(xml);
      case "hyperedge" ->
          throw new InputException(
              file
                  + ":"
                  + xml.getLocation().getLineNumber()
                  + ": a tie joins two nodes, and a hyperedge more. Write it as pairs.");
      default -> {}
    }
  }

  private void declare(XMLStreamReader xml) {
    String kind = Objects.requireNonNullElse(xml.getAttributeValue(null, "for"), owner);
    String name = optional(xml, "attr.name") + optional(xml, "title");
    boolean ofEdges = !kind.equals("node") && !kind.equals("graph");
    declaresWeight = ofEdges && layout.isWeight(name);
    if (ofEdges) {
      edgeAttributes.put(optional(xml, "id"), name);
    }
    if (!kind.equals("edge")) {
      nodeAttributes.put(optional(xml, "id"), name);
    }
  }

  private static String leadingText(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    while (xml.next() == XMLStreamReader.CHARACTERS) {
      text.append(xml.getText());
    }
    return StringUtils.normalizeSpace(text.toString());
  }

  private void data(XMLStreamReader xml) throws XMLStreamException {
    String id = optional(xml, "key") + optional(xml, "for");
    String name = (source >= 0 ? edgeAttributes : nodeAttributes).getOrDefault(id, id);
    boolean weighs = source >= 0 && layout.isWeight(name);
    if (weighs || (!node.isEmpty() && Set.of("name", "label").contains(Spelling.plain(name)))) {
      String value =
          xml.getLocalName().equals("data") ? xml.getElementText() : optional(xml, "value");
      if (weighs) {
        weight = number(value, weight);
      } else if (!value.isBlank()) {
        label = value;
      }
    }
  }

  private static double number(String text, double otherwise) {
    return Decimals.POINT.parse(text.strip()).orElse(otherwise);
  }
}
