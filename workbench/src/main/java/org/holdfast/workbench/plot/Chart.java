package org.holdfast.workbench.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One panel: two axes and the marks on them, drawn in the order given. */
public final class Chart {
  /** The plotting area on the page. */
  record PlotArea(double left, double top, double width, double height) {}

  /** {@code data} tells the page's script how to draw the mark again. */
  private record Layer(
      Style style, Function<PlotArea, CharSequence> path, Consumer<Map<String, Object>> data) {}

  private static final double LINE = 13;

  /** Ticks get more digits when the reader zooms in. */
  private static final double ZOOMED_TICKS = 40;

  private static final Style GRID = Style.line("", "#e6e6e6", 0.6);
  private static final Style BORDER = Style.line("", "#444", 0.8);

  private final Axis x;
  private final Axis y;
  private final List<Layer> marks = new ArrayList<>();
  private final List<Function<PlotArea, Notes.Note>> notes = new ArrayList<>();
  private final List<Supplier<List<Object>>> spots = new ArrayList<>();

  /** An empty panel. Panels that are given the same axis share its range. */
  public Chart(Axis x, Axis y) {
    this.x = x;
    this.y = y;
  }

  /** The horizontal axis. */
  public Axis x() {
    return x;
  }

  /** The vertical axis. */
  public Axis y() {
    return y;
  }

  /** A line through the points, with a gap at each that cannot be drawn. */
  public Chart line(double[] xs, double[] ys, Style style) {
    return show(xs, ys).add(style, frame -> polyline(frame, xs, ys));
  }

  /** A marker at each point. */
  public Chart points(double[] xs, double[] ys, Style style) {
    return show(xs, ys)
        .add(style, frame -> joined(xs.length, i -> marker(frame, xs[i], ys[i], style)));
  }

  /** A vertical stroke from low to high at each x. */
  public Chart strokes(double[] xs, double[] low, double[] high, Style style) {
    show(xs, low).show(xs, high);
    return add(style, frame -> joined(xs.length, i -> stroke(frame, xs[i], low[i], high[i])));
  }

  /** A signal over an axis of time. */
  public Chart signal(TimeSeries signal, Style style) {
    TimeSeries thin = signal.thinned();
    double[] steps = thin.steps();
    double[] highs = thin.corners(thin.high());
    // A line that was thinned to a band is filled with its own colour.
    Style drawn = thin.form() == signal.form() ? style : style.filled();
    switch (thin.form()) {
      case LINE -> line(steps, highs, drawn);
      case BAND -> band(steps, thin.corners(thin.low()), highs, drawn);
      case STEMS -> strokes(steps, new double[steps.length], highs, drawn);
      case POINTS -> points(steps, highs, drawn);
      case UNSEEN -> add(drawn, frame -> "M0 0");
    }
    marks.add(new Layer(drawn, marks.remove(marks.size() - 1).path(), signal::describe));
    return this;
  }

  /** The panel's whole height, over each span from a first step to just before an end. */
  public Chart shade(List<long[]> spans, Style style) {
    Function<PlotArea, CharSequence> path =
        frame -> joined(spans.size(), i -> column(frame, spans.get(i)[0], spans.get(i)[1]));
    marks.add(new Layer(style, path, mark -> mark.put("spans", spans)));
    return this;
  }

  private String column(PlotArea frame, long first, long end) {
    double left = across(frame, (double) first);
    double width = Math.max(across(frame, (double) end) - left, 1);
    return Canvas.rectangle(left, frame.top(), width, frame.height());
  }

  /** What the page's reader is told of a point, on pointing at it. */
  public Chart readOut(double atX, double atY, String text) {
    if (shows(atX, atY)) {
      spots.add(() -> List.of(x.fraction(atX), y.fraction(atY), text));
    }
    return this;
  }

  private Chart band(double[] xs, double[] low, double[] high, Style style) {
    List<Polygon.Point> outline = new ArrayList<>();
    for (int i = 0; i < 2 * xs.length; i++) {
      int at = i < xs.length ? i : 2 * xs.length - 1 - i;
      if (shows(xs[at], low[at]) && y.shows(high[at])) {
        outline.add(new Polygon.Point(xs[at], i < xs.length ? high[at] : low[at]));
      }
    }
    return show(xs, low).show(xs, high).region(new Polygon(outline), style);
  }

  /** A few words above and to the right of a point, or below and to the left; unless crowded. */
  public Chart note(double atX, double atY, String text, String colour, boolean above) {
    if (shows(atX, atY)) {
      notes.add(frame -> new Notes.Note(across(frame, atX), down(frame, atY), text, colour, above));
    }
    return this;
  }

  /** A line across the whole panel. It does not widen the axes, and is left out if beyond them. */
  public Chart level(double value, Style style) {
    Function<PlotArea, CharSequence> path = frame -> y.spans(value) ? horizontal(frame, value) : "";
    marks.add(new Layer(style, path, mark -> mark.put("level", value)));
    return this;
  }

  /** A polygon. It does not widen the axes. */
  public Chart region(Polygon polygon, Style style) {
    return add(style, frame -> outline(frame, polygon));
  }

  /** Widens the axes to hold some values. */
  private Chart show(double[] xs, double[] ys) {
    x.include(xs);
    y.include(ys);
    return this;
  }

  private boolean shows(double atX, double atY) {
    return x.shows(atX) && y.shows(atY);
  }

  private Chart add(Style style, Function<PlotArea, CharSequence> path) {
    marks.add(new Layer(style, path, none -> {}));
    return this;
  }

  private static String joined(int count, IntFunction<CharSequence> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
  }

  private String marker(PlotArea frame, double atX, double atY, Style style) {
    return shows(atX, atY) ? Canvas.marker(across(frame, atX), down(frame, atY), style) : "";
  }

  private CharSequence stroke(PlotArea frame, double atX, double low, double high) {
    return polyline(frame, new double[] {atX, atX}, new double[] {low, high});
  }

  private double across(PlotArea frame, double value) {
    return frame.left() + frame.width() * x.fraction(value);
  }

  private double down(PlotArea frame, double value) {
    return frame.top() + frame.height() * (1 - y.fraction(value));
  }

  private String horizontal(PlotArea frame, double value) {
    String start = Canvas.point(frame.left(), down(frame, value));
    return "M" + start + "h" + Canvas.number(frame.width());
  }

  private CharSequence polyline(PlotArea frame, double[] xs, double[] ys) {
    StringBuilder path = new StringBuilder();
    String last = "";
    for (int i = 0; i < xs.length; i++) {
      boolean shown = shows(xs[i], ys[i]);
      String point = shown ? Canvas.point(across(frame, xs[i]), down(frame, ys[i])) : "";
      if (shown && !point.equals(last)) {
        path.append(last.isEmpty() ? 'M' : 'L').append(point);
      }
      last = point;
    }
    return path;
  }

  /** Cut just outside the frame: viewers choke on shapes a million times larger than the page. */
  private CharSequence outline(PlotArea frame, Polygon polygon) {
    List<Polygon.Point> placed =
        polygon.corners().stream()
            .map(p -> new Polygon.Point(across(frame, p.x()), down(frame, p.y())))
            .toList();
    Polygon near =
        new Polygon(placed)
            .cut(-1, 0, 4 - frame.left())
            .cut(1, 0, frame.left() + frame.width() + 4)
            .cut(0, -1, 4 - frame.top())
            .cut(0, 1, frame.top() + frame.height() + 4);
    StringBuilder path = new StringBuilder();
    for (Polygon.Point corner : near.corners()) {
      path.append(path.isEmpty() ? 'M' : 'L').append(Canvas.point(corner.x(), corner.y()));
    }
    return path.isEmpty() ? path : path.append('z');
  }

  /** Whether every mark of a style lies at least partly within the axes. */
  public boolean showsAll(Style style) {
    return marks.stream().filter(mark -> mark.style().equals(style)).allMatch(Chart::isSeen);
  }

  private static boolean isSeen(Layer mark) {
    return !mark.path().apply(new PlotArea(0, 0, 100, 100)).isEmpty();
  }

  /** The styles of the marks that can be seen. */
  List<Style> styles() {
    return marks.stream().filter(Chart::isSeen).map(Layer::style).filter(Style::isDrawn).toList();
  }

  /** The room that the vertical axis's ticks and title need. */
  double leftMargin(double height) {
    double ticks =
        yTicks(height).stream().mapToDouble(t -> Canvas.widthOf(t.text())).max().orElse(0);
    return 15 + LINE * titleLines(height).size() + Math.max(ticks, x.isTime() ? ZOOMED_TICKS : 0);
  }

  /** A title that is too long gives its last word, which is often its unit, a line of its own. */
  private List<String> titleLines(double height) {
    String title = y.title();
    int space = title.lastIndexOf(' ');
    return space < 0 || Canvas.widthOf(title) <= height + LINE
        ? List.of(title)
        : List.of(title.substring(0, space), title.substring(space + 1));
  }

  private List<Axis.Tick> yTicks(double height) {
    return y.ticks(Math.max(3, (int) (height / 36)));
  }

  /** Draws the panel; the clip path's id must be unique in the page. */
  void draw(Canvas canvas, PlotArea frame, double leftMargin, boolean labelled, String id) {
    drawTicks(canvas, frame, labelled);
    if (labelled) {
      double middle = frame.left() + frame.width() / 2;
      double below = frame.top() + frame.height() + 32;
      canvas.text(middle, below, "middle", Canvas.fit(x.title(), frame.width()));
    }
    double left = frame.left() - leftMargin;
    for (String line : titleLines(frame.height())) {
      left += LINE;
      canvas.uprightText(
          left, frame.top() + frame.height() / 2, Canvas.fit(line, frame.height() + LINE));
    }
    String box = Canvas.rectangle(frame.left(), frame.top(), frame.width(), frame.height());
    canvas.raw("<clipPath id=\"%s\"><path d=\"%s\"/></clipPath>".formatted(id, box));
    canvas.raw("<g clip-path=\"url(#%s)\">\n".formatted(id));
    marks.forEach(mark -> canvas.path(mark.path().apply(frame), mark.style()));
    canvas.raw("</g>");
    canvas.path(box, BORDER);
    Notes.draw(canvas, frame, notes.stream().map(note -> note.apply(frame)).toList());
  }

  /** What the page's script needs to read the panel, and to draw it over another span of time. */
  Map<String, Object> describe() {
    Map<String, Object> panel = y.describe();
    List<Map<String, Object>> described = new ArrayList<>();
    for (Layer mark : marks) {
      if (x.isTime() && isSeen(mark)) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("label", mark.style().label());
        fields.put("radius", mark.style().width());
        fields.put("square", mark.style().shape() == Style.Glyph.SQUARE);
        mark.data().accept(fields);
        described.add(fields);
      }
    }
    panel.put("marks", described);
    panel.put("spots", spots.stream().map(Supplier::get).toList());
    return panel;
  }

  /** Whether the page can read anything off it. */
  boolean hasReadOuts() {
    return x.isTime() || !spots.isEmpty();
  }

  private void drawTicks(Canvas canvas, PlotArea frame, boolean labelled) {
    double bottom = frame.top() + frame.height();
    StringBuilder grid = new StringBuilder();
    canvas.raw("<g class=\"y-ticks\">");
    for (Axis.Tick tick : yTicks(frame.height())) {
      grid.append(horizontal(frame, tick.value()));
      canvas.text(frame.left() - 5, down(frame, tick.value()) + 4, "end", tick.text());
    }
    canvas.path(grid, GRID);
    grid.setLength(0);
    canvas.raw("</g><g class=\"x-ticks\">");
    List<Axis.Tick> ticks = x.ticks(Math.max(3, (int) (frame.width() / 62)));
    for (Axis.Tick tick : ticks) {
      double at = across(frame, tick.value());
      grid.append('M').append(Canvas.point(at, frame.top()));
      grid.append('V').append(Canvas.number(bottom));
      if (labelled) {
        double room = Math.max(frame.width() / ticks.size(), 72);
        canvas.text(at, bottom + 15, "middle", Canvas.fit(tick.text(), room));
      }
    }
    canvas.path(grid, GRID);
    canvas.raw("</g>");
  }
}
