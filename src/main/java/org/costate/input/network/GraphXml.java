package org.costate.input.network;

import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.costate.input.Decimals;
import org.costate.input.Spelling;
import org.costate.runtime.InputException;

/** Reads GraphML and GEXF as a stream of elements. It expands no entity and opens no other file. */
final class GraphXml {
  private final String file;
  private final NetworkLayout layout;
  private final TieList ties;

  /** By id, the names of the attributes that the file declares. */
  private final Map<String, String> attributes = new HashMap<>();

  private String lastAttribute = "";
  private double usualWeight = TieList.UNWEIGHED;
  private int node = -1;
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
        } else if (xml.isEndElement() && xml.getLocalName().equals("node")) {
          node = -1;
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

  private int required(XMLStreamReader xml, String name) {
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
    return ties.node(optional(xml, name));
  }

  private void begin(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "key", "attribute" -> {
        lastAttribute =
            optional(xml, "for").equals("node") && layout.isWeight(optional(xml, "attr.name"))
                ? ""
                : optional(xml, "attr.name") + optional(xml, "title");
        attributes.put(optional(xml, "id"), lastAttribute);
      }
      case "default" ->
          usualWeight =
              layout.isWeight(lastAttribute)
                  ? number(xml.getElementText(), usualWeight)
                  : usualWeight;
      case "node" -> {
        node = required(xml, "id");
        ties.label(node, optional(xml, "label"));
      }
      case "edge" -> {
        source = required(xml, "source");
        target = required(xml, "target");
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

  private void data(XMLStreamReader xml) throws XMLStreamException {
    String id = optional(xml, "key") + optional(xml, "for");
    String name = attributes.getOrDefault(id, id);
    boolean weighs = source >= 0 && layout.isWeight(name);
    if (weighs || (node >= 0 && Set.of("name", "label").contains(Spelling.plain(name)))) {
      String value =
          xml.getLocalName().equals("data") ? xml.getElementText() : optional(xml, "value");
      if (weighs) {
        weight = number(value, weight);
      } else {
        ties.label(node, value);
      }
    }
  }

  private static double number(String text, double otherwise) {
    return Decimals.POINT.parse(text.strip()).orElse(otherwise);
  }
}
