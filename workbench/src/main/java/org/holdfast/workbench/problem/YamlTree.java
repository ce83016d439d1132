package org.holdfast.workbench.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.holdfast.runtime.model.InvalidInputException;
import org.holdfast.workbench.text.Typed;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Parses YAML or JSON into {@link Node}s. It works from events so as to stop at a limit at once.
 */
final class YamlTree {
  static final int DEPTH = 20;
  static final int VALUES = 500_000;

  private record Anchored(Node node, int values) {}

  private final int[] codePoints;
  private final int[] lineEnds;
  private final IntFunction<Node.Provenance> originOfLine;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;

  private YamlTree(String text, IntFunction<Node.Provenance> originOfLine, boolean numbers) {
    this.codePoints = text.codePoints().toArray();
    this.originOfLine = originOfLine;
    lineEnds = IntStream.range(0, codePoints.length).filter(i -> codePoints[i] == '\n').toArray();
    // With a smaller buffer, one long word takes quadratic time.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(text.length() + 2)
            .build();
    this.events =
        new Parse(settings).parseString(PastedValues.masked(codePoints, numbers)).iterator();
  }

  /**
   * The one document of a text.
   *
   * @param numbers whether the text is the value of a key that takes numbers
   */
  static Node parse(String text, IntFunction<Node.Provenance> originOfLine, boolean numbers) {
    try {
      return new YamlTree(text, originOfLine, numbers).document();
    } catch (YamlEngineException asTyped) {
      YamlTree mended = new YamlTree(mend(text), originOfLine, numbers);
      try {
        return mended.document();
      } catch (YamlEngineException e) {
        throw mended.syntaxFault(e);
      }
    }
  }

  /** Takes out the fences and tabs of text pasted from a web page, line for line. */
  private static String mend(String text) {
    String mended =
        text.replaceAll("(?m)^```\\w*+ *+$", "")
            .replaceAll("(?m)(?<=[\\]}]); *+$(?!\\s*+[\\[\\]])", "")
            .replaceAll("(?<=\\S)( *+)\t++", "$1 ");
    return mended.stripLeading().startsWith("{") ? mended.replace('\t', ' ') : mended;
  }

  private InvalidInputException syntaxFault(YamlEngineException e) {
    int line = 1;
    String reason = String.valueOf(e.getMessage());
    if (e instanceof MarkedYamlEngineException marked) {
      line = line(marked.getProblemMark());
      int start = line(marked.getContextMark());
      reason = marked.getProblem();
      if (reason.contains("(TAB)")) {
        reason = "a tab is used to indent; use spaces";
      } else if (reason.startsWith("mapping values are not allowed")) {
        reason = "a colon is out of place; check the indentation, and quote text that has a colon";
      } else if (marked.getContextMark().isPresent() && start != line) {
        reason += ", " + marked.getContext() + " from line " + start;
      }
      reason += reason.contains("stream end") ? "; the file may be truncated" : "";
    } else if (e instanceof ReaderException unreadable) {
      line = line(unreadable.getPosition());
      reason = "it holds the control character U+%04X".formatted(unreadable.getCodePoint());
    }
    return originOfLine.apply(line).fault("", "is not valid YAML: " + reason);
  }

  private int line(Optional<Mark> mark) {
    return line(mark.map(Mark::getIndex).orElse(0));
  }

  /** The parser's own count misses the lines within a masked value. */
  private int line(int index) {
    int found = Arrays.binarySearch(lineEnds, index);
    return (found >= 0 ? found : -found - 1) + 1;
  }

  private Node document() {
    Node root = new Node.Scalar(originOfLine.apply(1), "", false);
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof NodeEvent start) {
        Node next = node(start, 0);
        if (!root.isNull() && !next.isNull()) {
          throw fault(event, "a second document starts here; a file holds one problem");
        }
        root = next.isNull() ? root : next;
      }
    }
    return root;
  }

  private Node node(NodeEvent event, int depth) {
    if (depth > DEPTH) {
      throw fault(event, "is nested deeper than the limit of " + DEPTH);
    } else if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw fault(event, Typed.quote("*" + alias.getAlias()) + " names no finished anchor");
      }
      count(event, anchored.values());
      return anchored.node();
    }
    int before = values;
    count(event, 1);
    Node node =
        event instanceof ScalarEvent scalar
            ? new Node.Scalar(origin(event), text(scalar), !scalar.isPlain())
            : event instanceof SequenceStartEvent start
                ? sequence(start, depth)
                : mapping(event, depth);
    Node read =
        event instanceof CollectionStartEvent start
                && start.getTag().orElse("").matches(".*python/object.*numpy.*")
            ? new Node.Pickled(node.origin())
            : node;
    event
        .getAnchor()
        .ifPresent(a -> anchors.put(a.getValue(), new Anchored(read, values - before)));
    return read;
  }

  /** A word of x alone may be a masked value. */
  private String text(ScalarEvent scalar) {
    String value = scalar.getValue();
    return scalar.isPlain() && value.chars().allMatch(c -> c == 'x')
        ? new String(codePoints, index(scalar.getEndMark()) - value.length(), value.length())
        : value;
  }

  private void count(Event event, int more) {
    values += more;
    if (values > VALUES) {
      throw fault(event, "holds more values than the limit of " + VALUES + ", aliases included");
    }
  }

  private Node sequence(SequenceStartEvent start, int depth) {
    List<Node> items = new ArrayList<>();
    boolean bare = start.isFlow();
    Event event = events.next();
    int from = index(start.getEndMark()) - 1;
    while (event instanceof NodeEvent item) {
      bare &=
          item instanceof ScalarEvent word
              && word.isPlain()
              && word.getAnchor().isEmpty()
              && word.getTag().isEmpty();
      items.add(node(item, depth + 1));
      event = events.next();
    }
    String typed = bare ? new String(codePoints, from, index(event.getEndMark()) - from) : null;
    return new Node.ListNode(origin(start), items, typed);
  }

  private static int index(Optional<Mark> mark) {
    return mark.orElseThrow().getIndex();
  }

  private Node mapping(Event start, int depth) {
    List<Node.Field> fields = new ArrayList<>();
    while (events.next() instanceof NodeEvent key) {
      if (!(node(key, depth + 1) instanceof Node.Scalar name)) {
        throw fault(key, "a key must be a word");
      }
      fields.add(new Node.Field(name, node((NodeEvent) events.next(), depth + 1)));
    }
    return new Node.Mapping(origin(start), fields);
  }

  private Node.Provenance origin(Event event) {
    return originOfLine.apply(line(event.getStartMark()));
  }

  private InvalidInputException fault(Event event, String reason) {
    return origin(event).fault("", reason);
  }
}
