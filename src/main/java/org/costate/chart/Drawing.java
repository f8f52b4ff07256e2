package org.costate.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.jfree.chart.ChartRenderingInfo;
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
import org.jfree.data.Range;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** A figure laid out by JFreeChart, ready to save. */
public final class Drawing {
  private static final int WIDTH = 860;
  private static final int NARROW = 400;
  private static final int PNG_SCALE = 2;

  private final JFreeChart chart;
  private final int width;
  private final int height;
  private final ChartRenderingInfo layout = new ChartRenderingInfo();

  public Drawing(Figure figure) {
    this(figure, 0, 0);
  }

  /** In points, where 0 is the usual size. */
  public Drawing(Figure figure, int wantedWidth, int wantedHeight) {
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
    width = wantedWidth > 0 ? wantedWidth : WIDTH;
    height =
        wantedHeight > 0
            ? wantedHeight
            : rows
                ? Math.max(360, 150 + 30 * y.rows().size())
                : figure.sideBySide() ? 500 : 360 + 120 * figure.panels().size();
  }

  /** For a phone: narrower, so that its text keeps its size, and with no panels side by side. */
  public static Drawing narrow(Figure figure) {
    List<Figure.Panel> panels =
        figure.panels().stream()
            .map(
                panel ->
                    new Figure.Panel(
                        figure.sideBySide()
                            ? figure
                                .panels()
                                .get(0)
                                .y()
                                .labelled(panel.title() + ": " + figure.panels().get(0).y().label())
                            : panel.y(),
                        panel.marks()))
            .toList();
    Drawing drawing =
        new Drawing(
            new Figure(figure.name(), figure.title(), "", figure.x(), panels),
            NARROW,
            Math.max(
                250 + (figure.sideBySide() ? 260 : 190) * panels.size(),
                170 + 30 * panels.get(0).y().rows().size()));
    drawing.compact();
    return drawing;
  }

  /**
   * Where each panel was last drawn, as shares of the size, and then the ends of its axes: left,
   * top, right, bottom, and x and y from and to.
   */
  public List<double[]> frames() {
    XYPlot all = chart.getXYPlot();
    List<XYPlot> plots =
        all instanceof CombinedDomainXYPlot stack
            ? stack.getSubplots()
            : all instanceof CombinedRangeXYPlot row ? row.getSubplots() : List.of(all);
    return IntStream.range(0, plots.size())
        .mapToObj(
            place -> {
              Rectangle2D area =
                  (plots.size() == 1
                          ? layout.getPlotInfo()
                          : layout.getPlotInfo().getSubplotInfo(place))
                      .getDataArea();
              Range x = plots.get(place).getDomainAxis().getRange();
              Range y = plots.get(place).getRangeAxis().getRange();
              return new double[] {
                area.getMinX() / width,
                area.getMinY() / height,
                area.getMaxX() / width,
                area.getMaxY() / height,
                x.getLowerBound(),
                x.getUpperBound(),
                y.getLowerBound(),
                y.getUpperBound()
              };
            })
        .toList();
  }

  /** With its text as outlines, so that it needs no font. */
  public byte[] pdf() throws IOException {
    try (PDDocument document = new PDDocument()) {
      // The identifier would otherwise come from the clock.
      document.setDocumentId(0L);
      PDPage page = new PDPage(new PDRectangle(width, height));
      document.addPage(page);
      PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, width, height);
      chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height));
      graphics.dispose();
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(graphics.getXFormObject());
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }

  /** Batik's own embedding of images needs two more libraries. */
  private static final class EmbeddedImages extends DefaultImageHandler {
    @Override
    protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
      try {
        element.setAttributeNS(
            XLINK_NAMESPACE_URI,
            "xlink:href",
            "data:image/png;base64,"
                + Base64.getEncoder().encodeToString(encoded((BufferedImage) image)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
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
        new BufferedImage(PNG_SCALE * width, PNG_SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PNG_SCALE, PNG_SCALE);
    chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height));
    graphics.dispose();
    return encoded(image);
  }

  /** ImageIO's own stream would need a temporary folder. */
  private static byte[] encoded(BufferedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }

  public byte[] svg() throws IOException {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(emptyDocument());
    context.setComment(null);
    context.setImageHandler(new EmbeddedImages());
    context.setPrecision(2);
    SVGGraphics2D graphics = new SVGGraphics2D(context, false);
    graphics.setSVGCanvasSize(new Dimension(width, height));
    chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height), layout);
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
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
