package org.costate.files;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.costate.chart.ChartStyle;
import org.costate.chart.Drawing;
import org.costate.chart.Figure;
import org.costate.chart.Restyling;
import org.costate.input.Spelling;
import org.costate.runtime.Cores;
import org.costate.runtime.Progress;

/** Saves figures as pictures, each with its data. */
public final class Charts {
  /** Which pictures to make. */
  public enum Formats {
    NONE,
    PNG_AND_SVG,
    WITH_PDF
  }

  private Charts() {}

  /** The figures are asked for only if some format is. */
  public static List<HtmlReport.Picture> write(
      Supplier<List<Figure>> wanted,
      Map<String, ChartStyle> styles,
      Formats formats,
      Path folder,
      Consumer<String> warn)
      throws IOException {
    if (formats == Formats.NONE) {
      return List.of();
    }
    List<Figure> figures = wanted.get();
    List<String> names = figures.stream().map(Figure::name).toList();
    styles.keySet().stream()
        .filter(name -> !name.equals(ChartStyle.ALL) && !names.contains(name))
        .forEach(
            name ->
                warn.accept(
                    "charts: there is no chart "
                        + Spelling.quote(name)
                        + ". The charts are "
                        + String.join(", ", names)
                        + "."));
    if (!canDrawText()) {
      warn.accept(
          "This Java has no fonts, so the charts are left out. Install fontconfig and a font (such as fonts-dejavu-core).");
      return List.of();
    }
    Path charts = Files.createDirectory(folder.resolve("charts"));
    try (Progress progress = Progress.of("Drawing the charts", 0, figures.size())) {
      return Cores.shared(figures.stream())
          .map(
              figure -> {
                HtmlReport.Picture picture =
                    write(
                        figure,
                        Stream.of(ChartStyle.ALL, figure.name())
                            .filter(styles::containsKey)
                            .map(styles::get)
                            .toList(),
                        formats,
                        charts);
                progress.advance();
                return picture;
              })
          .toList();
    }
  }

  /** A later style overrides an earlier one. */
  private static HtmlReport.Picture write(
      Figure plain, List<ChartStyle> styles, Formats formats, Path charts) {
    Figure figure = plain;
    int width = 0;
    int height = 0;
    for (ChartStyle style : styles) {
      figure = Restyling.apply(style, figure);
      width = style.width() > 0 ? style.width() : width;
      height = style.height() > 0 ? style.height() : height;
    }
    try {
      Drawing drawing = new Drawing(figure, width, height);
      Drawing narrow = Drawing.narrow(figure);
      byte[] svg = drawing.svg();
      byte[] narrowSvg = narrow.svg();
      Files.write(charts.resolve(figure.name() + ".svg"), svg);
      Files.write(charts.resolve(figure.name() + ".png"), drawing.png());
      if (formats == Formats.WITH_PDF) {
        Files.write(charts.resolve(figure.name() + ".pdf"), drawing.pdf());
      }
      Sheet data = ChartData.sheet(figure, figure.name() + ".csv");
      if (data.rows() > 0) {
        data.write(charts);
      }
      return new HtmlReport.Picture(
          figure, svg, narrowSvg, ChartData.forPointer(figure, List.of(drawing, narrow)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A server's minimal Java fails in many ways here, none of which should cost the results. */
  private static boolean canDrawText() {
    try {
      var context = new FontRenderContext(null, true, true);
      return new Font(Font.SANS_SERIF, Font.PLAIN, 12).getStringBounds("x", context).getWidth() > 0;
    } catch (RuntimeException | LinkageError | InternalError | java.awt.AWTError e) {
      return false;
    }
  }
}
