package org.holdfast.workbench.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Panels in a grid under one legend, as an SVG document.
 *
 * @param name its file name without the ending: letters, digits and hyphens, unique in its page
 * @param caption what it shows
 * @param columns the panels in a row
 * @param panelHeight the height of each plotting area
 * @param panels the panels, row by row
 */
public record Figure(
    String name, String caption, int columns, double panelHeight, List<Chart> panels) {
  /** A two-column page's text width: at 7 inches the lettering is about 8.5 points. */
  private static final double WIDE = 720;

  /** A phone's. */
  private static final double NARROW = 360;

  /**
   * The figure at one width.
   *
   * @param frames each panel's left, top, width and height, and whether its ticks have texts
   */
  record Drawing(String svg, List<List<Object>> frames) {}

  private static final double RIGHT_MARGIN = 26;
  private static final double GAP = 14;
  private static final double AXIS_LABELS = 32;
  private static final double LEGEND_LINE = 18;

  /** The SVG text. It refers to nothing outside itself. */
  public String svg() {
    return draw(false).svg();
  }

  /** What the page's script needs for read-outs and zoom; null where there are none. */
  @Nullable Map<String, Object> describe(List<Drawing> drawings) {
    if (panels.isEmpty() || !panels.stream().allMatch(Chart::hasReadOuts)) {
      return null;
    }
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("time", panels.get(0).x().describe());
    all.put("panels", panels.stream().map(Chart::describe).toList());
    all.put("frames", drawings.stream().map(Drawing::frames).toList());
    return all;
  }

  /** A narrow drawing has lettering of the same size, and one column. */
  Drawing draw(boolean narrow) {
    double width = narrow ? NARROW : WIDE;
    int across = narrow ? 1 : columns;
    List<List<Object>> frames = new ArrayList<>();
    Canvas canvas = new Canvas();
    double top = drawLegend(canvas, width) + 8;
    double margin = panels.stream().mapToDouble(p -> p.leftMargin(panelHeight)).max().orElse(0);
    double cell = width / across;
    for (int first = 0; first < panels.size(); first += across) {
      boolean labels = false;
      for (int i = first; i < Math.min(first + across, panels.size()); i++) {
        double left = (i - first) * cell + margin;
        Chart.PlotArea frame =
            new Chart.PlotArea(left, top, cell - margin - RIGHT_MARGIN, panelHeight);
        boolean labelled = isLabelled(i, across);
        panels.get(i).draw(canvas, frame, margin, labelled, name + (narrow ? "-cut" : "-clip") + i);
        frames.add(List.of(left, top, frame.width(), panelHeight, labelled));
        labels |= labelled;
      }
      top += panelHeight + GAP + (labels ? AXIS_LABELS : 0);
    }
    String svg =
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" \
        role="img" font-family="Helvetica, Arial, sans-serif" font-size="%3$s" fill="%4$s" \
        stroke-linejoin="round">
        <desc>%5$s</desc><rect width="%1$s" height="%2$s" fill="#fff"/>
        %6$s</svg>
        """
            .formatted(
                Canvas.number(width),
                Canvas.number(top - 6),
                Canvas.number(Canvas.FONT),
                Style.INK,
                Markup.escape(caption),
                canvas);
    return new Drawing(svg, frames);
  }

  /** A panel leaves its horizontal labels to the one below it when they share the axis. */
  private boolean isLabelled(int panel, int across) {
    int below = panel + across;
    return below >= panels.size() || !panels.get(below).x().equals(panels.get(panel).x());
  }

  /** Returns the height taken. */
  private double drawLegend(Canvas canvas, double room) {
    Map<String, Style> entries = new LinkedHashMap<>();
    panels.forEach(panel -> panel.styles().forEach(s -> entries.putIfAbsent(s.label(), s)));
    entries.remove("");
    double left = 12;
    double middle = LEGEND_LINE / 2;
    for (Style style : entries.values()) {
      String label = Canvas.fit(style.label(), NARROW - 50);
      double width = 27 + 0.92 * Canvas.widthOf(label) + 14;
      if (left + width > room && left > 12) {
        left = 12;
        middle += LEGEND_LINE;
      }
      canvas.path(sample(left, middle, style), style);
      canvas.text(left + 27, middle + 4, "start", label);
      left += width;
    }
    return entries.isEmpty() ? 0 : middle + LEGEND_LINE / 2;
  }

  private static String sample(double left, double middle, Style style) {
    return switch (style.shape()) {
      case LINE -> "M" + Canvas.point(left, middle) + "h22";
      case AREA -> Canvas.rectangle(left, middle - 5, 22, 10);
      case DOT, SQUARE -> Canvas.marker(left + 15, middle, style);
    };
  }
}
