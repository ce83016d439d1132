package org.holdfast.workbench.plot;

import static org.holdfast.workbench.plot.Markup.element;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.workbench.io.Json;

/** A self-contained HTML page. Every method takes plain text; none takes markup. */
public final class Page {
  /** What kind of news a verdict is. */
  public enum Tone {
    GOOD,
    PLAIN,
    BAD
  }

  /** What holds from one step to another. */
  public record Remark(long first, long last, String text) {}

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final Map<String, String> figures = new LinkedHashMap<>();

  /** A page that starts with its title. */
  public Page(String title) {
    this.title = title;
    line("h1", title);
  }

  private Page add(String markup) {
    body.append(markup);
    return this;
  }

  private Page line(String tag, String text) {
    return add(element(tag, text) + "\n");
  }

  /** The box that answers the reader's first question. */
  public Page verdict(Tone tone, String headline, List<String> details) {
    add("<div id=\"verdict\" class=\"" + Wording.word(tone) + "\">" + element("strong", headline));
    details.forEach(this::paragraph);
    return add("</div>\n");
  }

  /** Values by name, laid out as a row of {@code headlines} or as a list of {@code facts}. */
  public Page definitions(String layout, Map<String, String> values) {
    add("<dl class=\"" + layout + "\">");
    values.forEach(
        (name, value) -> add("<div>" + element("dt", name) + element("dd", value) + "</div>\n"));
    return add("</dl>\n");
  }

  /** A section's heading. */
  public Page heading(String text) {
    return line("h2", text);
  }

  /** A paragraph. */
  public Page paragraph(String text) {
    return line("p", text);
  }

  /** A table. */
  public Page table(Table table) {
    return add("<div class=\"table\" tabindex=\"0\">" + table.html() + "</div>\n");
  }

  /** A figure with its caption, and a link that saves it. */
  public Page figure(Figure figure) {
    List<Figure.Drawing> drawings = List.of(figure.draw(false), figure.draw(true));
    figures.put(figure.name(), drawings.get(0).svg());
    add("<figure id=\"" + figure.name() + "\">");
    drawings.forEach(drawing -> add(drawing.svg()));
    Map<String, Object> described = figure.describe(drawings);
    if (described != null) {
      data("", described);
    }
    String link = " <a href=\"#%1$s\" download=\"%1$s.svg\">Save SVG</a>".formatted(figure.name());
    return add(
        "<figcaption>" + Markup.escape(figure.caption()) + link + "</figcaption></figure>\n");
  }

  /** Adds a text to the read-out of the run's figures, for each of some spans of steps. */
  public Page remarks(List<Remark> remarks) {
    return data(
        " id=\"remarks\"",
        remarks.stream().map(it -> List.<Object>of(it.first, it.last, it.text)).toList());
  }

  private Page data(String attributes, Object value) {
    // Inside a script only "<" could end the element, and JSON can do without it.
    String json = Json.write(value).replace("<", "\\u003c");
    return add("<script type=\"application/json\"" + attributes + ">" + json + "</script>");
  }

  /** Paragraphs that are hidden until the reader asks for them by their summary. */
  public Page details(String summary, List<String> paragraphs) {
    add("<details>" + element("summary", summary));
    paragraphs.forEach(this::paragraph);
    return add("</details>\n");
  }

  /** Figures of which one is shown at a time, chosen from a list by its label. */
  public Page choice(String question, List<String> labels, List<Figure> options) {
    add("<div class=\"choice\">");
    if (options.size() > 1) {
      add("<label>" + Markup.escape(question) + " <select autocomplete=\"off\">");
      labels.forEach(label -> add(element("option", label)));
      add("</select></label>\n");
    }
    for (int i = 0; i < options.size(); i++) {
      add(i == 0 ? "<div>" : "<div hidden>").figure(options.get(i)).add("</div>");
    }
    return add("</div>\n");
  }

  /** Each figure's SVG text, by name. */
  public Map<String, String> figures() {
    return Collections.unmodifiableMap(figures);
  }

  /** The page's text. Its security policy forbids the browser to fetch anything. */
  public String html() {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
        style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        %s
        <style>
        %s</style>
        </head>
        <body>
        %s<script>
        %s</script>
        </body>
        </html>
        """
        .formatted(
            element("title", title),
            resource("page.css"),
            body,
            resource("page.js") + resource("zoom.js") + resource("readout.js"));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
