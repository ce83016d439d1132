package org.holdfast.workbench.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
  private static final double WIDTH = 720;

  private static final double RIGHT_MARGIN = 22;
  private static final double GAP = 14;
  private static final double AXIS_LABELS = 32;
  private static final double LEGEND_LINE = 18;

  /** The SVG text. It refers to nothing outside itself. */
  public String svg() {
    return svg(new ArrayList<>());
  }

  /** Whether the page lets its reader zoom in on a span of time, and read off values. */
  boolean zooms() {
    return !panels.isEmpty()
        && panels.stream().allMatch(panel -> panel.x().isTime() && !panel.y().isLogarithmic());
  }

  /** The SVG text. Where it zooms, each panel is also described, for the page's script. */
  String svg(List<Map<String, Object>> described) {
    Canvas canvas = new Canvas();
    double top = drawLegend(canvas) + 8;
    double margin = panels.stream().mapToDouble(p -> p.leftMargin(panelHeight)).max().orElse(0);
    double cell = WIDTH / columns;
    for (int first = 0; first < panels.size(); first += columns) {
      boolean labels = false;
      for (int i = first; i < Math.min(first + columns, panels.size()); i++) {
        double left = (i - first) * cell + margin;
        Chart.PlotArea frame =
            new Chart.PlotArea(left, top, cell - margin - RIGHT_MARGIN, panelHeight);
        panels.get(i).draw(canvas, frame, margin, isLabelled(i), name + "-clip" + i);
        if (zooms()) {
          described.add(panels.get(i).describe(frame, isLabelled(i)));
        }
        labels |= isLabelled(i);
      }
      top += panelHeight + GAP + (labels ? AXIS_LABELS : 0);
    }
    return """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" \
        role="img" font-family="Helvetica, Arial, sans-serif" font-size="%3$s" fill="%4$s" \
        stroke-linejoin="round">
        <desc>%5$s</desc><rect width="%1$s" height="%2$s" fill="#fff"/>
        %6$s</svg>
        """
        .formatted(
            Canvas.number(WIDTH),
            Canvas.number(top - 6),
            Canvas.number(Canvas.FONT),
            Style.INK,
            Markup.escape(caption),
            canvas);
  }

  /** A panel leaves its horizontal labels to the one below it when they share the axis. */
  private boolean isLabelled(int panel) {
    int below = panel + columns;
    return below >= panels.size() || !panels.get(below).x().equals(panels.get(panel).x());
  }

  /** Returns the height taken. */
  private double drawLegend(Canvas canvas) {
    Map<String, Style> entries = new LinkedHashMap<>();
    panels.forEach(panel -> panel.styles().forEach(s -> entries.putIfAbsent(s.label(), s)));
    entries.remove("");
    double left = 12;
    double middle = LEGEND_LINE / 2;
    for (Style style : entries.values()) {
      String label = Canvas.fit(style.label(), WIDTH / 2);
      double width = 27 + 0.92 * Canvas.widthOf(label) + 14;
      if (left + width > WIDTH) {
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
