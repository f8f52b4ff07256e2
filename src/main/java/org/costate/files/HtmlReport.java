package org.costate.files;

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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.costate.chart.Figure;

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

  /** A figure as SVG for a wide screen and for a phone, with the data that the pointer shows. */
  public record Picture(Figure figure, byte[] wide, byte[] narrow, String data) {}

  /** As report.html, and its tables as tables.tex. */
  public void write(Path folder) throws IOException {
    Files.writeString(folder.resolve("report.html"), render());
    Files.writeString(folder.resolve("tables.tex"), LatexTable.of(tables));
  }

  private String render() {
    return TagCreator.document(
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    title(name),
                    TagCreator.style().with(rawHtml(resource("report.css")))),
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
                            + Version.LABEL
                            + ". The numbers are in the CSV and JSON files beside this page."),
                    TagCreator.script().with(rawHtml(resource("report.js")))))
            .withLang("en"));
  }

  private static DomContent tableOf(Table table) {
    return section(
        h2(table.title()),
        div(table(
                thead(tr(each(table.header(), cell -> th(cell)))),
                tbody(
                    each(
                        table.rows(),
                        row ->
                            tr(
                                each(
                                    IntStream.range(0, row.size()).boxed().toList(),
                                    column ->
                                        td(row.get(column))
                                            .withData("label", table.header().get(column))))))))
            .withClass(table.header().size() > 3 ? "scroll wide" : "scroll"),
        p(table.note()).withClass("note"));
  }

  private static DomContent pictureOf(Picture picture) {
    return figure(
        TagCreator.picture(
            TagCreator.source()
                .attr("media", "(max-width: 600px)")
                .attr("srcset", address(picture.narrow)),
            img()
                .withAlt(picture.figure.title())
                .withSrc(address(picture.wide))
                .withData("chart", picture.data)),
        figcaption(picture.figure.caption()).withClass("note"));
  }

  private static String address(byte[] svg) {
    return "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg);
  }

  private static String resource(String name) {
    try (InputStream in = HtmlReport.class.getResourceAsStream("/org/costate/" + name)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
