package org.costate.report.chart;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYTitleAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** A figure laid out by JFreeChart, ready to save. */
public final class Drawing {
  private static final int WIDTH = 860;
  private static final int PNG_SCALE = 2;

  private final JFreeChart chart;
  private final int height;

  public Drawing(Figure figure) {
    Map<String, LegendItem> legend = new LinkedHashMap<>();
    XYPlot plot = figure.sideBySide() ? sideBySide(figure, legend) : stacked(figure, legend);
    LegendItemCollection items = new LegendItemCollection();
    legend.values().forEach(items::add);
    plot.setFixedLegendItems(items);
    chart = new JFreeChart(figure.title(), Scales.TEXT.deriveFont(Font.BOLD, 16f), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(10, 8, 6, 22));
    chart.getTitle().setHorizontalAlignment(HorizontalAlignment.LEFT);
    chart.getTitle().setPadding(0, 8, 10, 0);
    chart.getLegend().setVisible(!legend.isEmpty());
    chart.getLegend().setItemFont(Scales.TEXT.deriveFont(12f));
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 16));
    for (Mark mark : figure.panels().get(0).marks()) {
      if (mark instanceof Mark.Heat heat) {
        HeatScale.of(heat)
            .sides()
            .forEach(
                side ->
                    chart.addSubtitle(
                        colorBar(side, side.highest() > 0 ? heat.above() : heat.below())));
      }
    }
    Axis y = figure.panels().get(0).y();
    boolean rows = !y.rows().isEmpty() && y.label().isEmpty();
    height =
        rows
            ? Math.max(360, 150 + 30 * y.rows().size())
            : figure.sideBySide() ? 500 : 360 + 120 * figure.panels().size();
  }

  private static XYPlot stacked(Figure figure, Map<String, LegendItem> legend) {
    List<XYPlot> plots =
        figure.panels().stream()
            .map(panel -> PanelPlot.of(figure.x(), panel.y(), panel.marks(), legend))
            .toList();
    if (plots.size() == 1) {
      return plots.get(0);
    }
    CombinedDomainXYPlot all = new CombinedDomainXYPlot(Scales.of(figure.x()));
    all.setGap(22);
    plots.forEach(all::add);
    return all;
  }

  private static XYPlot sideBySide(Figure figure, Map<String, LegendItem> legend) {
    Axis y = figure.panels().get(0).y();
    CombinedRangeXYPlot all = new CombinedRangeXYPlot(Scales.of(y));
    all.setGap(44);
    for (Figure.Panel panel : figure.panels()) {
      XYPlot plot = PanelPlot.of(figure.x(), y, panel.marks(), legend);
      var title = new TextTitle(panel.title(), Scales.TEXT.deriveFont(Font.BOLD));
      title.setBackgroundPaint(Color.WHITE);
      plot.addAnnotation(new XYTitleAnnotation(0.98, 0.99, title, RectangleAnchor.TOP_RIGHT));
      all.add(plot);
    }
    return all;
  }

  private static PaintScaleLegend colorBar(HeatScale scale, String label) {
    var bar = new PaintScaleLegend(scale, Scales.of(Axis.of(label)));
    bar.setPosition(RectangleEdge.RIGHT);
    bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    bar.setSubdivisionCount(400);
    bar.setMargin(6, 14, 48, 0);
    return bar;
  }

  /** With smaller type and margins, for a window. It can no longer be saved at full size. */
  public JFreeChart compact() {
    chart.setPadding(new RectangleInsets(4, 0, 0, 12));
    chart.getTitle().setFont(Scales.TEXT.deriveFont(Font.BOLD, 14f));
    chart.getTitle().setPadding(0, 8, 4, 0);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(0, 3, 0, 8));
    return chart;
  }

  public byte[] png() throws IOException {
    var image =
        new BufferedImage(PNG_SCALE * WIDTH, PNG_SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PNG_SCALE, PNG_SCALE);
    chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, height));
    graphics.dispose();
    return ChartUtils.encodeAsPNG(image);
  }

  public byte[] svg() throws IOException {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(emptyDocument());
    context.setComment(null);
    context.setPrecision(2);
    SVGGraphics2D graphics = new SVGGraphics2D(context, false);
    graphics.setSVGCanvasSize(new Dimension(WIDTH, height));
    chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, height));
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + WIDTH + " " + height);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer writer = new OutputStreamWriter(bytes, StandardCharsets.UTF_8)) {
      graphics.stream(root, writer, false, false);
    }
    return bytes.toByteArray();
  }

  private static Document emptyDocument() {
    try {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
