package org.costate.report.files;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.costate.report.chart.Drawing;
import org.costate.report.chart.Figure;
import org.costate.runtime.Cores;
import org.costate.runtime.Progress;

/** Saves figures as PNG and SVG. */
public final class Charts {
  /** A map of many cells is far smaller, and quicker to show, as a PNG. */
  private static final int LARGEST_SVG = 1 << 20;

  private Charts() {}

  public static List<HtmlReport.Picture> write(
      List<Figure> figures, Path folder, Consumer<String> warn) throws IOException {
    if (!canDrawText()) {
      warn.accept(
          "This Java has no fonts, so the charts are left out. Install fontconfig and a font (such as fonts-dejavu-core).");
      return List.of();
    }
    Path charts = Files.createDirectories(folder.resolve("charts"));
    try (Progress progress = Progress.of("Drawing the charts", 0, figures.size())) {
      return Cores.shared(figures.stream())
          .map(
              figure -> {
                HtmlReport.Picture picture = write(figure, charts);
                progress.advance();
                return picture;
              })
          .toList();
    }
  }

  private static HtmlReport.Picture write(Figure figure, Path charts) {
    try {
      Drawing drawing = new Drawing(figure);
      byte[] svg = drawing.svg();
      Files.write(charts.resolve(figure.name() + ".svg"), svg);
      byte[] png = drawing.png();
      Files.write(charts.resolve(figure.name() + ".png"), png);
      return svg.length <= LARGEST_SVG
          ? new HtmlReport.Picture(figure, "image/svg+xml", svg)
          : new HtmlReport.Picture(figure, "image/png", png);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A server's minimal Java fails in many ways here, none of which should cost the results. */
  private static boolean canDrawText() {
    try {
      var context = new FontRenderContext(null, true, true);
      return new Font(Font.SANS_SERIF, Font.PLAIN, 12).getStringBounds("x", context).getWidth() > 0;
    } catch (RuntimeException | LinkageError | InternalError e) {
      return false;
    }
  }
}
