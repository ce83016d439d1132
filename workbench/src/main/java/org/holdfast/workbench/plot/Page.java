package org.holdfast.workbench.plot;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.holdfast.workbench.io.Json;

/** A self-contained HTML page. Every method takes plain text; none takes markup. */
public final class Page {
  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final Map<String, String> figures = new LinkedHashMap<>();

  /** A page that starts with its title. */
  public Page(String title) {
    this.title = title;
    body.append(Markup.element("h1", title)).append('\n');
  }

  /** The box that says whether all is well. */
  public Page verdict(boolean good, String headline, List<String> details) {
    body.append("<div id=\"verdict\" class=\"").append(good ? "good" : "bad").append("\">");
    body.append(Markup.element("strong", headline));
    details.forEach(this::paragraph);
    body.append("</div>\n");
    return this;
  }

  /** A row of headline figures, by name. */
  public Page headlines(Map<String, String> values) {
    return definitions("headlines", values);
  }

  /** A list of named facts. */
  public Page facts(Map<String, String> values) {
    return definitions("facts", values);
  }

  private Page definitions(String kind, Map<String, String> values) {
    body.append("<dl class=\"").append(kind).append("\">");
    values.forEach(
        (name, value) ->
            body.append("<div>")
                .append(Markup.element("dt", name))
                .append(Markup.element("dd", value))
                .append("</div>\n"));
    body.append("</dl>\n");
    return this;
  }

  /** A section's heading. */
  public Page heading(String text) {
    body.append(Markup.element("h2", text)).append('\n');
    return this;
  }

  /** A paragraph. */
  public Page paragraph(String text) {
    body.append(Markup.element("p", text)).append('\n');
    return this;
  }

  /** A table. */
  public Page table(Table table) {
    body.append(table.html());
    return this;
  }

  /** A figure with its caption, and a link that saves it. */
  public Page figure(Figure figure) {
    List<Map<String, Object>> panels = new ArrayList<>();
    String svg = figure.svg(panels);
    figures.put(figure.name(), svg);
    body.append("<figure id=\"").append(figure.name()).append("\">").append(svg);
    if (figure.zooms()) {
      // Inside a script only "<" could end the element, and JSON can do without it.
      String data = Json.write(panels).replace("<", "\\u003c");
      body.append("<script type=\"application/json\">").append(data).append("</script>");
    }
    body.append("<figcaption>").append(Markup.escape(figure.caption()));
    body.append(" <a href=\"#%1$s\" download=\"%1$s.svg\">Save SVG</a>".formatted(figure.name()));
    body.append("</figcaption></figure>\n");
    return this;
  }

  /** Figures of which one is shown at a time, chosen from a list by its label. */
  public Page choice(String question, List<String> labels, List<Figure> options) {
    body.append("<div class=\"choice\">");
    if (options.size() > 1) {
      body.append("<label>").append(Markup.escape(question));
      body.append(" <select autocomplete=\"off\">");
      labels.forEach(label -> body.append(Markup.element("option", label)));
      body.append("</select></label>\n");
    }
    for (int i = 0; i < options.size(); i++) {
      body.append(i == 0 ? "<div>" : "<div hidden>");
      figure(options.get(i));
      body.append("</div>");
    }
    body.append("</div>\n");
    return this;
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
            Markup.element("title", title),
            resource("page.css"),
            body,
            resource("page.js") + resource("zoom.js"));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
