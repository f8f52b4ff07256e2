package org.costate.report.files;

import static j2html.TagCreator.body;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.footer;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.img;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.section;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;

import j2html.TagCreator;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.costate.report.chart.Figure;

/**
 * One self-contained page: the finding, the first table and picture, and then the rest.
 *
 * @param input the file that reproduces the results
 */
public record HtmlReport(
    String name,
    String description,
    List<String> findings,
    List<String> warnings,
    List<Table> tables,
    List<Picture> pictures,
    String input) {

  /** A figure with its image, of this media type. */
  public record Picture(Figure figure, String type, byte[] image) {}

  public String render() {
    return TagCreator.document(
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    title(name),
                    TagCreator.style().with(rawHtml(styleSheet()))),
                body(
                    h1(name),
                    description.isEmpty() ? null : p(description).withClass("description"),
                    section(each(findings, finding -> p(finding))).withClass("findings"),
                    each(warnings, warning -> p("Warning: " + warning).withClass("warning")),
                    tableOf(tables.get(0)),
                    each(pictures, HtmlReport::pictureOf),
                    each(tables.subList(1, tables.size()), HtmlReport::tableOf),
                    details(summary("The input, with every default filled in"), pre(input)),
                    footer(
                        "Costate "
                            + Version.NUMBER
                            + ". The numbers are in the CSV and JSON files beside this page.")))
            .withLang("en"));
  }

  private static DomContent tableOf(Table table) {
    return section(
        h2(table.title()),
        div(table(
                thead(tr(each(table.header(), cell -> th(cell)))),
                tbody(each(table.rows(), row -> tr(each(row, cell -> td(cell)))))))
            .withClass("scroll"),
        p(table.note()).withClass("note"));
  }

  private static DomContent pictureOf(Picture picture) {
    return figure(
        img()
            .withAlt(picture.figure.title())
            .withSrc(
                "data:"
                    + picture.type
                    + ";base64,"
                    + Base64.getEncoder().encodeToString(picture.image)),
        figcaption(picture.figure.caption()).withClass("note"));
  }

  private static String styleSheet() {
    try (InputStream in = HtmlReport.class.getResourceAsStream("/org/costate/report.css")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
